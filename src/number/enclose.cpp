#include "number/enclose.h"

#include <mpfr.h>

#include <algorithm>

#include "number/Double_word.h"

namespace oscula::detail {
namespace {

struct Rounding {
  double nearest;
  bool is_exact;
};

/// In integers alone, so whatever the rounding mode. \pre Both are positive.
Rounding round_quotient(std::uint64_t numerator, std::uint64_t denominator) {
  const int up = __builtin_clzll(numerator);
  const int down = __builtin_clzll(denominator);
  const Uint128 dividend = Uint128{numerator << up} << 63;
  const auto quotient = static_cast<std::uint64_t>(dividend / (denominator << down));
  const bool has_rest = Uint128{quotient} * (denominator << down) != dividend;
  const int extra = 11 - __builtin_clzll(quotient);  // Of its 63 or 64 bits, 53 stay.
  const std::uint64_t dropped = quotient & ((std::uint64_t{1} << extra) - 1);
  const std::uint64_t half = std::uint64_t{1} << (extra - 1);
  std::uint64_t kept = quotient >> extra;
  if (dropped > half || (dropped == half && (has_rest || kept % 2 != 0))) ++kept;
  return {std::ldexp(static_cast<double>(kept), extra + down - up - 63), dropped == 0 && !has_rest};
}

Rounding round_to_double(Integer_view numerator, Integer_view denominator) {
  if (numerator.size == 0) return {0, true};
  if (std::abs(numerator.size) == 1 && denominator.size == 1) {
    const Rounding size = round_quotient(numerator.limbs[0], denominator.limbs[0]);
    return {numerator.size * size.nearest, size.is_exact};
  }
  // MPFR just divides the two, so it needs no lowest terms.
  const __mpq_struct fraction{*static_cast<mpz_srcptr>(Borrowed_mpz(numerator)),
                              *static_cast<mpz_srcptr>(Borrowed_mpz(denominator))};
  MPFR_DECL_INIT(result, 53);
  const bool is_exact = mpfr_set_q(result, &fraction, MPFR_RNDN) == 0;
  return {mpfr_get_d(result, MPFR_RNDN), is_exact};
}

/// m 2^e, with an e that `ldexp` can take. Clamping changes no result: it is out of range anyway.
double shifted(double mantissa, long exponent) {
  return std::ldexp(mantissa, static_cast<int>(std::clamp(exponent, -4000L, 4000L)));
}

}  // namespace

double nearest_double(const mpq_class& value) {
  return round_to_double(view_of(value.get_num()), view_of(value.get_den())).nearest;
}

Ball enclose(const mpq_class& value) {
  return enclose_quotient(view_of(value.get_num()), view_of(value.get_den()));
}

Ball enclose_quotient(Integer_view numerator, Integer_view denominator) {
  const auto [nearest, is_exact] = round_to_double(numerator, denominator);
  const double size = std::abs(nearest);
  if (!(size < 0x1p1000)) return {nearest, infinity};
  if (is_exact && (size > 0x1p-1000 || numerator.size == 0)) return {nearest, 0};
  return {nearest, size * ulp + 0x1p-1000};
}

Scaled_double::Scaled_double(Integer_view z) {
  mantissa_ = mpz_get_d_2exp(&exponent_, Borrowed_mpz(z));
}

Scaled_double Scaled_double::operator+(Scaled_double b) const {
  if (mantissa_ == 0) return b;
  if (b.mantissa_ == 0) return *this;
  const long top = std::max(exponent_, b.exponent_);
  return {shifted(mantissa_, exponent_ - top) + shifted(b.mantissa_, b.exponent_ - top), top};
}

Scaled_double Scaled_double::sqrt() const {
  const long odd = exponent_ & 1;
  return {std::sqrt(odd != 0 ? 2 * mantissa_ : mantissa_), (exponent_ - odd) / 2};
}

double Scaled_double::to_double() const { return shifted(mantissa_, exponent_); }

}  // namespace oscula::detail
