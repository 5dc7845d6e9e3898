#include <oscula/detail/number/builtin_numbers.h>

#include <cstdint>

#include <oscula/Rational.h>

namespace oscula::detail {
namespace {

/// Scales the value into the range of doubles, and takes doubles off it until nothing is left.
/// Neither step rounds.
template <class Float>
mpq_class sum_of_doubles(Float value) {
  const bool is_finite = value * 0 == 0;
  if (!is_finite || value == 0) return Rational(static_cast<double>(value)).mpq();
  constexpr int step = 256;
  constexpr double factor = 0x1p256;
  long exponent = 0;
  for (; value > factor || value < -factor; exponent += step) value /= factor;
  for (; value < 1 && value > -1; exponent -= step) value *= factor;
  mpq_class sum;
  while (value != 0) {
    const auto head = static_cast<double>(value);
    sum += head;
    value -= head;
  }
  return exponent >= 0 ? mpq_class(sum << exponent) : mpq_class(sum >> -exponent);
}

}  // namespace

mpq_class value_of_wide(long double value) { return sum_of_doubles(value); }

#ifdef __SIZEOF_INT128__
mpq_class value_of_wide(__uint128_t value) {
  const mpz_class high(static_cast<std::uint64_t>(value >> 64));
  return mpz_class((high << 64) + static_cast<std::uint64_t>(value));
}

mpq_class value_of_wide(__int128_t value) {
  const auto bits = static_cast<__uint128_t>(value);
  if (value >= 0) return value_of_wide(bits);
  return -value_of_wide(-bits);
}
#endif

#if defined(__SIZEOF_FLOAT128__) && defined(__x86_64__)
mpq_class value_of_wide(__float128 value) { return sum_of_doubles(value); }
#endif

}  // namespace oscula::detail
