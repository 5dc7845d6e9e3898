// Operations rounded down or up, on doubles and on MPFR numbers: the ends of `Bounds`.
#pragma once

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <limits>

#include "number/Interval.h"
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

enum class Toward { down, up };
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
/// Some number in [a, b]. \pre Both are finite.
inline double halfway(double a, double b) { return std::clamp(a / 2 + b / 2, a, b); }

/// An MPFR number with the manners of a double. A result has the precision of its widest operand.
class Precise {
 public:
  Precise(double value = 0) : value_(53) { mpfr_set_d(value_, value, MPFR_RNDN); }
  explicit Precise(Big_float value) : value_(std::move(value)) {}

  const Big_float& get() const { return value_; }
  mpfr_prec_t bits() const { return mpfr_get_prec(value_); }
  Precise rounded_to(mpfr_prec_t bits, Toward toward) const;

  friend Precise operator-(Precise a) {
    mpfr_neg(a.value_, a.value_, MPFR_RNDN);
    return a;
  }
  // Rounded to nearest: for guesses, not for bounds.
  friend Precise operator+(const Precise& a, const Precise& b) { return nearest(mpfr_add, a, b); }
  friend Precise operator-(const Precise& a, const Precise& b) { return nearest(mpfr_sub, a, b); }
  friend Precise operator*(const Precise& a, const Precise& b) { return nearest(mpfr_mul, a, b); }
  friend Precise operator/(const Precise& a, const Precise& b) { return nearest(mpfr_div, a, b); }

  friend bool operator<(const Precise& a, const Precise& b) {
    return mpfr_less_p(a.value_, b.value_) != 0;
  }
  friend bool operator<(const Precise& a, double b) { return mpfr_cmp_d(a.value_, b) < 0; }
  friend bool operator>(const Precise& a, double b) { return mpfr_cmp_d(a.value_, b) > 0; }
  friend bool operator<=(const Precise& a, double b) { return !(a > b); }
  friend bool operator>=(const Precise& a, double b) { return !(a < b); }

 private:
  static Precise nearest(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t),
                         const Precise& a, const Precise& b);

  Big_float value_;
};

Precise sum(const Precise& a, const Precise& b, Toward toward);
Precise product(const Precise& a, const Precise& b, Toward toward);
Precise reciprocal(const Precise& a, Toward toward);
Precise elementary(Elementary f, const Precise& a, Toward toward);
Precise halfway(const Precise& a, const Precise& b);
double to_double(const Precise& a, Toward toward);

}  // namespace oscula::detail
