// Curves made through the interface that the stock circle traits and Oscula's have in common.
#pragma once

#include "support/describe.h"
#include "support/sketch.h"

namespace oscula::test {

template <class Kernel>
typename Kernel::FT kernel_number(const mpq_class& value) {
  return detail::from_rational<typename Kernel::FT>(value);
}

template <class Kernel>
typename Kernel::Point_2 kernel_point(const Stroke& stroke, std::size_t i) {
  return {kernel_number<Kernel>(stroke.numbers[i]), kernel_number<Kernel>(stroke.numbers[i + 1])};
}

/// \pre The stroke is a segment, circle, arc or bulge.
template <class Traits>
typename Traits::Curve_2 bounded_curve(const Stroke& stroke) {
  using Kernel = typename Traits::Kernel;
  const auto p = kernel_point<Kernel>(stroke, 0);
  const auto last = kernel_number<Kernel>(stroke.numbers.back());
  if (stroke.kind == "circle") return {p, last};
  const auto q = kernel_point<Kernel>(stroke, 2);
  if (stroke.kind == "segment") return {p, q};
  if (stroke.kind == "arc") return {p, q, kernel_point<Kernel>(stroke, 4)};
  // A bulge is the height of the arc's middle, in half chords.
  return {p, CGAL::midpoint(p, q) + (q - p).perpendicular(CGAL::CLOCKWISE) * last / 2, q};
}

}  // namespace oscula::test
