#pragma once

#include <gmpxx.h>

#include <oscula/offset.h>

namespace oscula::detail::offsetting {

using Join = Offset_options::Join;
using Cap = Offset_options::Cap;

/// The checked arguments of one offset, and the tolerances that follow from them.
struct Pen {
  /// \throws Error as `offset` does.
  Pen(const Shape& shape, const Rational& distance, const Offset_options& options);
  /// For a shape of that size, unchecked.
  Pen(double size, double epsilon, const mpq_class& distance, const Offset_options& options);

  /// Whether the offset is the set of points within the distance.
  bool is_round() const { return join == Join::round && cap == Cap::round; }

  mpq_class radius;  ///< The distance, without its sign.
  double reach;      ///< The same.
  bool shrinks;
  Join join;
  Cap cap;
  double mitre_limit;
  double size;
  double epsilon;
  /// A point that must be rounded goes to a multiple of 2 to this power, or of a lower one.
  int grid;
};

}  // namespace oscula::detail::offsetting
