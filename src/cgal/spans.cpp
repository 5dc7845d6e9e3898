#include <oscula/detail/cgal/spans.h>

#include "geometry/box.h"
#include "geometry/constructions.h"
#include "geometry/monotone.h"
#include "topology/turn_order.h"

namespace oscula::detail::spans {
namespace {

/// Compares two ends on one side, where null is at infinity on that `side`.
int compare_ends(const Point_record* p, const Point_record* q, int side) {
  if (p == nullptr || q == nullptr) return side * (int{p == nullptr} - int{q == nullptr});
  return detail::compare_xy(*p, *q);
}

/// 0 for a tangent in [0, π), 1 for one in [π, 2π).
int half_turn(const Point_record& p, Branch b) {
  const Support& s = *b.support;
  int rise = s.is_circle ? compare_x_to_centre(p, s) : coefficients(s)[1].size;
  if (rise == 0) rise = s.is_circle ? -compare_y_to_centre(p, s) : 1;
  return rise * b.sense > 0 ? 0 : 1;
}

}  // namespace

int compare_x(const Point_record& p, const Point_record& q) {
  return &p == &q ? 0 : detail::compare_x(p, q);
}

int compare_xy(const Point_record& p, const Point_record& q) {
  return &p == &q ? 0 : detail::compare_xy(p, q);
}

bool is_in_x_range(const Point_record& p, const Span& span) {
  if (span.branch.support->is_vertical) return compare_x_to_vertical(p, *span.branch.support) == 0;
  return (span.left == nullptr || spans::compare_x(p, *span.left) >= 0) &&
         (span.right == nullptr || spans::compare_x(p, *span.right) <= 0);
}

int compare_y_at_x(const Point_record& p, const Span& span) {
  if (&p == span.left || &p == span.right) return 0;
  if (!span.branch.support->is_vertical) return detail::compare_y_at_x(p, span.branch);
  if (span.left != nullptr && compare_y(p, *span.left) < 0) return -1;
  return span.right != nullptr && compare_y(p, *span.right) > 0 ? 1 : 0;
}

int compare_beside(const Point_record& p, Branch a, Branch b, int side) {
  return side > 0 ? compare_right_of(p, a, b) : compare_left_of(p, a, b);
}

int compare_at_infinity(const Support& a, const Support& b, int end) {
  return detail::compare_at_infinity(a, b, end);
}

int compare_x_to_vertical(const Point_record& p, const Support& vertical) {
  return -side(p, vertical);
}

int compare_verticals(const Support& a, const Support& b) { return compare_parallels(a, b); }

int compare_heights(const Span& a, const Span& b) {
  if (compare_ends(a.left, b.left, -1) < 0) return -compare_heights(b, a);
  if (a.left == nullptr)
    return spans::compare_at_infinity(*a.branch.support, *b.branch.support, -1);
  const int at_start = spans::compare_y_at_x(*a.left, b);
  return at_start != 0 ? at_start : compare_right_of(*a.left, a.branch, b.branch);
}

bool have_one_support(const Span& a, const Span& b) {
  return same_support(*a.branch.support, *b.branch.support);
}

bool are_equal(const Span& a, const Span& b) {
  return coincide(a.branch, b.branch) && compare_ends(a.left, b.left, -1) == 0 &&
         compare_ends(a.right, b.right, 1) == 0;
}

bool continues(const Span& first, const Span& second) {
  return first.right != nullptr && second.left != nullptr &&
         coincide(first.branch, second.branch) &&
         spans::compare_xy(*first.right, *second.left) == 0;
}

int compare_departures(const Point_record& p, Branch a, Branch b) {
  if (const int halves = half_turn(p, a) - half_turn(p, b); halves != 0) return halves;
  return compare_within_half_turn(p, a, b);
}

Box enclosing_box(const Span& span) { return detail::enclosing_box(span); }

Monotone_parts make_monotone(const Curve& curve) {
  const Branch branch = Access::branch(curve);
  const auto extreme = [branch](int heading) {
    return branch.support->is_circle ? make_shared(extreme_point(*branch.support, heading))
                                     : Shared_point();
  };
  Monotone_parts result;
  result.count = 0;
  if (curve.kind() == Curve::Kind::point) return result;
  for_each_piece(
      curve, split_monotone(curve), [](const Point_record& p) { return Shared_point::share(&p); },
      extreme,
      [&](const Shared_point& left, const Shared_point& right, int heading) {
        result.parts[result.count++] = {Shared_support::share(branch.support), left, right,
                                        branch.sense * heading, heading};
      });
  return result;
}

Monotone_curve as_monotone(const Curve& curve) {
  Monotone_parts split = make_monotone(curve);
  if (split.count != 1) throw Error("an x-monotone curve must not be a point, or turn back in x");
  return std::move(split.parts[0]);
}

Curve as_curve(const Span& span, int heading) {
  const Point_record* source = heading > 0 ? span.left : span.right;
  const Point_record* target = heading > 0 ? span.right : span.left;
  return curve_between({span.branch.support, span.branch.sense * heading}, source, target);
}

Curve segment_between(const Point& source, const Point& target) {
  const Point& end = source.is_rational() ? target : source;
  if (end.is_rational() || source == target) return Curve::segment(source, target);
  // A rational line through a + b√c also holds a - b√c, so there is just one: through a, along b.
  const Root_number x = end.exact_x();
  const Root_number y = end.exact_y();
  const Curve line = Curve::line({x.a, y.a}, {x.a.mpq() + x.b.mpq(), y.a.mpq() + y.b.mpq()});
  const Point& other = &end == &source ? target : source;
  if (side(Access::record(other), *Access::branch(line).support) != 0) {
    throw Error("no line with rational coefficients passes through both ends of a segment");
  }
  return line.trimmed(source, target);
}

}  // namespace oscula::detail::spans
