#include "approximate/snapping/corners.h"

#include <oscula/detail/geometry/Access.h>

#include "geometry/predicates.h"

namespace oscula::detail {

bool has_arcs(const Geometry_data& data, Index_range corners) {
  if (data.curves.empty()) return false;
  Index corner = corners.first;
  while (corner != corners.last && !starts_arc(data, corner)) ++corner;
  return corner != corners.last;
}

bool are_at_one_place(const Geometry_data& a, Index corner_of_a, const Geometry_data& b,
                      Index corner_of_b) {
  const Corner& p = a.corners[corner_of_a];
  const Corner& q = b.corners[corner_of_b];
  if (xy_of(p) != xy_of(q)) return false;
  const auto is_surely_equal = [&](int axis) {
    return p.places[axis] >= Coordinate::binary && p.places[axis] == q.places[axis] &&
           p.digits[axis] == q.digits[axis];
  };
  return (is_surely_equal(0) && is_surely_equal(1)) || a.point(corner_of_a) == b.point(corner_of_b);
}

Curve edge_from(const Geometry_data& data, Index chain, Index corner) {
  const Corner& own = data.corners[corner];
  return own.is_plain() ? Curve::segment(data.point(corner), data.point(data.next(chain, corner)))
                        : data.curves[own.curve];
}

int side_of(const Curve& segment, const Point& p) {
  const Branch branch = Access::branch(segment);
  return branch.sense * side(Access::record(p), *branch.support);
}

Ordinates interpolated(const Ordinates& from, const Ordinates& to, double share) {
  const double part = share > 0 ? std::min(share, 1.0) : 0;
  return {from.z + part * (to.z - from.z), from.m + part * (to.m - from.m)};
}

Ordinates ordinates_along(const Geometry_data& data, Index chain, Index corner, double share) {
  return interpolated(ordinates_of(data, corner), ordinates_of(data, data.next(chain, corner)),
                      share);
}

Point_cells cells_of_corners(const Geometry_data& data) {
  return {data.corners.size(), [&](const auto& add) {
            for_each_corner(data, [&](Index corner) {
              add({within_doubles(xy_of(data.corners[corner])), corner});
            });
          }};
}

Geometry_data split_arcs(const Geometry_data& data,
                         const std::function<std::vector<Point>(Index, Index)>& cuts) {
  const auto add_edge = [&](Geometry_builder& builder, Index chain, Index corner) {
    std::vector<Point> ends = starts_arc(data, corner) ? cuts(chain, corner) : std::vector<Point>();
    if (ends.empty()) return builder.copy_corner(data, corner, ordinates_of(data, corner));
    const Curve& arc = data.curves[data.corners[corner].curve];
    ends.insert(ends.begin(), data.point(corner));
    ends.push_back(data.point(data.next(chain, corner)));
    const double sweep = arc.approximate_sweep();
    double share = 0;
    for (std::size_t i = 0; i + 1 < ends.size(); ++i) {
      const Curve piece = arc.trimmed(ends[i], ends[i + 1]);
      builder.add_curve(
          piece, i == 0 ? ordinates_of(data, corner) : ordinates_along(data, chain, corner, share));
      share += piece.approximate_sweep() / sweep;
    }
  };
  Geometry_data result = build_features(data.size(), 64, [&](Geometry_builder& builder, Index i) {
    for (const Index chain : data.chains_of(i)) {
      for (const Index corner : data.corners_of(chain)) add_edge(builder, chain, corner);
      builder.end_chain(data.chains[chain].kind);
    }
  });
  result.is_valid = data.is_valid;
  return result;
}

}  // namespace oscula::detail
