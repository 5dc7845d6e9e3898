// What welding, grids and rounding all ask of corners and edges.
#pragma once

#include <functional>
#include <vector>

#include "approximate/Point_cells.h"
#include "features/Geometry_builder.h"

namespace oscula::detail {

/// The same without -0. \throws Error beyond 1e300.
inline Xy within_doubles(Xy p) {
  if (std::abs(p.x) <= 1e300 && std::abs(p.y) <= 1e300) return {p.x + 0.0, p.y + 0.0};
  throw Error("a number is beyond 1e300, which only .oscula and .svg can hold");
}

inline Xy xy_of(const Corner& corner) { return {corner.x, corner.y}; }

inline bool is_endless(const Geometry_data& data, Index chain) {
  return data.chains[chain].kind == Chain_entry::Kind::endless;
}

/// Whether the edge that leaves the corner is an arc or a circle.
inline bool starts_arc(const Geometry_data& data, Index corner) {
  const Corner& own = data.corners[corner];
  return !own.is_plain() && data.curves[own.curve].is_circular();
}

bool has_arcs(const Geometry_data& data, Index_range corners);
inline bool has_arcs(const Geometry_data& data) {
  return !data.curves.empty() && has_arcs(data, {0, static_cast<Index>(data.corners.size())});
}

/// Exactly.
bool are_at_one_place(const Geometry_data& a, Index corner_of_a, const Geometry_data& b,
                      Index corner_of_b);

/// The edge that leaves a corner of the chain.
Curve edge_from(const Geometry_data& data, Index chain, Index corner);

/// +1 if the point is left of the segment's line, 0 if on it, and else -1.
int side_of(const Curve& segment, const Point& p);

Ordinates interpolated(const Ordinates& from, const Ordinates& to, double share);
/// After that share of the edge that leaves the corner.
Ordinates ordinates_along(const Geometry_data& data, Index chain, Index corner, double share);

/// Calls `visit(corner)` for all corners but those of rays and lines.
template <class Visit>
void for_each_corner(const Geometry_data& data, const Visit& visit) {
  for (Index chain = 0; chain < data.chains.size(); ++chain) {
    if (is_endless(data, chain)) continue;
    for (const Index corner : data.corners_of(chain)) visit(corner);
  }
}

/// How many of the data's `count` features or chains have a few thousand corners.
inline std::size_t items_per_task(const Geometry_data& data, std::size_t count) {
  return std::max<std::size_t>(1, std::size_t{4096} * count / (data.corners.size() + 1));
}

/// All corners but those of rays and lines, named by their numbers. \throws Error for one beyond
/// 1e300.
Point_cells cells_of_corners(const Geometry_data& data);

/// The same features and chains, with each arc split at `cuts(chain, corner)`: points inside it, in
/// its own order.
Geometry_data split_arcs(const Geometry_data& data,
                         const std::function<std::vector<Point>(Index, Index)>& cuts);

}  // namespace oscula::detail
