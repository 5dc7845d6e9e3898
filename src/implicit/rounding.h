// Operations rounded down or up on the ends of `Bounds`: doubles, and MPFR numbers.
#pragma once

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <limits>

#include "number/Big_float.h"
#include "number/ball.h"

namespace oscula::detail {

/// Gives its thread rounding to nearest and gradual underflow for a while. The operations on
/// doubles below need both. It costs a few additions if they are set already.
class Default_arithmetic {
 public:
  Default_arithmetic() {
    const volatile double small = 0x1p-60;
    const volatile double subnormal = 0x1p-1070;
    if (1 + small == 1 && 1 - small == 1 && subnormal + subnormal > 0) return;
    is_changed_ = true;
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  Default_arithmetic(const Default_arithmetic&) = delete;
  Default_arithmetic& operator=(const Default_arithmetic&) = delete;
  ~Default_arithmetic() {
    if (is_changed_) std::fesetenv(&saved_);
  }

 private:
  std::fenv_t saved_;
  bool is_changed_ = false;
};

enum class Elementary { sqrt, exp, log, sin, cos, atan };

/// Steps past an error of `relative` times the result, plus `absolute`. A lower bound is never
/// +∞, nor an upper one -∞.
inline double pushed(double v, Toward toward, double relative, double absolute) {
  if (toward == Toward::down) v = std::min(v, huge);
  if (toward == Toward::up) v = std::max(v, -huge);
  const double margin = std::abs(v) * relative + absolute;
  return toward == Toward::down ? v - margin : v + margin;
}

/// A sum that underflows is exact.
inline double sum(double a, double b, Toward toward) { return pushed(a + b, toward, ulp, 0); }
/// Zero times infinity is zero, as an infinite end stands for a finite number.
inline double product(double a, double b, Toward toward) {
  return a == 0 || b == 0 ? 0 : pushed(a * b, toward, ulp, tiny);
}
inline double reciprocal(double a, Toward toward) { return pushed(1 / a, toward, ulp, tiny); }
/// Trusts the C library to four units in the last place.
double elementary(Elementary f, double a, Toward toward);

Precise reciprocal(const Precise& a, Toward toward);
Precise elementary(Elementary f, const Precise& a, Toward toward);
inline double to_double(const Precise& a, Toward toward) {
  return mpfr_get_d(a, mpfr_mode(toward));
}

}  // namespace oscula::detail
