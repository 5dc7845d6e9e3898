// What the groups of each entity type mean.
#pragma once

#include "io/dxf/Dxf_record.h"

namespace oscula::io::detail {

/// Fills in the entity's frame and geometry. A POLYLINE has no vertices yet, and an INSERT no name.
void read_geometry(const Dxf_record& record, dxf::Entity& entity);

/// The same for a HATCH or MPOLYGON, but for its extrusion direction.
void read_hatch(const Dxf_record& record, dxf::Entity& entity);

/// In degrees, into (0, 360].
mpq_class sweep_between(const mpq_class& start, const mpq_class& end);

/// The whole circle of the groups 10 and 40. The entity remembers if the radius was negative.
dxf::Conic read_circle(const Dxf_record& record, dxf::Entity& entity);

/// The groups in which a SPLINE and the spline edge of a hatch differ.
struct Spline_groups {
  int degree;
  int weights;
  int control_point_count;
};
dxf::Spline read_spline(const Dxf_record& record, Spline_groups groups, bool is_closed);

}  // namespace oscula::io::detail
