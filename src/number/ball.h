// Midpoint-radius arithmetic in doubles: the floating-point filter.
//
// The bounds hold in every rounding mode, with or without fused multiply-add, and when subnormal
// numbers are flushed to zero:
// - An operation that neither overflows nor underflows errs by at most `ulp` times its result.
// - Underflow loses less than 2^-1022 a time; products, quotients and roots add `tiny` for that.
//   Sums cover it because every operand that is not an exact stored value has a radius of `tiny`,
//   and `sign` and `lower`/`upper` add one more.
// - A directed rounding mode turns overflow into a finite number. Such a product or quotient has a
//   radius above `huge`, and is made infinite. The midpoints that remain are below 2^1012, so the
//   few sums in a formula cannot overflow.
// - Radii are rounded too. They consist of sums and products of non-negative terms, so after k
//   operations they are short by a factor of at most (1 + ulp)^k. `slack` covers k < 2^20, and is
//   applied wherever a radius is used as a bound.
#pragma once

#include <cmath>
#include <limits>

#include <oscula/detail/geometry/records.h>

namespace oscula::detail {

/// What a filter can say. `unsure` is never taken for zero.
enum class Maybe_sign : int { negative = -1, zero = 0, positive = 1, unsure = 2 };

constexpr bool is_sure(Maybe_sign s) { return s != Maybe_sign::unsure; }
/// \pre is_sure(s)
constexpr int value(Maybe_sign s) { return static_cast<int>(s); }

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double ulp = 0x1p-52;
constexpr double tiny = 0x1p-500;  // Its square is normal, which keeps the filter off slow paths.
constexpr double huge = 0x1p960;
constexpr double slack = 1 + 0x1p-30;
constexpr Ball whole_line{0, infinity};

/// Encloses a number that was rounded once to give `v`.
inline Ball rounded(double v) { return {v, std::abs(v) * ulp + tiny}; }

inline Ball guarded(double mid, double radius) { return {mid, radius < huge ? radius : infinity}; }

inline Ball operator-(Ball a) { return {-a.mid, a.radius}; }

inline Ball operator+(Ball a, Ball b) {
  const double mid = a.mid + b.mid;
  return {mid, a.radius + b.radius + std::abs(mid) * ulp};
}

inline Ball operator-(Ball a, Ball b) { return a + -b; }

/// |(a + α)(b + β) - ab| ≤ |a| |β| + |α| (|b| + |β|).
inline Ball operator*(Ball a, Ball b) {
  const double mid = a.mid * b.mid;
  return guarded(mid, std::abs(a.mid) * b.radius + a.radius * (std::abs(b.mid) + b.radius) +
                          (std::abs(mid) * ulp + tiny));
}

/// |(a + α)/(b + β) - a/b| ≤ (|α| + |a/b| |β|) / (|b| - |β|). Asking for |β| < |b|/4 keeps that
/// difference from magnifying the rounding of β.
inline Ball operator/(Ball a, Ball b) {
  const double spread = b.radius + tiny;
  if (!(4 * spread < std::abs(b.mid))) return whole_line;
  const double mid = a.mid / b.mid;
  const double size = std::abs(mid) + tiny;
  return guarded(mid, (a.radius + tiny + size * spread) / (std::abs(b.mid) - spread) +
                          (std::abs(mid) * ulp + tiny));
}

/// |√(a + α) - √a| = |α| / (√(a + α) + √a) ≤ |α| / √a.
/// \pre The enclosed number is not negative.
inline Ball sqrt(Ball a) {
  if (!(a.mid > tiny)) return whole_line;
  const double mid = std::sqrt(a.mid);
  return guarded(mid, (a.radius + tiny) / mid + (mid * ulp + tiny));
}

inline Ball half(Ball a) { return {a.mid / 2, a.radius / 2 + tiny}; }
/// \pre `sign` is -1, 0 or 1.
inline Ball with_sign(int sign, Ball a) { return {sign * a.mid, a.radius}; }

/// Never `zero`: no filter decides equality.
inline Maybe_sign sign(Ball a) {
  if (!(std::abs(a.mid) > a.radius * slack + 0x1p-1000)) return Maybe_sign::unsure;
  return a.mid > 0 ? Maybe_sign::positive : Maybe_sign::negative;
}

/// Compares stored values. A radius of zero marks an exact double, so two of those can be equal.
inline Maybe_sign compare(Ball a, Ball b) {
  const Maybe_sign result = sign(a - b);
  if (!is_sure(result) && a.radius == 0 && b.radius == 0 && a.mid == b.mid) return Maybe_sign::zero;
  return result;
}

/// A distance from the midpoint that stays outside the ball when the sum is rounded.
inline double reach(Ball a) { return a.radius * slack + std::abs(a.mid) * (2 * ulp) + 0x1p-1000; }
/// Strict bounds, never NaN.
inline double lower(Ball a) { return reach(a) < huge ? a.mid - reach(a) : -infinity; }
inline double upper(Ball a) { return reach(a) < huge ? a.mid + reach(a) : infinity; }

}  // namespace oscula::detail
