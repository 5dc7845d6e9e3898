// Integers of two machine words, with which short input values become records without a call to
// GMP.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <utility>

#include "number/Packed_integers.h"

namespace oscula::detail {

__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

/// The value, if its magnitude is below 2^63. A difference of two products of those fits Int128.
inline std::optional<std::int64_t> as_word(Integer_view z) {
  if (z.size == 0) return 0;
  if (std::abs(z.size) > 1 || z.limbs[0] > INT64_MAX) return std::nullopt;
  return z.size * static_cast<std::int64_t>(z.limbs[0]);
}

inline Uint128 magnitude(Int128 z) { return z < 0 ? -static_cast<Uint128>(z) : z; }

inline std::uint64_t gcd(std::uint64_t a, std::uint64_t b) {
  if (a == 0 || b == 0) return a | b;
  const int twos = __builtin_ctzll(a | b);
  a >>= __builtin_ctzll(a);
  b >>= __builtin_ctzll(b);
  while (a != b) {
    const std::uint64_t difference = a > b ? a - b : b - a;
    a = a < b ? a : b;
    b = difference >> __builtin_ctzll(difference);
  }
  return a << twos;
}

/// Euclid's steps until both fit a word.
inline Uint128 gcd(Uint128 a, Uint128 b) {
  while ((a | b) >> 64 != 0) {
    if (b == 0) return a;
    a = std::exchange(b, a % b);
  }
  return gcd(static_cast<std::uint64_t>(a), static_cast<std::uint64_t>(b));
}

/// Holds the limbs behind an Integer_view.
class Double_word {
 public:
  Double_word(Int128 value)
      : limbs_{static_cast<mp_limb_t>(magnitude(value)),
               static_cast<mp_limb_t>(magnitude(value) >> 64)},
        size_((value < 0 ? -1 : 1) * (limbs_[1] != 0 ? 2 : static_cast<int>(limbs_[0] != 0))) {}

  friend Integer_view view_of(const Double_word& z) { return {z.limbs_.data(), z.size_}; }

 private:
  std::array<mp_limb_t, 2> limbs_;
  int size_;
};

}  // namespace oscula::detail
