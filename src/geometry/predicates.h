// Exact predicates on points and supports. Each returns -1, 0 or +1.
//
// The inline part is the filter. Where it is unsure, a function in `unfiltered` looks for an answer
// in the identity of the recipes, and then evaluates the formula of exact.h in stages.
//
// Every `compare_` of two like things is a total preorder on their exact values, however they were
// constructed: compare(a, b) = -compare(b, a), and both "less" and "equal" are transitive.
#pragma once

#include <oscula/detail/support/profile.h>

#include "geometry/filters.h"

namespace oscula::detail {

/// Each has the meaning and the preconditions of its namesake below.
namespace unfiltered {
int compare_x(const Point_record& p, const Point_record& q);
int compare_y(const Point_record& p, const Point_record& q);
int compare_xy(const Point_record& p, const Point_record& q);
int side(const Point_record& p, const Support& s);
int compare_x_to_centre(const Point_record& p, const Support& circle);
int compare_y_to_centre(const Point_record& p, const Support& circle);
int turn(const Point_record& p, const Support& first, const Support& second);
int turn_of_lines(const Support& first, const Support& second);
/// +1 for two common points, 0 for a tangency, -1 for none. Symmetric in its arguments.
/// \pre The supports differ, and at least one is a circle.
int discriminant_sign(const Support& first, const Support& second);
int compare_radii(const Support& first, const Support& second);
}  // namespace unfiltered

/// The sign that the filter found, counted in the profile. \pre It is sure.
inline int by_filter(Maybe_sign s) { return decided_by(Stage::filter, value(s)); }

/// Whether they are the same line or circle. An equivalence; equal supports run the same way.
inline bool same_support(const Support& a, const Support& b) {
  return &a == &b || coefficients(a) == coefficients(b);
}

/// The sign of p.x - q.x.
inline int compare_x(const Point_record& p, const Point_record& q) {
  const Maybe_sign s = compare(p.x, q.x);
  return is_sure(s) ? by_filter(s) : unfiltered::compare_x(p, q);
}

/// The sign of p.y - q.y. The far end of a vertical line is beyond every finite point.
inline int compare_y(const Point_record& p, const Point_record& q) {
  const Maybe_sign s = compare(p.y, q.y);
  return is_sure(s) ? by_filter(s) : unfiltered::compare_y(p, q);
}

/// Orders by x, then by y: the order of the sweep. 0 only for the same point.
inline int compare_xy(const Point_record& p, const Point_record& q) {
  const Maybe_sign s = sign(p.x - q.x);
  return is_sure(s) ? by_filter(s) : unfiltered::compare_xy(p, q);
}

/// +1 if p is left of the support (above a line, inside a circle), 0 if on it.
/// \pre p is finite.
inline int side(const Point_record& p, const Support& s) {
  const Maybe_sign filtered = filter::side(p, s);
  return is_sure(filtered) ? by_filter(filtered) : unfiltered::side(p, s);
}

/// The sign of p.x - centre.x. On the circle, it is 0 just at the top and the bottom.
/// \pre p is finite.
inline int compare_x_to_centre(const Point_record& p, const Support& circle) {
  const Maybe_sign s = sign(p.x - filter::centre(circle).x);
  return is_sure(s) ? by_filter(s) : unfiltered::compare_x_to_centre(p, circle);
}

/// The sign of p.y - centre.y. On the circle, it is +1 on the upper half, -1 on the lower, and 0 at
/// the two extreme points, where the halves meet. \pre p is finite.
inline int compare_y_to_centre(const Point_record& p, const Support& circle) {
  const Maybe_sign s = sign(p.y - filter::centre(circle).y);
  return is_sure(s) ? by_filter(s) : unfiltered::compare_y_to_centre(p, circle);
}

/// +1 if the direction of the second line is left of the first's; 0 if they are parallel.
/// Swapping them negates it. Lines point right or straight up, so it orders them by slope, with the
/// vertical ones last.
inline int turn_of_lines(const Support& first, const Support& second) {
  const Maybe_sign s = filter::turn_of_lines(first, second);
  return is_sure(s) ? by_filter(s) : unfiltered::turn_of_lines(first, second);
}

/// +1 if at p the tangent of the second branch points left of the first's; 0 if they are parallel.
/// Swapping the branches negates it, and so does reversing either one. \pre p is on both.
inline int turn(const Point_record& p, Branch first, Branch second) {
  const Maybe_sign s = filter::turn(p, *first.support, *second.support);
  return first.sense * second.sense *
         (is_sure(s) ? by_filter(s) : unfiltered::turn(p, *first.support, *second.support));
}

/// The sign of the first radius minus the second. \pre Both are circles.
inline int compare_radii(const Support& first, const Support& second) {
  const Maybe_sign s = sign(filter::squared_radius(first) - filter::squared_radius(second));
  return is_sure(s) ? by_filter(s) : unfiltered::compare_radii(first, second);
}

/// -1 if the first of two parallel lines is below the second or, if they are vertical, left of it.
/// 0 only for the same line.
int compare_parallels(const Support& first, const Support& second);

/// -1 if the first line is below the second toward x = -∞ (`end` < 0) or x = +∞.
/// 0 only for the same line. The two ends agree just for parallels. \pre Neither is vertical.
int compare_at_infinity(const Support& first, const Support& second, int end);

/// Whether a point of the support is on the branch's half of it, short of the extreme points.
inline bool is_inside_half(const Point_record& p, Branch rightward) {
  return !rightward.support->is_circle ||
         compare_y_to_centre(p, *rightward.support) == -rightward.sense;
}

/// +1 if p is above the x-monotone curve along `rightward`, 0 if on it. For a vertical line, 0.
/// \pre p is in the x-range of the whole line or half circle.
inline int compare_y_at_x(const Point_record& p, Branch rightward) {
  const Support& s = *rightward.support;
  if (s.is_vertical) return 0;
  if (p.recipe == Recipe::far_end) return p.root;
  if (s.is_circle && compare_y_to_centre(p, s) == rightward.sense) return rightward.sense;
  return rightward.sense * side(p, s);
}

}  // namespace oscula::detail
