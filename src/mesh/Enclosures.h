// Enclosures of a function on a box, in three grades of effort. Nothing here depends on the grid.
#pragma once

#include <optional>
#include <vector>

#include "implicit/Evaluator.h"

namespace oscula::detail::meshing {

constexpr mpfr_prec_t precise_bits = 192;

struct Box_enclosure : Enclosure<double> {
  /// Whether it is Lipschitz with a finite gradient.
  bool is_tame() const;

  /// How far the function can be, at a mean of points of the box, from the same mean of its values.
  double interpolation_error = infinity;
};

/// One thread's evaluators. \pre `Default_arithmetic` holds.
class Enclosures {
 public:
  /// `partials` may be empty. Both must outlive this.
  Enclosures(const Function& function, const std::vector<Function>& partials)
      : evaluator_(function), partials_(partials) {}

  Evaluator& evaluator() { return evaluator_; }

  /// Nothing if the function is defined nowhere in the box.
  std::optional<Box_enclosure> plain(const Bounds_4<double>& box);
  /// Narrows a plain enclosure with second derivatives and monotonicity, at ten times its cost.
  Box_enclosure sharp(const Bounds_4<double>& box, Box_enclosure enclosure);
  /// In MPFR, at a higher cost still.
  std::optional<Box_enclosure> precise(const Bounds_4<double>& box);

  /// Whether rounding, rather than the box's size, makes much of the enclosure's width.
  bool is_noisy(Bounds_4<double> box, const Box_enclosure& enclosure);

 private:
  Evaluator evaluator_;
  const std::vector<Function>& partials_;
  std::vector<Evaluator> partial_evaluators_;  ///< Made on first use.
};

}  // namespace oscula::detail::meshing
