#include "geometry/constructions.h"

#include "geometry/exact.h"
#include "number/enclose.h"

namespace oscula::detail {
namespace {

template <class Integer>
std::optional<filter::Ball_xy> try_enclose(const exact::Root_point<Integer>& p) {
  const std::optional<double> x = approximate(p.x0, p.x1, p.r, p.w);
  const std::optional<double> y = approximate(p.y0, p.y1, p.r, p.w);
  if (!x || !y) return std::nullopt;
  return filter::Ball_xy{enclose_approximation(*x), enclose_approximation(*y)};
}

/// `evaluate(zero)` gives the point in the integer type of its argument.
template <class Evaluate>
filter::Ball_xy enclose_sharply(const Evaluate& evaluate) {
  if (const auto position = try_enclose(evaluate(Stack_integer()))) return *position;
  return *try_enclose(evaluate(Heap_integer()));
}

template <class Integer>
exact::Root_point<Integer> less(const exact::Root_point<Integer>& p, const Point_record& origin) {
  const exact::Root_point<Integer> o = exact::evaluate<Integer>(origin);
  return {p.x0 * o.w - o.x0 * p.w, p.x1 * o.w, p.y0 * o.w - o.y0 * p.w, p.y1 * o.w, p.r, p.w * o.w};
}

}  // namespace

filter::Ball_xy sharp_position(const Point_record& p) {
  if (p.recipe == Recipe::rational) return filter::position(p);
  return enclose_sharply([&](auto zero) { return exact::evaluate<decltype(zero)>(p); });
}

filter::Ball_xy sharp_offset(const Point_record& p, const Point_record& origin) {
  return enclose_sharply(
      [&](auto zero) { return less(exact::evaluate<decltype(zero)>(p), origin); });
}

filter::Ball_xy sharp_offset_of_centre(const Support& circle, const Point_record& origin) {
  return enclose_sharply([&](auto zero) {
    using Integer = decltype(zero);
    const exact::Equation<Integer> f = exact::equation<Integer>(circle);
    return less<Integer>({-f.a, zero, -f.b, zero, zero, twice(f.d)}, origin);
  });
}

Point_record extreme_point(const Support& circle, int end) {
  filter::Ball_xy position = filter::centre(circle);
  position.x = position.x + with_sign(end, sqrt(filter::squared_radius(circle)));
  Point_record point = transient_point(position, Recipe::extreme, &circle, nullptr, end);
  sharpen(point);
  return point;
}

Point_record far_end(const Support& vertical, int end) {
  return transient_point({filter::anchor(vertical).x, whole_line}, Recipe::far_end, &vertical,
                         nullptr, end);
}

Point_record point_at_x(Branch rightward, const Support& vertical) {
  // Up is left of every rightward tangent.
  const Support& s = *rightward.support;
  Point_record point = s.is_circle ? *crossing_with_circle(s, vertical, rightward.sense)
                                   : crossing_of_lines(s, vertical, 1);
  sharpen(point);
  return point;
}

}  // namespace oscula::detail
