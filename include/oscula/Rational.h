#pragma once

#include <gmpxx.h>

#include <iosfwd>
#include <string_view>
#include <type_traits>
#include <utility>

#include <oscula/Error.h>

namespace oscula {

/// An exact input value. Integers, doubles and GMP rationals convert to it without rounding.
///
///     Rational a = 0.1;                     // the double nearest to one tenth
///     Rational b = Rational::parse("0.1");  // one tenth
class Rational {
 public:
  Rational() = default;
  template <class Integer, std::enable_if_t<std::is_integral_v<Integer>, int> = 0>
  Rational(Integer value)
      : value_(static_cast<std::conditional_t<std::is_signed_v<Integer>, long, unsigned long>>(
            value)) {}
  /// \throws Error for NaN and infinity.
  Rational(double value);
  /// \throws Error for a zero denominator.
  Rational(mpq_class value);
  /// Any other GMP integer, rational or expression.
  template <class Tag, class Expression>
  Rational(const __gmp_expr<Tag, Expression>& value) : Rational(mpq_class(value)) {}

  /// Reads a decimal (`-2.5e-3`) or a fraction of two decimals (`1/3`).
  /// \throws Error for any other text, and past `max_digits` or `max_exponent`.
  static Rational parse(std::string_view text);
  static constexpr int max_digits = 5000;
  static constexpr int max_exponent = 5000;

  const mpq_class& mpq() const { return value_; }
  /// The nearest double.
  double to_double() const;

  friend bool operator==(const Rational& a, const Rational& b) { return a.value_ == b.value_; }
  friend bool operator!=(const Rational& a, const Rational& b) { return !(a == b); }

 private:
  mpq_class value_;
};

std::ostream& operator<<(std::ostream& out, const Rational& value);

/// The number a + b√c, with c ≥ 0. Every coordinate in an arrangement has this form.
struct Root_number {
  Rational a;
  Rational b;
  Rational c;
};

}  // namespace oscula
