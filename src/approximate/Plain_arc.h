#pragma once

#include <oscula/Curve.h>

#include "approximate/Xy.h"

namespace oscula::detail {

/// An arc in doubles, several times as quickly as `Curve::approximate_sweep` gives it.
struct Plain_arc {
  /// \pre The curve is an arc.
  explicit Plain_arc(const Curve& arc);

  Xy from;  ///< The nearest doubles.
  Xy to;
  double sweep;  ///< To a few units in the last place; negative if it is clockwise.
};

/// tan(sweep / 4). A bulge that is a short decimal but for rounding, such as the 1 of a half
/// circle, is that.
double tidy_bulge(double sweep);

}  // namespace oscula::detail
