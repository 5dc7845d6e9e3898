#include <oscula/measure.h>

#include <oscula/booleans.h>

#include "geometry/box.h"
#include "number/Interval.h"

namespace oscula {
namespace {

using detail::Big_float;

/// Half a unit for the enclosure, and half for rounding to the result.
mpfr_prec_t bits_for(mpfr_srcptr result) { return mpfr_get_prec(result) + 2; }

template <class Measure, class Part>
double in_doubles(const Measure& measure, const Part& part) {
  Big_float result(53);
  measure(part, detail::double_measure_bits, result);
  return result.to_double();
}

}  // namespace

Measurable::Measurable(const Shape& shape) : Measurable(join(shape)) {}

Measurable::Measurable(const Region& region) : Measurable(region.shape()) {}

Measurable::Measurable(const Regular_shape& shape) : owned_points_(shape.points()) {
  for (const Region& region : shape.regions()) {
    set_.region.is_unbounded = set_.region.is_unbounded || region.is_unbounded;
    add(region.outer, set_.region.edges);
    for (const Ring& hole : region.holes) add(hole, set_.region.edges);
  }
  for (const std::vector<Curve>& path : shape.paths()) add(path, set_.paths);
  for (const Point& point : owned_points_) set_.points.push_back(&detail::Access::record(point));
}

void Measurable::add(const std::vector<Curve>& curves, std::vector<detail::Directed_span>& edges) {
  for (const Curve& curve : curves) {
    detail::spans::Monotone_parts split = detail::spans::make_monotone(curve);
    for (int k = 0; k < split.count; ++k) {
      const detail::Monotone_curve& part = owned_curves_.emplace_back(std::move(split.parts[k]));
      edges.push_back({part.span(), part.heading > 0});
    }
  }
}

double area(const Measurable& set) { return in_doubles(detail::measure_area, set.set().region); }
void area(const Measurable& set, mpfr_ptr result) {
  detail::measure_area(set.set().region, bits_for(result), result);
}

double perimeter(const Measurable& set) {
  return in_doubles(detail::measure_length, set.set().region.edges);
}
void perimeter(const Measurable& set, mpfr_ptr result) {
  detail::measure_length(set.set().region.edges, bits_for(result), result);
}

double length(const Measurable& set) { return in_doubles(detail::measure_length, set.set().paths); }
void length(const Measurable& set, mpfr_ptr result) {
  detail::measure_length(set.set().paths, bits_for(result), result);
}

std::array<double, 2> centroid(const Measurable& set) {
  Big_float x(53);
  Big_float y(53);
  detail::measure_centroid(set.set(), detail::double_measure_bits, x, y);
  return {x.to_double(), y.to_double()};
}
void centroid(const Measurable& set, mpfr_ptr x, mpfr_ptr y) {
  detail::measure_centroid(set.set(), std::max(bits_for(x), bits_for(y)), x, y);
}

Box enclosing_box(const Measurable& set) {
  const auto& [region, paths, points] = set.set();
  if (region.is_unbounded) return detail::everywhere;
  Box box;
  for (const auto* edges : {&region.edges, &paths}) {
    for (const detail::Directed_span& edge : *edges) box.add(detail::enclosing_box(edge.span));
  }
  for (const detail::Point_record* point : points) box.add(detail::enclosing_box(*point));
  return box;
}

}  // namespace oscula
