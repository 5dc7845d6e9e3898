#pragma once

#include <gmpxx.h>

#include <iosfwd>
#include <string_view>
#include <type_traits>
#include <utility>

#include <oscula/Error.h>
#include <oscula/detail/number/builtin_numbers.h>
#include <oscula/detail/support/link_check.h>
#include <oscula/version.h>

namespace oscula {

/// An exact number. Every built-in number and every GMP number converts to it without rounding, and
/// may stand on either side of its comparisons and arithmetic.
///
///     Rational a = 0.1;                     // the double nearest to one tenth
///     Rational b = Rational::parse("0.1");  // one tenth
///     Rational c = (3 * b + 1) / 2;         // 13/20
class Rational {
  template <class T>
  static constexpr bool is_operand = std::is_same_v<T, Rational> || detail::is_plain_number<T>;
  // The operators are templates so that they never compete with another type's operators, and yield
  // to those that a program defines for Rational itself.
  template <class A, class B>
  using If_operands =
      std::enable_if_t<is_operand<A> && is_operand<B> &&
                           (std::is_same_v<A, Rational> || std::is_same_v<B, Rational>),
                       int>;

 public:
  Rational() = default;
  template <
      class Integer,
      std::enable_if_t<std::is_integral_v<Integer> && !detail::is_wide_number<Integer>, int> = 0>
  Rational(Integer value)
      : value_(static_cast<std::conditional_t<std::is_signed_v<Integer>, long, unsigned long>>(
            value)) {}
  /// \throws Error for NaN and infinity.
  Rational(double value);
  /// A `long double`, a 128-bit integer or a `__float128`. \throws Error for NaN and infinity.
  template <class Wide, std::enable_if_t<detail::is_wide_number<Wide>, int> = 0>
  Rational(Wide value) : value_(detail::value_of_wide(value)) {}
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

  const mpq_class& mpq() const& { return value_; }
  const mpq_class mpq() const&& { return value_; }
  /// The nearest double.
  double to_double() const;

  friend bool operator==(const Rational& a, const Rational& b) { return a.value_ == b.value_; }
  friend bool operator!=(const Rational& a, const Rational& b) { return !(a == b); }
  template <class A, class B, If_operands<A, B> = 0>
  friend bool operator<(const A& a, const B& b) {
    return compare(a, b) < 0;
  }
  template <class A, class B, If_operands<A, B> = 0>
  friend bool operator>(const A& a, const B& b) {
    return compare(a, b) > 0;
  }
  template <class A, class B, If_operands<A, B> = 0>
  friend bool operator<=(const A& a, const B& b) {
    return compare(a, b) <= 0;
  }
  template <class A, class B, If_operands<A, B> = 0>
  friend bool operator>=(const A& a, const B& b) {
    return compare(a, b) >= 0;
  }

  template <class B, If_operands<Rational, B> = 0>
  Rational& operator+=(const B& b) {
    return add(b);
  }
  template <class B, If_operands<Rational, B> = 0>
  Rational& operator-=(const B& b) {
    return subtract(b);
  }
  template <class B, If_operands<Rational, B> = 0>
  Rational& operator*=(const B& b) {
    return multiply(b);
  }
  /// \throws Error for a zero divisor, as `/` does.
  template <class B, If_operands<Rational, B> = 0>
  Rational& operator/=(const B& b) {
    return divide(b);
  }

  template <class A, class B, If_operands<A, B> = 0>
  friend Rational operator+(const A& a, const B& b) {
    Rational result(a);
    result += b;
    return result;
  }
  template <class A, class B, If_operands<A, B> = 0>
  friend Rational operator-(const A& a, const B& b) {
    Rational result(a);
    result -= b;
    return result;
  }
  template <class A, class B, If_operands<A, B> = 0>
  friend Rational operator*(const A& a, const B& b) {
    Rational result(a);
    result *= b;
    return result;
  }
  template <class A, class B, If_operands<A, B> = 0>
  friend Rational operator/(const A& a, const B& b) {
    Rational result(a);
    result /= b;
    return result;
  }
  template <class A, If_operands<A, A> = 0>
  friend Rational operator+(const A& a) {
    return a;
  }
  template <class A, If_operands<A, A> = 0>
  friend Rational operator-(const A& a) {
    return 0 - a;
  }
  template <class A, If_operands<A, A> = 0>
  friend Rational abs(const A& a) {
    return sgn(a.mpq()) < 0 ? 0 - a : a;
  }

 private:
  static int compare(const Rational& a, const Rational& b) { return cmp(a.value_, b.value_); }
  Rational& add(const Rational& b);
  Rational& subtract(const Rational& b);
  Rational& multiply(const Rational& b);
  Rational& divide(const Rational& b);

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
