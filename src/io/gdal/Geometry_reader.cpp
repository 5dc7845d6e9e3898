#include "io/gdal/Geometry_reader.h"

#include <oscula/Error.h>

namespace oscula::io::detail {

void Geometry_reader::add_feature(OGRGeometryH geometry) {
  if (geometry != nullptr) add_chains(geometry);
  builder_.end_feature();
}

void Geometry_reader::add_chains(OGRGeometryH geometry) {
  using Kind = Chain_entry::Kind;
  if (gdal_.OGR_G_IsEmpty(geometry) != 0) return;
  const OGRwkbGeometryType type = gdal_.OGR_GT_Flatten(gdal_.OGR_G_GetGeometryType(geometry));
  if (type == wkbPoint || type == wkbLineString || type == wkbCircularString ||
      type == wkbCompoundCurve) {
    add_corners(geometry);
    builder_.end_chain(Kind::path);
    return;
  }
  const bool has_rings = type == wkbPolygon || type == wkbCurvePolygon || type == wkbTriangle;
  Kind kind = Kind::outer_ring;
  for (int i = 0, count = gdal_.OGR_G_GetGeometryCount(geometry); i < count; ++i) {
    OGRGeometryH part = gdal_.OGR_G_GetGeometryRef(geometry, i);
    if (!has_rings) {
      add_chains(part);
    } else if (gdal_.OGR_G_IsEmpty(part) == 0) {
      add_corners(part);
      builder_.end_chain(std::exchange(kind, Kind::hole));
    }
  }
}

void Geometry_reader::add_corners(OGRGeometryH curve) {
  const OGRwkbGeometryType type = gdal_.OGR_GT_Flatten(gdal_.OGR_G_GetGeometryType(curve));
  if (type == wkbCompoundCurve) {
    for (int i = 0, count = gdal_.OGR_G_GetGeometryCount(curve); i < count; ++i)
      add_corners(gdal_.OGR_G_GetGeometryRef(curve, i));
    return;
  }
  fetch_positions(curve);
  if (type != wkbCircularString || positions_.empty()) {
    for (const Position& at : positions_) add_corner(at);
    return;
  }
  if (positions_.size() % 2 == 0) throw Error("a circular string has an even number of points");
  for (std::size_t i = 2; i < positions_.size(); i += 2)
    add_arc(positions_[i - 2], positions_[i - 1], positions_[i]);
  add_corner(positions_.back());
}

void Geometry_reader::fetch_positions(OGRGeometryH curve) {
  positions_.assign(gdal_.OGR_G_GetPointCount(curve), {});
  if (positions_.empty()) return;
  constexpr int stride = sizeof(Position);
  Position& first = positions_.front();
  double* const z = gdal_.OGR_G_Is3D(curve) != 0 ? &first.ordinates.z : nullptr;
  double* const m = gdal_.OGR_G_IsMeasured(curve) != 0 ? &first.ordinates.m : nullptr;
  gdal_.OGR_G_GetPointsZM(curve, &first.x, stride, &first.y, stride, z, stride, m, stride);
  constexpr double no_measure_below = -1e38;  // As in a Shapefile.
  for (Position& at : positions_) {
    if (!std::isfinite(at.x) || !std::isfinite(at.y)) throw Error("a coordinate is not finite");
    if (at.ordinates.m < no_measure_below) at.ordinates.m = Ordinates().m;
  }
}

void Geometry_reader::add_corner(const Position& at) {
  builder_.add_corner(Coordinate::of(at.x), Coordinate::of(at.y), at.ordinates);
}

/// Adds all but the end. An arc that comes back to its start is the circle with that diameter, and
/// one whose points are collinear is straight.
void Geometry_reader::add_arc(const Position& from, const Position& through, const Position& to) {
  const mpq_class x(from.x);
  const mpq_class y(from.y);
  const mpq_class dx = through.x - x;
  const mpq_class dy = through.y - y;
  const Point start(from.x, from.y);
  const Point middle(through.x, through.y);
  const Point end(to.x, to.y);
  const std::array corner{Coordinate::of(from.x), Coordinate::of(from.y)};
  if (start == end && start != middle) {
    const Curve circle =
        Curve::circle_with_squared_radius({x + dx / 2, y + dy / 2}, (dx * dx + dy * dy) / 4);
    builder_.add_curve(circle.trimmed(start, start), corner, from.ordinates);
  } else if (dx * (to.y - y) != dy * (to.x - x)) {
    builder_.add_curve(Curve::arc(start, middle, end), corner, from.ordinates);
  } else {
    add_corner(from);
    add_corner(through);
  }
}

}  // namespace oscula::io::detail
