#pragma once

#include <oscula/Shape.h>
#include <oscula/detail/Subdivision.h>

#include "geometry/refine.h"

namespace oscula::io::detail {

struct Pixel {
  double x;
  double y;  ///< Downward.
};

/// A rectangle around a subdivision, and its map to pixels. It works in as many bits as the drawing
/// needs, so one that is tiny, huge or far from the origin looks like any other.
class View {
 public:
  /// Holds all vertices and arcs, and a part of every line, with a margin.
  explicit View(const oscula::detail::Subdivision& subdivision);

  Shape frame() const;
  Pixel size() const { return size_; }
  Pixel operator()(const oscula::detail::Point_record& p) const;
  /// The top or bottom of a circle: that of the half on which a rightward branch runs.
  Pixel apex(oscula::detail::Branch rightward) const;
  double radius(const oscula::detail::Support& circle) const;

 private:
  Pixel pixel(const oscula::detail::Interval_xy& p) const;

  mpfr_prec_t bits_ = 64;
  oscula::detail::Rational_xy low_;
  oscula::detail::Rational_xy high_;
  mpq_class scale_;
  Pixel size_{};
};

}  // namespace oscula::io::detail
