// Where two neighbours on the sweep line meet next.
//
// Only a point inside both pieces counts: one at a piece's end is a site, and is found from there.
// As `lower` is below `upper` now, at the next meeting it either touches `upper` or rises through
// it. Two supports have at most one such point, so only that one is ever constructed.
#pragma once

#include <optional>

#include "geometry/constructions.h"
#include "topology/Status.h"
#include "topology/Sweep_input.h"

namespace oscula::detail {

/// Straight pieces cross if and only if they have changed places where the first of them ends.
inline bool lines_converge(const Strand& lower, const Strand& upper, const Sweep_input& input) {
  if (lower.right_site < upper.right_site) {
    return compare_y_at_x(*input.sites[lower.right_site], upper.rightward) > 0;
  }
  if (upper.right_site < lower.right_site) {
    return compare_y_at_x(*input.sites[upper.right_site], lower.rightward) < 0;
  }
  return lower.right_site == input.far_right() &&
         turn_of_lines(*lower.rightward.support, *upper.rightward.support) < 0;
}

/// Whether the filter alone shows p to be on the other half of the branch's circle.
inline bool surely_off_half(const Point_record& p, Branch rightward) {
  return rightward.support->is_circle && sign(p.y - filter::centre(*rightward.support).y) ==
                                             static_cast<Maybe_sign>(rightward.sense);
}

/// \pre At least one strand is an arc.
inline std::optional<Point_record> next_arc_crossing(const Strand& lower, const Strand& upper,
                                                     const Point_record& now, bool meet_now,
                                                     const Sweep_input& input) {
  const Branch a = lower.rightward;
  const Branch b = upper.rightward;
  if (a.support == b.support) return std::nullopt;
  // An arc ends, so this site is not at x = +∞.
  const Point_record& end = *input.sites[std::min(lower.right_site, upper.right_site)];
  // A shared end may be the very point sought, which no filter could tell from the point itself.
  if (lower.right_site == upper.right_site && turn(end, a, b) <= 0) return std::nullopt;

  std::optional<Point_record> p = crossing_with_circle(*a.support, *b.support, -a.sense * b.sense);
  if (!p || (meet_now && p->root == 0)) return std::nullopt;
  if (sign(p->x - now.x) == Maybe_sign::negative || sign(p->x - end.x) == Maybe_sign::positive ||
      surely_off_half(*p, a) || surely_off_half(*p, b)) {
    return std::nullopt;
  }
  sharpen(*p);
  const bool counts = is_inside_half(*p, a) && is_inside_half(*p, b) && compare_xy(*p, now) > 0 &&
                      compare_xy(*p, end) < 0;
  return counts ? p : std::nullopt;
}

/// The first common point after `now` and before the end of either strand. `meet_now` says that
/// both pass through `now`.
inline std::optional<Point_record> next_crossing(const Strand& lower, const Strand& upper,
                                                 const Point_record* now, bool meet_now,
                                                 const Sweep_input& input) {
  const Support& a = *lower.rightward.support;
  const Support& b = *upper.rightward.support;
  // `now` is null only at x = -∞, where there are no arcs.
  if (a.is_circle || b.is_circle) return next_arc_crossing(lower, upper, *now, meet_now, input);
  if (meet_now || !lines_converge(lower, upper, input)) return std::nullopt;
  Point_record p = crossing_of_lines(a, b, -1);
  sharpen(p);
  return p;
}

}  // namespace oscula::detail
