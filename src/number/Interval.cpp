#include "number/Interval.h"

namespace oscula::detail {

mpq_class Big_float::to_rational() const {
  mpq_class result;
  mpfr_get_q(result.get_mpq_t(), value_);
  return result;
}

Interval::Interval(const mpq_class& value, mpfr_prec_t bits) : Interval(bits) {
  mpfr_set_q(low_, value.get_mpq_t(), MPFR_RNDD);
  mpfr_set_q(high_, value.get_mpq_t(), MPFR_RNDU);
}

Interval::Interval(const mpz_class& value, mpfr_prec_t bits) : Interval(bits) {
  mpfr_set_z(low_, value.get_mpz_t(), MPFR_RNDD);
  mpfr_set_z(high_, value.get_mpz_t(), MPFR_RNDU);
}

Interval Interval::pi(mpfr_prec_t bits) {
  Interval result(bits);
  mpfr_const_pi(result.low_, MPFR_RNDD);
  mpfr_const_pi(result.high_, MPFR_RNDU);
  return result;
}

Interval Interval::whole_line(mpfr_prec_t bits) {
  Interval result(bits);
  mpfr_set_inf(result.low_, -1);
  mpfr_set_inf(result.high_, 1);
  return result;
}

Big_float Interval::middle() const {
  Big_float result(bits() + 1);
  mpfr_add(result, low_, high_, MPFR_RNDN);
  mpfr_div_2ui(result, result, 1, MPFR_RNDN);
  return result;
}

Big_float Interval::width() const {
  Big_float result(bits());
  mpfr_sub(result, high_, low_, MPFR_RNDU);
  return result;
}

Big_float Interval::magnitude() const {
  Big_float result(bits());
  mpfr_set_zero(result, 1);
  if (mpfr_sgn(low_) > 0) mpfr_set(result, low_, MPFR_RNDD);
  if (mpfr_sgn(high_) < 0) mpfr_neg(result, high_, MPFR_RNDD);
  return result;
}

Interval operator-(const Interval& a) {
  Interval result(a.bits());
  mpfr_neg(result.low_, a.high_, MPFR_RNDD);
  mpfr_neg(result.high_, a.low_, MPFR_RNDU);
  return result;
}

Interval operator+(const Interval& a, const Interval& b) {
  Interval result(a.bits());
  mpfr_add(result.low_, a.low_, b.low_, MPFR_RNDD);
  mpfr_add(result.high_, a.high_, b.high_, MPFR_RNDU);
  return result;
}

Interval operator-(const Interval& a, const Interval& b) {
  Interval result(a.bits());
  mpfr_sub(result.low_, a.low_, b.high_, MPFR_RNDD);
  mpfr_sub(result.high_, a.high_, b.low_, MPFR_RNDU);
  return result;
}

Interval Interval::over_corners(const Interval& a, const Interval& b, Operation operation) {
  if (!a.is_bounded() || !b.is_bounded()) return whole_line(a.bits());
  Interval result = whole_line(a.bits());
  mpfr_swap(result.low_, result.high_);  // Empty, to grow over the corners.
  Big_float corner(a.bits());
  for (const Big_float* x : {&a.low_, &a.high_}) {
    for (const Big_float* y : {&b.low_, &b.high_}) {
      const bool is_exact = operation(corner, *x, *y, MPFR_RNDD) == 0;
      mpfr_min(result.low_, result.low_, corner, MPFR_RNDD);
      if (!is_exact) mpfr_nextabove(corner);
      mpfr_max(result.high_, result.high_, corner, MPFR_RNDU);
    }
  }
  return result;
}

Interval operator*(const Interval& a, const Interval& b) {
  return Interval::over_corners(a, b, mpfr_mul);
}

Interval operator/(const Interval& a, const Interval& b) {
  if (mpfr_sgn(b.low_) <= 0 && mpfr_sgn(b.high_) >= 0) return Interval::whole_line(a.bits());
  return Interval::over_corners(a, b, mpfr_div);
}

Interval sqrt(Interval a) {
  if (mpfr_sgn(a.low_) < 0) mpfr_set_zero(a.low_, 1);
  return a.increasing(mpfr_sqrt);
}

Interval Interval::increasing(Function f) const {
  Interval result(bits());
  f(result.low_, low_, MPFR_RNDD);
  f(result.high_, high_, MPFR_RNDU);
  return result.is_bounded() ? result : whole_line(bits());
}

}  // namespace oscula::detail
