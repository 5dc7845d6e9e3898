#include "approximate/offset/estimates.h"

#include "approximate/offset/rationals.h"
#include "geometry/constructions.h"

namespace oscula::detail::offsetting {
namespace {

bool is_accurate(const filter::Ball_xy& v) {
  return v.x.radius + v.y.radius < 0x1p-27 * (std::abs(v.x.mid) + std::abs(v.y.mid));
}

Xy middle_of(const filter::Ball_xy& v) { return {v.x.mid, v.y.mid}; }

/// The direction from the centre of a circle to a point on it.
Xy radial(const Point_record& p, const Support& circle) {
  const filter::Ball_xy quick = filter::position(p) - filter::centre(circle);
  if (is_accurate(quick)) return unit(middle_of(quick));
  const int radius = binary_size(exact_squared_radius(circle)) / 2;
  const Rational_xy v = rounded_to(p, radius - 40) - exact_centre(circle);
  const mpq_class scale = power_of_two(-radius);
  return unit(estimate(scale * v));
}

}  // namespace

Xy displacement(const Point_record& from, const Point_record& to) {
  const filter::Ball_xy quick = filter::position(to) - filter::position(from);
  if (is_accurate(quick)) return middle_of(quick);
  if (from.recipe == Recipe::rational) return middle_of(sharp_offset(to, from));
  if (to.recipe == Recipe::rational) return -1 * middle_of(sharp_offset(from, to));
  if (compare_xy(from, to) == 0) return {0, 0};
  for (int grid = -64;; grid *= 2) {
    const Xy v = estimate(rounded_to(to, grid) - rounded_to(from, grid));
    if (exponent_of(norm(v)) > grid + 32) return v;
  }
}

Extent extent_of(const Curve& curve) {
  Extent extent;
  if (curve.has_source()) {
    extent.chord = displacement(Access::source(curve), Access::target(curve));
    extent.span = norm(extent.chord);
  }
  if (!curve.is_circular()) return extent;
  const Branch branch = Access::branch(curve);
  const double square = as_circle(*branch.support).squared_radius;
  if (!std::isnan(square)) extent.radius = std::sqrt(square);
  if (extent.span == 0) {
    extent.sweep = 2 * pi;
    return extent;
  }
  // The chord makes half the sweep with the tangent.
  const Xy tangent = branch.sense * turned_left(radial(Access::source(curve), *branch.support));
  extent.sweep =
      2 * std::atan2(extent.span / (2 * extent.radius), dot(tangent, extent.chord) / extent.span);
  return extent;
}

}  // namespace oscula::detail::offsetting
