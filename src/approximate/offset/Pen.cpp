#include "approximate/offset/Pen.h"

#include "approximate/offset/estimates.h"
#include "features/Geometry_data.h"
#include "support/text.h"

namespace oscula::detail::offsetting {
namespace {

constexpr double default_share = 1e-12;
constexpr double least_share = 1e-15;
/// Within these, squares and tolerances stay in the range of doubles.
constexpr double least_length = 1e-100;
constexpr double most_length = 1e100;

/// The longer side of the box of some bounded curves.
double size_of(const std::vector<Curve>& curves) {
  Box box;
  for (const Curve& curve : curves) {
    if (curve.is_unbounded())
      throw Error("an unbounded shape with a ray or a whole line cannot be offset");
    if (curve.is_circular()) {
      box.add(enclosing_box(curve));
      continue;
    }
    for (const Point_record* p : {&Access::source(curve), &Access::target(curve)}) {
      box.add(box_of({p->x.mid, p->y.mid}));
    }
  }
  const double far = std::max({-box.x_min, -box.y_min, box.x_max, box.y_max});
  if (curves.empty() || longer_side(box) > 0x1p-30 * far) return longer_side(box);

  // Doubles are too coarse this far from the origin, so measure from a point of the shape.
  const auto point_of = [](const Curve& c) { return c.has_source() ? c.source() : c.centre(); };
  const Point origin = point_of(curves.front());
  box = {};
  for (const Curve& curve : curves) {
    const Xy p = displacement(Access::record(origin), Access::record(point_of(curve)));
    const Extent extent = extent_of(curve);
    const double bulk = curve.is_circular() ? extent.length() / 2 : 0;
    for (const Xy q : {p, p + extent.chord})
      box.add({q.x - bulk, q.y - bulk, q.x + bulk, q.y + bulk});
  }
  return longer_side(box);
}

Pen checked(const Shape& shape, const Rational& distance, const Offset_options& options) {
  if (!(options.mitre_limit >= 1) || std::isinf(options.mitre_limit)) {
    throw Error("the mitre limit must be finite and at least 1, but it is " +
                to_text(options.mitre_limit));
  }
  const double reach = std::abs(distance.to_double());
  const double size = size_of(shape.curves()) + 2 * reach;
  if (distance != 0 && !(reach >= least_length && size <= most_length)) {
    throw Error("an offset needs a distance and a size between 1e-100 and 1e100");
  }
  const double epsilon = options.epsilon.value_or(default_share * size);
  if (options.epsilon &&
      !(epsilon > 0 && epsilon >= least_share * size && std::isfinite(epsilon))) {
    throw Error("epsilon must be finite, positive and at least 1e-15 of the size " +
                to_text(size, std::chars_format::general, 6) + ", but it is " + to_text(epsilon));
  }
  return {epsilon, distance.mpq(), options};
}

}  // namespace

Pen::Pen(const Shape& shape, const Rational& distance, const Offset_options& options)
    : Pen(checked(shape, distance, options)) {}

Pen::Pen(double epsilon, const mpq_class& distance, const Offset_options& options)
    : radius(abs(distance)),
      reach(radius.get_d()),
      shrinks(sgn(distance) < 0),
      join(options.join),
      cap(options.cap),
      mitre_limit(options.mitre_limit),
      epsilon(epsilon),
      tolerance(std::min(epsilon, reach / 8)),
      grid(exponent_of(reach) - 64) {}

}  // namespace oscula::detail::offsetting
