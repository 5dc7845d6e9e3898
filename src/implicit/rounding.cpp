#include "implicit/rounding.h"

#include "number/Interval.h"

namespace oscula::detail {
namespace {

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

Precise reciprocal(const Precise& a, Toward toward) {
  Big_float result(a.bits());
  mpfr_ui_div(result, 1, a, mpfr_mode(toward));
  return Precise(std::move(result));
}

Precise elementary(Elementary f, const Precise& a, Toward toward) {
  constexpr Interval::Function functions[] = {mpfr_sqrt, mpfr_exp, mpfr_log,
                                              mpfr_sin,  mpfr_cos, mpfr_atan};
  // Reducing a vast angle would take as many digits of π as the angle has.
  const bool is_periodic = f == Elementary::sin || f == Elementary::cos;
  if (is_periodic && mpfr_regular_p(a) != 0 && mpfr_get_exp(a) > 20'000) {
    return toward == Toward::down ? -1 : 1;
  }
  Big_float result(a.bits());
  functions[static_cast<int>(f)](result, a, mpfr_mode(toward));
  return Precise(std::move(result));
}

}  // namespace oscula::detail
