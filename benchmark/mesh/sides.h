#pragma once

#include "Task.h"

namespace oscula::bench {

/// The tangle cube or tesseract. One side compiles this formula, and the other records it.
inline constexpr auto tangle = [](auto... x) {
  const auto wave = [](auto square) { return square * square - 5 * square; };
  return (10 + ... + wave(x * x));
};

/// CGAL's surface mesher on the tangle cube, with no triangle's circumradius much above `size`. It
/// counts the triangles, and measures the Euler characteristic.
Outcome by_surface_mesher(double size, double limit_seconds);

}  // namespace oscula::bench
