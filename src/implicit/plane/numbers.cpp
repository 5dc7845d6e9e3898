#include "implicit/plane/numbers.h"

namespace oscula::detail::plane {

int bits_for(long magnitude, long width) {
  const long resolution = magnitude - width;
  if (resolution <= 38 && width >= -safe_exponent && magnitude <= safe_exponent) return double_bits;
  int bits = more_bits(double_bits);
  while (bits < resolution + 32 && bits < (1 << 30)) bits = more_bits(bits);
  return bits;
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
