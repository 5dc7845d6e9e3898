#include "implicit/rounding.h"

namespace oscula::detail {
namespace {

mpfr_rnd_t mode(Toward toward) { return toward == Toward::down ? MPFR_RNDD : MPFR_RNDU; }

double from_library(Elementary f, double a) {
  switch (f) {
    case Elementary::sqrt: return std::sqrt(a);
    case Elementary::exp: return std::exp(a);
    case Elementary::log: return std::log(a);
    case Elementary::sin: return std::sin(a);
    case Elementary::cos: return std::cos(a);
    default: return std::atan(a);
  }
}

}  // namespace

double elementary(Elementary f, double a, Toward toward) {
  return pushed(from_library(f, a), toward, 5 * ulp,
                tiny);  // One more for the push's own rounding.
}

Precise Precise::rounded_to(mpfr_prec_t bits, Toward toward) const {
  Big_float result(bits);
  mpfr_set(result, value_, mode(toward));
  return Precise(std::move(result));
}

Precise Precise::nearest(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t),
                         const Precise& a, const Precise& b) {
  Big_float result(std::max(a.bits(), b.bits()));
  operation(result, a.value_, b.value_, MPFR_RNDN);
  return Precise(std::move(result));
}

Precise sum(const Precise& a, const Precise& b, Toward toward) {
  Big_float result(std::max(a.bits(), b.bits()));
  mpfr_add(result, a.get(), b.get(), mode(toward));
  return Precise(std::move(result));
}

Precise product(const Precise& a, const Precise& b, Toward toward) {
  Big_float result(std::max(a.bits(), b.bits()));
  if (mpfr_zero_p(a.get()) != 0 || mpfr_zero_p(b.get()) != 0) {
    mpfr_set_zero(result, 1);
  } else {
    mpfr_mul(result, a.get(), b.get(), mode(toward));
  }
  return Precise(std::move(result));
}

Precise reciprocal(const Precise& a, Toward toward) {
  Big_float result(a.bits());
  mpfr_ui_div(result, 1, a.get(), mode(toward));
  return Precise(std::move(result));
}

Precise elementary(Elementary f, const Precise& a, Toward toward) {
  constexpr Interval::Function functions[] = {mpfr_sqrt, mpfr_exp, mpfr_log,
                                              mpfr_sin,  mpfr_cos, mpfr_atan};
  // Reducing a vast angle would take as many digits of π as the angle has.
  const bool is_periodic = f == Elementary::sin || f == Elementary::cos;
  if (is_periodic && mpfr_regular_p(a.get()) != 0 && mpfr_get_exp(a.get()) > 20'000) {
    return toward == Toward::down ? -1 : 1;
  }
  Big_float result(a.bits());
  functions[static_cast<int>(f)](result, a.get(), mode(toward));
  return Precise(std::move(result));
}

Precise halfway(const Precise& a, const Precise& b) {
  return std::clamp(sum(product(a, 0.5, Toward::down), product(b, 0.5, Toward::down), Toward::down),
                    a, b);
}

double to_double(const Precise& a, Toward toward) { return mpfr_get_d(a.get(), mode(toward)); }

}  // namespace oscula::detail
