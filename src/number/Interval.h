#pragma once

#include <algorithm>
#include <utility>

#include "number/Big_float.h"

namespace oscula::detail {

/// A closed interval of MPFR numbers, rounded outward. A result has the precision of its widest
/// operand. `low` may be -∞ and `high` +∞; neither is NaN.
class Interval {
 public:
  using End = Precise;
  using Function = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);

  /// Zero.
  Interval() = default;
  Interval(Precise low, Precise high) : low_(std::move(low)), high_(std::move(high)) {}
  Interval(const mpq_class& value, mpfr_prec_t bits);
  Interval(const mpz_class& value, mpfr_prec_t bits);
  static Interval pi(mpfr_prec_t bits);

  const Precise& low() const { return low_; }
  const Precise& high() const { return high_; }
  mpfr_prec_t bits() const { return std::max(low_.bits(), high_.bits()); }
  /// Rounded to nearest. \pre is_finite()
  Precise middle() const;
  Precise width() const;
  /// The smallest absolute value in it.
  Precise magnitude() const;

  bool is_finite() const { return mpfr_number_p(low_) != 0 && mpfr_number_p(high_) != 0; }
  /// 0 if it is not known.
  int sure_sign() const { return mpfr_sgn(low_) > 0 ? 1 : mpfr_sgn(high_) < 0 ? -1 : 0; }
  bool has_zero() const { return sure_sign() == 0; }
  bool is_below(const Interval& other) const { return high_ < other.low_; }

  friend Interval operator-(const Interval& a);
  friend Interval operator+(const Interval& a, const Interval& b);
  friend Interval operator-(const Interval& a, const Interval& b);
  friend Interval operator*(const Interval& a, const Interval& b);
  /// The whole line if `b` holds zero, or either is not finite.
  friend Interval operator/(const Interval& a, const Interval& b);
  /// \pre The enclosed number is not negative.
  friend Interval sqrt(Interval a);
  /// The image under a non-decreasing function that rounds as it is told, or the whole line if that
  /// is not finite.
  Interval increasing(Function f) const;

 private:
  explicit Interval(mpfr_prec_t bits) : low_(Big_float(bits)), high_(Big_float(bits)) {}
  static Interval whole_line(mpfr_prec_t bits);

  Precise low_;
  Precise high_;
};

/// The product of two intervals of any type whose ends have a `product(a, b, Toward)`.
template <class Bounds>
Bounds product_by_signs(const Bounds& a, const Bounds& b) {
  if (a.low() >= 0) {
    return {product(b.low() >= 0 ? a.low() : a.high(), b.low(), Toward::down),
            product(b.high() <= 0 ? a.low() : a.high(), b.high(), Toward::up)};
  }
  if (a.high() <= 0) {
    return {product(b.high() <= 0 ? a.high() : a.low(), b.high(), Toward::down),
            product(b.low() >= 0 ? a.high() : a.low(), b.low(), Toward::up)};
  }
  if (b.low() >= 0 || b.high() <= 0) return product_by_signs(b, a);
  return {
      std::min(product(a.low(), b.high(), Toward::down), product(a.high(), b.low(), Toward::down)),
      std::max(product(a.low(), b.low(), Toward::up), product(a.high(), b.high(), Toward::up))};
}

}  // namespace oscula::detail
