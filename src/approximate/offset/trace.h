// The steps of one offset.
#pragma once

#include "approximate/offset/Chain.h"
#include "approximate/offset/Pen.h"

namespace oscula::detail::offsetting {

struct Traced {
  Regular_shape shape;
  /// The pieces of the raw curves on the side that was asked for. They have `shape` on their left.
  std::vector<Curve> side_curves;
  bool is_exact;
};

/// Makes the raw curves, and finds where they wind a positive number of times.
Traced trace(const Chains& chains, const Pen& pen,
             Offset_options::Side side = Offset_options::Side::both);

/// Takes out what rounding may have left: rings that are thinner than ε / 2, and edges far shorter
/// than ε. No boundary that stays moves by more than ε / 4.
/// \pre The shape has only regions or only paths.
Regular_shape tidied(const Regular_shape& shape, bool is_unbounded, const Pen& pen);

/// Both steps.
inline Regular_shape offset_of(const Chains& chains, const Pen& pen) {
  const Traced traced = trace(chains, pen);
  return traced.is_exact ? traced.shape : tidied(traced.shape, chains.is_unbounded, pen);
}

}  // namespace oscula::detail::offsetting
