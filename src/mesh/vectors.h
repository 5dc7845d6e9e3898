// Integer vectors. The mesher's geometry is exact in these, as it works within one box at a time.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace oscula::detail::meshing {

template <std::size_t N>
using Vector = std::array<std::int64_t, N>;

template <std::size_t N>
Vector<N> minus(Vector<N> a, const Vector<N>& b) {
  for (std::size_t i = 0; i < N; ++i) a[i] -= b[i];
  return a;
}

template <std::size_t N>
Vector<N> plus_times(Vector<N> a, const Vector<N>& b, std::int64_t factor) {
  for (std::size_t i = 0; i < N; ++i) a[i] += b[i] * factor;
  return a;
}

template <std::size_t N>
std::int64_t dot(const Vector<N>& a, const Vector<N>& b) {
  std::int64_t result = 0;
  for (std::size_t i = 0; i < N; ++i) result += a[i] * b[i];
  return result;
}

/// Unlike ==, this calls no memcmp.
template <std::size_t N>
bool same(const Vector<N>& a, const Vector<N>& b) {
  std::int64_t differences = 0;
  for (std::size_t i = 0; i < N; ++i) differences |= a[i] ^ b[i];
  return differences == 0;
}

/// The vector n with n·v = det(v, p[1] - p[0], p[2] - p[0], ...) for all v.
template <std::size_t N>
Vector<N> normal_of(const std::array<Vector<N>, N>& p) {
  const Vector<N> a = minus(p[1], p[0]);
  if constexpr (N == 2) {
    return {a[1], -a[0]};
  } else {
    const Vector<N> b = minus(p[2], p[0]);
    const auto ab = [&](std::size_t i, std::size_t j) { return a[i] * b[j] - a[j] * b[i]; };
    if constexpr (N == 3) {
      return {ab(1, 2), ab(2, 0), ab(0, 1)};
    } else {
      const Vector<N> c = minus(p[3], p[0]);
      const auto abc = [&](std::size_t i, std::size_t j, std::size_t k) {
        return ab(j, k) * c[i] - ab(i, k) * c[j] + ab(i, j) * c[k];
      };
      return {abc(1, 2, 3), -abc(0, 2, 3), abc(0, 1, 3), -abc(0, 1, 2)};
    }
  }
}

}  // namespace oscula::detail::meshing
