// Lets the tests on boxes be written once, for doubles and for a ladder of MPFR precisions.
#pragma once

#include <gmpxx.h>

#include <array>
#include <type_traits>

#include "implicit/Bounds.h"
#include "implicit/exponents.h"

namespace oscula::detail::plane {

constexpr int double_bits = 53;
constexpr int most_bits = 2048;
constexpr int more_bits(int bits) { return bits == double_bits ? 128 : 2 * bits; }
constexpr int fewer_bits(int bits) { return bits <= 128 ? double_bits : bits / 2; }

/// Beyond 2 to this power and its inverse, products of doubles overflow or drown in `tiny`.
constexpr int safe_exponent = 200;

/// The lowest rung that tells apart many points in an interval of width 2^`width` near
/// 2^`magnitude`.
int bits_for(long magnitude, long width);

/// Calls `body` with a zero of the number type for that precision.
template <class Body>
auto at_precision(int bits, const Body& body) {
  return bits == double_bits ? body(0.0) : body(Precise());
}

/// A box or a gradient.
template <class Number>
using Pair = std::array<Bounds<Number>, 2>;

/// An exact box: by axis, its low and its high end.
using Exact_box = std::array<std::array<mpq_class, 2>, 2>;

template <class Number>
Bounds<Number> bounds_of(const Interval& value) {
  if constexpr (std::is_same_v<Number, double>) {
    return to_range(value);
  } else {
    return value;
  }
}

template <class Number>
Bounds<Number> bounds_of(const mpq_class& value, int bits) {
  return bounds_of<Number>(Interval(value, bits));
}

/// The largest absolute value in it.
template <class B>
typename B::End largest_size(const B& a) {
  return std::max(-a.low(), a.high());
}

/// \pre It is finite.
inline mpq_class to_rational(double value) { return value; }
inline mpq_class to_rational(const Precise& value) { return value.to_rational(); }

/// A dyadic number with few digits in [low, high]. \pre low < high
mpq_class short_number_in(const mpq_class& low, const mpq_class& high);
double short_number_in(double low, double high);
inline mpq_class short_number_in(const Precise& low, const Precise& high) {
  return short_number_in(to_rational(low), to_rational(high));
}

/// An upper bound for the tangent of the angle between `direction` and any vector in `vectors`.
/// Infinite unless every such angle is surely acute.
template <class Number>
Number widest_tangent(const Pair<Number>& direction, const Pair<Number>& vectors) {
  if (!vectors[0].is_finite() || !vectors[1].is_finite()) return infinity;
  Number result = 0;
  // The vectors within an acute angle of a direction form a convex set, so the corners decide.
  for (const Number* x : {&vectors[0].low(), &vectors[0].high()}) {
    for (const Number* y : {&vectors[1].low(), &vectors[1].high()}) {
      const Bounds<Number> dot = direction[0] * exactly(*x) + direction[1] * exactly(*y);
      if (dot.low() <= 0) return infinity;
      const Bounds<Number> cross = direction[0] * exactly(*y) - direction[1] * exactly(*x);
      result = std::max(result, largest_size(cross / dot));
    }
  }
  return result;
}

}  // namespace oscula::detail::plane
