// Interval arithmetic by end points, written once for doubles and MPFR numbers. Unlike a Ball, it
// stays tight on wide intervals and keeps one bound when the other is infinite.
//
// The operations on doubles need `Default_arithmetic`.
#pragma once

#include <algorithm>
#include <utility>

#include "implicit/rounding.h"

namespace oscula::detail {

/// Encloses a real number. `low` may be -∞ and `high` +∞; neither is NaN.
template <class Number>
struct Bounds {
  Number low = 0;
  Number high = 0;

  bool has_zero() const { return low <= 0 && high >= 0; }
  bool is_finite() const { return low > -infinity && high < infinity; }
  /// 0 if it is not known.
  int sure_sign() const { return low > 0 ? 1 : high < 0 ? -1 : 0; }
  /// \pre is_finite()
  Number middle() const { return halfway(low, high); }
  Number width() const { return sum(high, -low, Toward::up); }
};

using Range = Bounds<double>;
using Precise_range = Bounds<Precise>;

inline Precise_range enclose(const mpq_class& value, mpfr_prec_t bits) {
  const Interval result(value, bits);
  return {Precise(result.low()), Precise(result.high())};
}

inline Range to_range(const Precise_range& a) {
  return {to_double(a.low, Toward::down), to_double(a.high, Toward::up)};
}

template <class Number>
Bounds<Number> hull(const Bounds<Number>& a, const Bounds<Number>& b) {
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

/// \pre Both enclose the same number.
template <class Number>
Bounds<Number> common(const Bounds<Number>& a, const Bounds<Number>& b) {
  return {std::max(a.low, b.low), std::min(a.high, b.high)};
}

/// \pre The enclosed number is not negative.
template <class Number>
Bounds<Number> not_negative(Bounds<Number> a) {
  if (a.low <= 0) a.low = 0;
  return a;
}

template <class Number>
Bounds<Number> operator-(const Bounds<Number>& a) {
  return {-a.high, -a.low};
}

template <class Number>
Bounds<Number> operator+(const Bounds<Number>& a, const Bounds<Number>& b) {
  return {sum(a.low, b.low, Toward::down), sum(a.high, b.high, Toward::up)};
}

template <class Number>
Bounds<Number> operator-(const Bounds<Number>& a, const Bounds<Number>& b) {
  return {sum(a.low, -b.high, Toward::down), sum(a.high, -b.low, Toward::up)};
}

template <class Number>
Bounds<Number> product_by_signs(const Bounds<Number>& a, const Bounds<Number>& b) {
  if (a.low >= 0) {
    return {product(b.low >= 0 ? a.low : a.high, b.low, Toward::down),
            product(b.high <= 0 ? a.low : a.high, b.high, Toward::up)};
  }
  if (a.high <= 0) return -product_by_signs(-a, b);
  if (b.low >= 0 || b.high <= 0) return product_by_signs(b, a);
  return {std::min(product(a.low, b.high, Toward::down), product(a.high, b.low, Toward::down)),
          std::max(product(a.low, b.low, Toward::up), product(a.high, b.high, Toward::up))};
}

inline Precise_range operator*(const Precise_range& a, const Precise_range& b) {
  return product_by_signs(a, b);
}

inline Range operator*(const Range& a, const Range& b) {
  const double p = a.low * b.low;
  const double q = a.low * b.high;
  const double r = a.high * b.low;
  const double s = a.high * b.high;
  const double low = std::min(std::min(p, q), std::min(r, s));
  const double high = std::max(std::max(p, q), std::max(r, s));
  // The slow way meets infinities, and keeps a bound of exactly zero.
  if (!(std::abs((p + q) + (r + s)) < huge) || low * high == 0) return product_by_signs(a, b);
  return {low - (std::abs(low) * ulp + tiny), high + (std::abs(high) * ulp + tiny)};
}

/// Of the numbers in `a` other than zero.
template <class Number>
Bounds<Number> reciprocal(const Bounds<Number>& a) {
  if (a.low >= 0 && a.high > 0) {
    return not_negative<Number>(
        {reciprocal(a.high, Toward::down), a.low > 0 ? reciprocal(a.low, Toward::up) : infinity});
  }
  if (a.high <= 0 && a.low < 0) return -reciprocal(-a);
  return {-infinity, infinity};
}

template <class Number>
Bounds<Number> operator/(const Bounds<Number>& a, const Bounds<Number>& b) {
  return a * reciprocal(b);
}

template <class Number>
Bounds<Number> abs(const Bounds<Number>& a) {
  if (a.low >= 0) return a;
  if (a.high <= 0) return -a;
  return {0, std::max(-a.low, a.high)};
}

template <class Number>
Bounds<Number> power(const Bounds<Number>& a, unsigned exponent) {
  if (exponent == 0) return {1, 1};
  if (exponent == 1) return a;
  const auto of_size = [exponent](const Number& size, Toward toward) {
    Number result = size;
    for (int bit = 30 - __builtin_clz(exponent); bit >= 0; --bit) {
      result = product(result, result, toward);
      if ((exponent >> bit & 1) != 0) result = product(result, size, toward);
      if (result < 0) result = 0;
    }
    return result;
  };
  if (exponent % 2 == 0) {
    const Bounds<Number> size = abs(a);
    return {of_size(size.low, Toward::down), of_size(size.high, Toward::up)};
  }
  return {a.low < 0 ? -of_size(-a.low, Toward::up) : of_size(a.low, Toward::down),
          a.high < 0 ? -of_size(-a.high, Toward::down) : of_size(a.high, Toward::up)};
}

/// \pre `f` increases, and `a` lies in the closure of its domain.
template <class Number>
Bounds<Number> image(Elementary f, const Bounds<Number>& a) {
  Bounds<Number> result{elementary(f, a.low, Toward::down), elementary(f, a.high, Toward::up)};
  if (result.high <= -infinity) result.high = -huge;  // The logarithm of zero.
  return f == Elementary::sqrt || f == Elementary::exp ? not_negative(std::move(result)) : result;
}

/// On an interval shorter than π each has at most one extremum, where the other changes sign.
template <class Number>
std::pair<Bounds<Number>, Bounds<Number>> sine_and_cosine(const Bounds<Number>& a) {
  using Result = Bounds<Number>;
  const Result unit{-1, 1};
  if (!(a.width() < 6)) return {unit, unit};
  const auto at = [](Elementary f, const Number& x) {
    return Result{elementary(f, x, Toward::down), elementary(f, x, Toward::up)};
  };
  const auto between = [&](Result first, const Result& last, const Result& first_slope,
                           const Result& last_slope) {
    first = common(hull(first, last), unit);
    if (first_slope.high >= 0 && last_slope.low <= 0) first.high = 1;
    if (first_slope.low <= 0 && last_slope.high >= 0) first.low = -1;
    return first;
  };
  const auto on_short = [&](const Result& part) -> std::pair<Result, Result> {
    if (!(part.width() < 3.1)) return {unit, unit};
    const Result sine = at(Elementary::sin, part.low);
    const Result cosine = at(Elementary::cos, part.low);
    if (!(part.low < part.high)) return {common(sine, unit), common(cosine, unit)};
    const Result last_sine = at(Elementary::sin, part.high);
    const Result last_cosine = at(Elementary::cos, part.high);
    return {between(sine, last_sine, cosine, last_cosine),
            between(cosine, last_cosine, -sine, -last_sine)};
  };
  if (a.width() < 3) return on_short(a);
  const auto left = on_short({a.low, a.middle()});
  const auto right = on_short({a.middle(), a.high});
  return {hull(left.first, right.first), hull(left.second, right.second)};
}

}  // namespace oscula::detail
