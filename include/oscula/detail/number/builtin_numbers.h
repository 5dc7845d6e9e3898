// The number types that convert to Rational, and the exact values of those that GMP does not read.
#pragma once

#include <gmpxx.h>

#include <type_traits>

namespace oscula::detail {

/// Whether T is a built-in number with more digits than GMP's `long` and `double` hold.
template <class T>
inline constexpr bool is_wide_number = false;

template <>
inline constexpr bool is_wide_number<long double> = true;
/// \throws Error for NaN and infinity.
mpq_class value_of_wide(long double value);

#ifdef __SIZEOF_INT128__
template <>
inline constexpr bool is_wide_number<__int128_t> = true;
template <>
inline constexpr bool is_wide_number<__uint128_t> = true;
mpq_class value_of_wide(__int128_t value);
mpq_class value_of_wide(__uint128_t value);
#endif

#if defined(__SIZEOF_FLOAT128__) && defined(__x86_64__)
template <>
inline constexpr bool is_wide_number<__float128> = true;
mpq_class value_of_wide(__float128 value);
#endif

/// Whether T is a built-in number, or a GMP number or expression.
template <class T>
inline constexpr bool is_plain_number = std::is_arithmetic_v<T> || is_wide_number<T>;
template <class Tag, class Expression>
inline constexpr bool is_plain_number<__gmp_expr<Tag, Expression>> = true;

}  // namespace oscula::detail
