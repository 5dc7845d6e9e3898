// The successor order: how curves that leave one point lie around it.
//
// The first key is the direction of the tangent and the second the signed curvature, positive for a
// curve that bends left. Two distinct lines or circles cannot agree in both. Every function returns
// -1 if the first branch comes earlier counterclockwise, and 0 only if the branches coincide.
#pragma once

#include "geometry/predicates.h"

namespace oscula::detail {

inline int bend(Branch b) { return b.support->is_circle ? b.sense : 0; }

inline bool coincide(Branch a, Branch b) {
  return a.sense == b.sense && same_support(*a.support, *b.support);
}

/// The second key: bend / radius.
inline int compare_curvature(Branch a, Branch b) {
  if (bend(a) != bend(b)) return bend(a) < bend(b) ? -1 : 1;
  return bend(a) == 0 ? 0 : -bend(a) * compare_radii(*a.support, *b.support);
}

/// Both keys. \pre The tangents at p are not opposite, and "earlier" means by less than a half
/// turn.
inline int compare_within_half_turn(const Point_record& p, Branch a, Branch b) {
  const int by_direction = turn(p, a, b);
  return by_direction != 0 ? -by_direction : compare_curvature(a, b);
}

/// The order of branches that leave p toward the same side: both to the right or straight up, or
/// both to the left or straight down. On the right, this is the order from bottom to top.
inline int compare_on_one_side(const Point_record& p, Branch a, Branch b) {
  // Tangents on one side can be opposite in one case: they are vertical, and just one branch bends
  // left. Such a branch opens its side, before every branch that bends otherwise.
  if ((bend(a) > 0) != (bend(b) > 0) &&
      compare_y_to_centre(p, *(bend(a) > 0 ? a : b).support) == 0) {
    return bend(a) > 0 ? -1 : 1;
  }
  return compare_within_half_turn(p, a, b);
}

/// -1 if just right of p the first of two rightward branches is below the second.
inline int compare_right_of(const Point_record& p, Branch a, Branch b) {
  return compare_on_one_side(p, a, b);
}

/// -1 if just left of p the first of two rightward branches is below the second.
inline int compare_left_of(const Point_record& p, Branch a, Branch b) {
  return -compare_on_one_side(p, a.reversed(), b.reversed());
}

}  // namespace oscula::detail
