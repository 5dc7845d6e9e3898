#include "geometry/constructions.h"

#include "geometry/exact.h"
#include "number/enclose.h"

namespace oscula::detail {
namespace {

template <class Integer>
std::optional<filter::Ball_xy> try_position(const Point_record& point) {
  const exact::Root_point<Integer> p = exact::evaluate<Integer>(point);
  const std::optional<double> x = approximate(p.x0, p.x1, p.r, p.w);
  const std::optional<double> y = approximate(p.y0, p.y1, p.r, p.w);
  if (!x || !y) return std::nullopt;
  return filter::Ball_xy{enclose_approximation(*x), enclose_approximation(*y)};
}

}  // namespace

filter::Ball_xy sharp_position(const Point_record& p) {
  if (p.recipe == Recipe::rational) return filter::position(p);
  if (const auto position = try_position<Stack_integer>(p)) return *position;
  return *try_position<Heap_integer>(p);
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
