#include "implicit/exponents.h"

namespace oscula::detail {
namespace {

constexpr long exponent_of_zero = -(1L << 30);

}  // namespace

Precise times_power_of_two(const Precise& value, long exponent) {
  Precise result = value;
  mpfr_mul_2si(result, result, exponent, MPFR_RNDN);
  return result;
}

mpq_class times_power_of_two(const mpq_class& value, long exponent) {
  if (exponent < 0) return value >> -exponent;
  return value << exponent;
}

long exponent_of(double value) { return value == 0 ? exponent_of_zero : std::ilogb(value); }

long exponent_of(const Precise& value) {
  if (mpfr_regular_p(value) != 0) return mpfr_get_exp(value) - 1;
  return mpfr_inf_p(value) != 0 ? -exponent_of_zero : exponent_of_zero;
}

long exponent_of(const mpq_class& value) {
  if (value == 0) return exponent_of_zero;
  return static_cast<long>(mpz_sizeinbase(value.get_num_mpz_t(), 2)) -
         static_cast<long>(mpz_sizeinbase(value.get_den_mpz_t(), 2));
}

}  // namespace oscula::detail
