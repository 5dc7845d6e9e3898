#include "number/Big_float.h"

#include <algorithm>

namespace oscula::detail {

mpq_class Big_float::to_rational() const {
  mpq_class result;
  mpfr_get_q(result.get_mpq_t(), value_);
  return result;
}

Precise Precise::rounded_to(mpfr_prec_t bits, Toward toward) const {
  Precise result{Big_float(bits)};
  mpfr_set(result, *this, mpfr_mode(toward));
  return result;
}

Precise Precise::result_of(Operation operation, const Precise& a, const Precise& b,
                           mpfr_rnd_t rounding) {
  Precise result{Big_float(std::max(a.bits(), b.bits()))};
  operation(result, a, b, rounding);
  return result;
}

Precise Precise::times(const Precise& other, Toward toward) const {
  Precise result = result_of(mpfr_mul, *this, other, mpfr_mode(toward));
  if (mpfr_zero_p(*this) != 0 || mpfr_zero_p(other) != 0) mpfr_set_zero(result, 1);
  return result;
}

}  // namespace oscula::detail
