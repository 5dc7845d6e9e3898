#pragma once

#include <oscula/Shape.h>
#include <oscula/detail/topology/Subdivision.h>

#include "geometry/refine.h"
#include "io/inner_layers.h"
#include "io/svg/svg_text.h"

namespace oscula::io::detail {

/// A rectangle around a subdivision, and its map to pixels. It works in as many bits as the drawing
/// needs, so one that is tiny, huge or far from the origin looks like any other.
class View {
 public:
  /// Holds all vertices and arcs, and a part of every line, with a margin.
  explicit View(const Subdivision& subdivision);

  Shape frame() const;
  Pixel size() const { return size_; }
  Pixel operator()(const Point_record& p) const;
  /// The top or bottom of a circle: that of the half on which a rightward branch runs.
  Pixel apex(Branch rightward) const;
  double radius(const Support& circle) const;

 private:
  Pixel pixel(const Interval_xy& p) const;

  mpfr_prec_t bits_ = 64;
  Rational_xy low_;
  Rational_xy high_;
  mpq_class scale_;
  Pixel size_{};
};

}  // namespace oscula::io::detail
