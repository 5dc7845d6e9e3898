#include "features/Geometry_data.h"

#include <oscula/detail/cgal/spans.h>

#include "features/decimals.h"
#include "geometry/box.h"
#include "geometry/monotone.h"
#include "geometry/records.h"

namespace oscula::detail {
namespace {

mpq_class exact_value(const Coordinate& c, const Geometry_data& data) {
  if (c.places == Coordinate::binary) return c.nearest;
  if (c.places == Coordinate::listed) return data.long_numbers[c.digits];
  mpq_class value(c.digits, powers_of_ten[c.places]);
  value.canonicalize();
  return value;
}

}  // namespace

Coordinate Coordinate::of(double value) {
  if (!std::isfinite(value)) static_cast<void>(Rational(value));  // Throws, and names the cause.
  return {value + 0.0, 0, binary};
}

Point Geometry_data::point(Index corner) const {
  const Corner& c = corners[corner];
  if (!c.is_plain()) return start_of_curve(curves[c.curve]);
  if (Shared_point record = make_short_point(c.coordinate(0), c.coordinate(1));
      record.get() != nullptr)
    return Access::point(std::move(record));
  return Access::point(
      make_point(exact_value(c.coordinate(0), *this), exact_value(c.coordinate(1), *this)));
}

void Geometry_data::append_curves(Index chain, std::vector<Curve>& out) const {
  const Index_range own = corners_of(chain);
  if (own.size() == 1 && !corners[own.first].is_plain())
    return out.push_back(curves[corners[own.first].curve]);
  const Point first = point(own.first);
  if (own.size() == 1) return out.push_back(Curve::point(first));
  Point from = first;
  for (const Index corner : edges_of(chain)) {
    Point to = corner + 1 < own.last ? point(corner + 1) : first;
    out.push_back(corners[corner].is_plain() ? Curve::segment(from, to)
                                             : curves[corners[corner].curve]);
    from = std::move(to);
  }
}

Shape Geometry_data::shape(Index feature) const {
  using Role = Shape_part::Role;
  if (chains_of(feature).size() == 0) return {};
  Shape_data shape;
  shape.curves.reserve(corners_of_feature(feature).size());
  for (const Index chain : chains_of(feature)) {
    const Role role = chains[chain].is_ring() ? Role::even_odd : Role::stroke;
    if (shape.parts.empty() || shape.parts.back().role != role ||
        chains[chain].kind == Chain_entry::Kind::outer_ring) {
      shape.parts.push_back({0, role, false});
    }
    append_curves(chain, shape.curves);
    shape.parts.back().end = shape.curves.size();
  }
  return Shape_access::shape(std::move(shape));
}

Box widened(Box b) {
  if (b.is_empty()) return b;
  return {lower({b.x_min, 0}), lower({b.y_min, 0}), upper({b.x_max, 0}), upper({b.y_max, 0})};
}

Box enclosing_box(const Curve& curve) {
  if (curve.kind() == Curve::Kind::point) return enclosing_box(Access::source(curve));
  Box box;
  if (curve.kind() == Curve::Kind::segment) {
    box = enclosing_box(Access::source(curve));
    box.add(enclosing_box(Access::target(curve)));
    return box;
  }
  const spans::Monotone_parts split = spans::make_monotone(curve);
  for (int k = 0; k < split.count; ++k) box.add(enclosing_box(split.parts[k].span()));
  return box;
}

Box Geometry_data::box_of_chain(Index chain) const {
  Box box;
  for (const Index corner : corners_of(chain)) {
    const Corner& c = corners[corner];
    box.add(c.is_plain() ? Box{c.x, c.y, c.x, c.y} : enclosing_box(curves[c.curve]));
  }
  return widened(box);
}

Box Geometry_data::box_of_feature(Index feature) const {
  Box box;
  for (const Index chain : chains_of(feature)) box.add(box_of_chain(chain));
  return box;
}

}  // namespace oscula::detail
