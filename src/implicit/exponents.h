// Exact scaling by powers of two, and the sizes of numbers as such powers.
#pragma once

#include <cmath>

#include "number/Big_float.h"

namespace oscula::detail {

inline double times_power_of_two(double value, long exponent) {
  return std::ldexp(value, static_cast<int>(exponent));
}
Precise times_power_of_two(const Precise& value, long exponent);
mpq_class times_power_of_two(const mpq_class& value, long exponent);

/// The e with 2^e ≤ |value| < 2^(e + 1); for a rational, up to one more. Very low for zero.
long exponent_of(double value);
long exponent_of(const Precise& value);
long exponent_of(const mpq_class& value);

}  // namespace oscula::detail
