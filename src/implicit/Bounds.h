// Interval arithmetic by end points: `Range` in doubles, and the functions that it shares with
// `Interval`. Unlike a Ball, a Range stays tight when it is wide, and keeps one bound when the
// other is infinite.
//
// The operations on doubles need `Default_arithmetic`.
#pragma once

#include <algorithm>
#include <type_traits>
#include <utility>

#include "implicit/rounding.h"
#include "number/Interval.h"

namespace oscula::detail {

/// An `Interval` of doubles. `low` may be -∞ and `high` +∞; neither is NaN.
class Range {
 public:
  using End = double;

  /// Zero.
  Range() = default;
  Range(double low, double high) : low_(low), high_(high) {}

  const double& low() const { return low_; }
  const double& high() const { return high_; }
  /// \pre is_finite()
  double middle() const { return std::clamp(low_ / 2 + high_ / 2, low_, high_); }
  double width() const { return sum(high_, -low_, Toward::up); }

  bool is_finite() const { return low_ > -infinity && high_ < infinity; }
  /// 0 if it is not known.
  int sure_sign() const { return low_ > 0 ? 1 : high_ < 0 ? -1 : 0; }
  bool has_zero() const { return low_ <= 0 && high_ >= 0; }

  friend Range operator-(const Range& a) { return {-a.high_, -a.low_}; }
  friend Range operator+(const Range& a, const Range& b) {
    return {sum(a.low_, b.low_, Toward::down), sum(a.high_, b.high_, Toward::up)};
  }
  friend Range operator-(const Range& a, const Range& b) { return a + -b; }

 private:
  double low_ = 0;
  double high_ = 0;
};

/// The interval whose ends are doubles, or `Precise`.
template <class Number>
using Bounds = std::conditional_t<std::is_same_v<Number, double>, Range, Interval>;

inline Range to_range(const Interval& a) {
  return {to_double(a.low(), Toward::down), to_double(a.high(), Toward::up)};
}

inline Interval to_interval(const Range& a) { return {Precise(a.low()), Precise(a.high())}; }

template <class Number>
Bounds<Number> between(Number low, Number high) {
  return {std::move(low), std::move(high)};
}

template <class Number>
Bounds<Number> exactly(const Number& value) {
  return {value, value};
}

template <class Number>
Bounds<Number> all_numbers() {
  return between<Number>(-infinity, infinity);
}

// From here on, B is Range or Interval.

template <class B, class Number = typename B::End>
B hull(const B& a, const B& b) {
  return {std::min(a.low(), b.low()), std::max(a.high(), b.high())};
}

/// \pre Both enclose the same number.
template <class B, class Number = typename B::End>
B common(const B& a, const B& b) {
  return {std::max(a.low(), b.low()), std::min(a.high(), b.high())};
}

/// \pre The enclosed number is not negative.
template <class B, class Number = typename B::End>
B not_negative(B a) {
  if (a.low() > 0) return a;
  return between<Number>(0, a.high());
}

inline Range operator*(const Range& a, const Range& b) {
  const double p = a.low() * b.low();
  const double q = a.low() * b.high();
  const double r = a.high() * b.low();
  const double s = a.high() * b.high();
  const double low = std::min(std::min(p, q), std::min(r, s));
  const double high = std::max(std::max(p, q), std::max(r, s));
  // The slow way meets infinities, and keeps a bound of exactly zero.
  if (!(std::abs((p + q) + (r + s)) < huge) || low * high == 0) return product_by_signs(a, b);
  return {low - (std::abs(low) * ulp + tiny), high + (std::abs(high) * ulp + tiny)};
}

/// Of the numbers in `a` other than zero.
template <class B, class Number = typename B::End>
B reciprocal(const B& a) {
  if (a.low() >= 0 && a.high() > 0) {
    return not_negative(
        between<Number>(reciprocal(a.high(), Toward::down),
                        a.low() > 0 ? reciprocal(a.low(), Toward::up) : Number(infinity)));
  }
  if (a.high() <= 0 && a.low() < 0) return -reciprocal(-a);
  return all_numbers<Number>();
}

inline Range operator/(const Range& a, const Range& b) { return a * reciprocal(b); }

template <class B, class Number = typename B::End>
B abs(const B& a) {
  if (a.low() >= 0) return a;
  if (a.high() <= 0) return -a;
  return between<Number>(0, std::max(-a.low(), a.high()));
}

template <class B, class Number = typename B::End>
B power(const B& a, unsigned exponent) {
  if (exponent == 0) return exactly<Number>(1);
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
    const B size = abs(a);
    return {of_size(size.low(), Toward::down), of_size(size.high(), Toward::up)};
  }
  return {a.low() < 0 ? -of_size(-a.low(), Toward::up) : of_size(a.low(), Toward::down),
          a.high() < 0 ? -of_size(-a.high(), Toward::down) : of_size(a.high(), Toward::up)};
}

/// \pre `f` increases, and `a` lies in the closure of its domain.
template <class B, class Number = typename B::End>
B image(Elementary f, const B& a) {
  Number high = elementary(f, a.high(), Toward::up);
  if (high <= -infinity) high = -huge;  // The logarithm of zero.
  B result{elementary(f, a.low(), Toward::down), std::move(high)};
  return f == Elementary::sqrt || f == Elementary::exp ? not_negative(std::move(result)) : result;
}

/// On an interval shorter than π each has at most one extremum, where the other changes sign.
template <class B, class Number = typename B::End>
std::pair<B, B> sine_and_cosine(const B& a) {
  const B unit = between<Number>(-1, 1);
  if (!(a.width() < 6)) return {unit, unit};
  const auto at = [](Elementary f, const Number& x) {
    return B{elementary(f, x, Toward::down), elementary(f, x, Toward::up)};
  };
  const auto joining = [&](B first, const B& last, const B& first_slope, const B& last_slope) {
    first = common(hull(first, last), unit);
    if (first_slope.high() >= 0 && last_slope.low() <= 0) first = between<Number>(first.low(), 1);
    if (first_slope.low() <= 0 && last_slope.high() >= 0) first = between<Number>(-1, first.high());
    return first;
  };
  const auto on_short = [&](const B& part) -> std::pair<B, B> {
    if (!(part.width() < 3.1)) return {unit, unit};
    const B sine = at(Elementary::sin, part.low());
    const B cosine = at(Elementary::cos, part.low());
    if (!(part.low() < part.high())) return {common(sine, unit), common(cosine, unit)};
    const B last_sine = at(Elementary::sin, part.high());
    const B last_cosine = at(Elementary::cos, part.high());
    return {joining(sine, last_sine, cosine, last_cosine),
            joining(cosine, last_cosine, -sine, -last_sine)};
  };
  if (a.width() < 3) return on_short(a);
  const auto left = on_short({a.low(), a.middle()});
  const auto right = on_short({a.middle(), a.high()});
  return {hull(left.first, right.first), hull(left.second, right.second)};
}

}  // namespace oscula::detail
