// Rigorous enclosures of a Function and its gradient over boxes.
//
// A box or point has an entry for each of x, y, z and w. Those of variables that the function does
// not use are ignored, and their partial derivatives are zero where there is a gradient. No result
// depends on the caller's rounding mode.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include <oscula/implicit/Function.h>

#include "implicit/Bounds.h"

namespace oscula::detail {

/// What is proved about a function on a closed box. From `continuous` on, each implies the last.
enum class Regularity {
  unknown,     ///< The box may hold a pole or the edge of the domain.
  continuous,  ///< It is defined and continuous on the whole box.
  lipschitz,   ///< The gradient bounds every difference quotient, though `abs` may make a kink.
  smooth,      ///< It is continuously differentiable.
};

template <class Number>
using Bounds_4 = std::array<Bounds<Number>, 4>;

/// By default it claims nothing, and so holds for any function.
template <class Number>
struct Value_enclosure {
  Regularity regularity = Regularity::unknown;
  Bounds<Number> value = all_numbers<Number>();  ///< Over the points where the function is defined.
  /// A hash of the divisors' signs. If it differs between two points where the function is defined,
  /// every path from one to the other leaves the domain.
  std::uint32_t branch = 0;
};

template <class Number>
struct Enclosure : Value_enclosure<Number> {
  /// Unbounded below `lipschitz`.
  Bounds_4<Number> gradient{all_numbers<Number>(), all_numbers<Number>(), all_numbers<Number>(),
                            all_numbers<Number>()};
};

/// For a box on which the function is known to be defined. Should it not be, the result claims
/// nothing, and every test on it fails.
template <class Some_enclosure>
Some_enclosure or_unknown(std::optional<Some_enclosure> enclosure) {
  return enclosure ? std::move(*enclosure) : Some_enclosure();
}

/// Plain doubles, without an error bound. Outside the domain, the value is NaN or infinite.
struct Estimate {
  double value = 0;
  std::array<double, 4> gradient{};
};

/// There is no enclosure if the function is defined at no point of the box.
///
/// Holds scratch space, so each thread needs its own. In doubles only the first call allocates.
/// \pre The ends of a box are finite.
class Evaluator {
 public:
  explicit Evaluator(const Function& function);

  /// The value is the plain interval one, intersected with the mean value form.
  std::optional<Enclosure<double>> enclose(const Bounds_4<double>& box);
  /// Plain interval arithmetic without the gradient: several times cheaper, and right for points.
  std::optional<Value_enclosure<double>> enclose_value(const Bounds_4<double>& box);
  Estimate estimate(const std::array<double, 4>& point);

  /// The same in MPFR. The box is first rounded outward to `bits`.
  std::optional<Enclosure<Precise>> enclose(const Bounds_4<Precise>& box, mpfr_prec_t bits);
  std::optional<Value_enclosure<Precise>> enclose_value(const Bounds_4<Precise>& box,
                                                        mpfr_prec_t bits);

 private:
  /// One entry for each step of the tape.
  template <class Number>
  struct Registers {
    std::vector<Bounds<Number>> constants;  ///< Those of the tape, and then π.
    std::vector<Bounds<Number>> values;
    std::vector<Bounds<Number>> at_centre;
    std::vector<Bounds_4<Number>> gradients;
  };
  template <class Number>
  class Pass;

  Registers<double>& registers();
  Registers<Precise>& registers(mpfr_prec_t bits);

  std::shared_ptr<const Tape> tape_;
  Registers<double> doubles_;
  Registers<Precise> precise_;
  std::vector<Estimate> estimates_;
};

}  // namespace oscula::detail
