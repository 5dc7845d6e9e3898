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
  /// Unchecked.
  Pen(double epsilon, const mpq_class& distance, const Offset_options& options);

  /// Whether the offset is the set of points within the distance.
  bool is_round() const { return join == Join::round && cap == Cap::round; }

  mpq_class radius;  ///< The distance, without its sign.
  double reach;      ///< The same.
  bool shrinks;
  Join join;
  Cap cap;
  double mitre_limit;
  double epsilon;
  /// What may be spent of it. That is little beside the distance, so that no stroke is lost.
  double tolerance;
  /// A point that must be rounded goes to a multiple of 2 to this power, or of a lower one.
  int grid;
};

}  // namespace oscula::detail::offsetting
