// Tight balls around exact numbers.
#pragma once

#include <gmpxx.h>

#include <optional>

#include "number/ball.h"
#include "number/integers.h"

namespace oscula::detail {

double nearest_double(const mpq_class& value);

/// A ball about the nearest double, of radius zero if `value` is zero, or a double between 2^-1000
/// and 2^1000 in size.
Ball enclose(const mpq_class& value);
/// The same for a fraction that need not be in lowest terms. \pre The denominator is positive.
Ball enclose_quotient(Integer_view numerator, Integer_view denominator);

/// The midpoint of a result of `enclose`, or NaN if it is too large for the filter. Suits
/// `rounded`.
inline double filter_value(Ball nearest) {
  return nearest.radius < infinity ? nearest.mid : std::numeric_limits<double>::quiet_NaN();
}

/// A positive or negative number m 2^e with a far wider range than a double. Each operation has the
/// relative error of one double operation.
class Scaled_double {
 public:
  /// Truncates, with a relative error below `ulp`.
  explicit Scaled_double(Integer_view z);

  Scaled_double operator*(Scaled_double b) const {
    return {mantissa_ * b.mantissa_, exponent_ + b.exponent_};
  }
  Scaled_double operator/(Scaled_double b) const {
    return {mantissa_ / b.mantissa_, exponent_ - b.exponent_};
  }
  Scaled_double operator+(Scaled_double b) const;
  Scaled_double operator-() const { return {-mantissa_, exponent_}; }
  Scaled_double sqrt() const;
  double to_double() const;

 private:
  Scaled_double(double mantissa, long exponent) : mantissa_(mantissa), exponent_(exponent) {}

  double mantissa_ = 0;
  long exponent_ = 0;
};

/// (a + b√r) / w within a relative error of 12 ulp, or nothing if Integer is too narrow.
///
/// b√r is off by 4.5 ulp: 1 for b, 0.5 + 1 for the root, 1 for the product, and second-order terms.
/// A sum of like signs adds 1. Unlike signs would cancel, so they go through the conjugate
/// (a² - b²r) / (a - b√r), which adds 2. The division by w adds 2 more.
template <class Integer>
std::optional<double> approximate(const Integer& a, const Integer& b, const Integer& r,
                                  const Integer& w) {
  if (a.lost() || b.lost() || r.lost() || w.lost()) return std::nullopt;
  const Scaled_double whole(a.view());
  const Scaled_double root = Scaled_double(b.view()) * Scaled_double(r.view()).sqrt();
  const Scaled_double divisor(w.view());
  if (a.sign() * b.sign() * r.sign() >= 0) return ((whole + root) / divisor).to_double();
  const Integer norm = a * a - b * b * r;
  if (norm.lost()) return std::nullopt;
  return (Scaled_double(norm.view()) / (whole + -root) / divisor).to_double();
}

/// Encloses the number behind a result of `approximate`.
inline Ball enclose_approximation(double v) {
  return guarded(v, std::abs(v) * (13 * ulp) + 0x1p-1000);
}

}  // namespace oscula::detail
