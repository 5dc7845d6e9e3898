#include "implicit/plane/numbers.h"

namespace oscula::detail::plane {
namespace {

constexpr long exponent_of_zero = -(1L << 30);

}  // namespace

int bits_for(long magnitude, long width) {
  const long resolution = magnitude - width;
  if (resolution <= 38 && width >= -safe_exponent && magnitude <= safe_exponent) return double_bits;
  int bits = more_bits(double_bits);
  while (bits < resolution + 32 && bits < (1 << 30)) bits = more_bits(bits);
  return bits;
}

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

mpq_class short_number_in(const mpq_class& low, const mpq_class& high) {
  // The first step is wider than the interval, so at most one of its multiples lies there.
  for (long step = exponent_of(mpq_class(high - low)) + 1;; --step) {
    mpq_class result = times_power_of_two(low, -step);
    mpz_cdiv_q(result.get_num_mpz_t(), result.get_num_mpz_t(), result.get_den_mpz_t());
    result.get_den() = 1;
    result = times_power_of_two(result, step);
    if (result <= high) return result;
  }
}

double short_number_in(double low, double high) {
  const double step = std::ldexp(1.0, std::ilogb(high - low));
  for (const double unit : {2 * step, step}) {
    const double result = std::ceil(low / unit) * unit;
    if (low <= result && result <= high) return result;
  }
  return low;
}

}  // namespace oscula::detail::plane
