#pragma once

#include <oscula/detail/geometry/Access.h>

#include "geometry/predicates.h"

namespace oscula::detail {

/// The curve along a branch from `source` to `target`. Null is at infinity, or for a circle, where
/// both must be null, gives all of it.
Curve curve_between(Branch branch, const Point_record* source, const Point_record* target);

/// How a curve falls into x-monotone pieces, in its own direction. The pieces head right (+1) and
/// left (-1) in turn, and each but the last ends at its circle's extreme point on that side.
/// A whole circle starts at its leftmost point.
struct Monotone_split {
  int count;
  int first_heading;

  int heading(int piece) const { return piece % 2 == 0 ? first_heading : -first_heading; }
};

inline Monotone_split split_monotone(const Curve& curve) {
  const Branch branch = Access::branch(curve);
  if (curve.kind() == Curve::Kind::point) return {0, 1};
  if (curve.is_linear()) return {1, branch.sense};
  if (curve.kind() == Curve::Kind::circle) return {2, 1};

  // `at_extreme` is +1 for a curve that arrives at p, and -1 for one that leaves it.
  const auto heading_at = [branch](const Point_record& p, int at_extreme) {
    const int height = compare_y_to_centre(p, *branch.support);
    return height != 0 ? -branch.sense * height
                       : at_extreme * compare_x_to_centre(p, *branch.support);
  };
  const Point_record& source = Access::source(curve);
  const Point_record& target = Access::target(curve);
  const int first = heading_at(source, -1);
  if (heading_at(target, 1) != first) return {2, first};
  return {compare_x(target, source) == first ? 1 : 3, first};
}

/// Calls `visit(left, right, heading)` for each piece, in the curve's direction. An end is
/// `given(point)` where the curve has one, and else `open(heading)`: the extreme point of its
/// circle on that side, or the end of its line at infinity. \pre The curve is not a point.
template <class Given, class Open, class Visit>
void for_each_piece(const Curve& curve, Monotone_split split, const Given& given, const Open& open,
                    const Visit& visit) {
  const auto start = curve.has_source() ? given(Access::source(curve)) : open(-split.first_heading);
  auto from = start;
  for (int k = 0; k < split.count; ++k) {
    const int heading = split.heading(k);
    const bool is_last = k + 1 == split.count;
    auto to = is_last && curve.has_target()   ? given(Access::target(curve))
              : !is_last || curve.is_linear() ? open(heading)
                                              : start;
    visit(heading > 0 ? from : to, heading > 0 ? to : from, heading);
    from = std::move(to);
  }
}

}  // namespace oscula::detail
