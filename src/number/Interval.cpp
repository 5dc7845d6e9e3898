#include "number/Interval.h"

namespace oscula::detail {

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

Precise Interval::middle() const {
  // Halving first cannot overflow.
  const Precise half = 0.5;
  return std::clamp(low_ * half + high_ * half, low_, high_);
}

Precise Interval::width() const { return Precise::result_of(mpfr_sub, high_, low_, MPFR_RNDU); }

Precise Interval::magnitude() const {
  if (has_zero()) return Precise().rounded_to(bits(), Toward::down);
  return low_ > 0 ? low_ : -high_;
}

Interval operator-(const Interval& a) { return {-a.high_, -a.low_}; }

Interval operator+(const Interval& a, const Interval& b) {
  return {Precise::result_of(mpfr_add, a.low_, b.low_, MPFR_RNDD),
          Precise::result_of(mpfr_add, a.high_, b.high_, MPFR_RNDU)};
}

Interval operator-(const Interval& a, const Interval& b) {
  return {Precise::result_of(mpfr_sub, a.low_, b.high_, MPFR_RNDD),
          Precise::result_of(mpfr_sub, a.high_, b.low_, MPFR_RNDU)};
}

Interval operator*(const Interval& a, const Interval& b) { return product_by_signs(a, b); }

Interval operator/(const Interval& a, const Interval& b) {
  if (b.has_zero() || !a.is_finite() || !b.is_finite()) {
    return Interval::whole_line(std::max(a.bits(), b.bits()));
  }
  if (b.high_ < 0) return -a / -b;
  return {Precise::result_of(mpfr_div, a.low_, a.low_ < 0 ? b.low_ : b.high_, MPFR_RNDD),
          Precise::result_of(mpfr_div, a.high_, a.high_ < 0 ? b.high_ : b.low_, MPFR_RNDU)};
}

Interval sqrt(Interval a) {
  if (mpfr_sgn(a.low_) < 0) mpfr_set_zero(a.low_, 1);
  return a.increasing(mpfr_sqrt);
}

Interval Interval::increasing(Function f) const {
  Interval result(bits());
  f(result.low_, low_, MPFR_RNDD);
  f(result.high_, high_, MPFR_RNDU);
  return result.is_finite() ? result : whole_line(bits());
}

}  // namespace oscula::detail
