// Real functions of x, y, z and w, in a form that can be enclosed and differentiated.
//
//     Function f("x^2 + y^2 = 1");
//     Function g([](auto x, auto y) { return sin(x) - y; });
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>
#include <type_traits>

#include <oscula/Rational.h>

namespace oscula {
namespace detail {
struct Tape;
class Tracer;
}  // namespace detail

/// What a callable computes with while a Function records it. It has no value, so it cannot be
/// compared. Making or using one outside that call throws Error.
class Term {
 public:
  Term() : Term(0) {}
  /// The exact value of an integer, a double or a Rational.
  template <class Number, std::enable_if_t<std::is_convertible_v<Number, Rational>, int> = 0>
  Term(const Number& value) : Term(constant(value)) {}
  static Term pi();

  friend Term operator+(Term a) { return a; }
  friend Term operator-(Term a);
  friend Term operator+(Term a, Term b);
  friend Term operator-(Term a, Term b);
  friend Term operator*(Term a, Term b);
  friend Term operator/(Term a, Term b);
  Term& operator+=(Term b) { return *this = *this + b; }
  Term& operator-=(Term b) { return *this = *this - b; }
  Term& operator*=(Term b) { return *this = *this * b; }
  Term& operator/=(Term b) { return *this = *this / b; }

  /// Any base may have a constant integer exponent. Another positive rational constant needs a
  /// base that is not negative, and every other exponent a positive one.
  friend Term pow(Term base, Term exponent);
  friend Term sqrt(Term a);
  friend Term exp(Term a);
  friend Term log(Term a);
  friend Term sin(Term a);
  friend Term cos(Term a);
  friend Term tan(Term a);
  friend Term atan(Term a);
  friend Term abs(Term a);

 private:
  friend class detail::Tracer;
  Term(std::uint32_t trace, std::uint32_t step) : trace_(trace), step_(step) {}
  static Term constant(const Rational& value);

  std::uint32_t trace_;
  std::uint32_t step_;
};

/// An immutable function. Copies are cheap, and any number of threads may use one.
class Function {
 public:
  static constexpr int max_variables = 4;
  static constexpr int max_operations = 200'000;
  static constexpr int max_nesting = 200;
  static constexpr int max_exponent = 100'000;

  /// Reads an expression, or `left = right` as their difference.
  /// \throws Error with the position and the cause.
  explicit Function(std::string_view text);

  /// Calls `callable` once, with as few Terms as it accepts, for x, y, z and w in turn.
  template <class Callable,
            std::enable_if_t<!std::is_convertible_v<const Callable&, std::string_view>, int> = 0>
  explicit Function(const Callable& callable)
      : tape_(trace([&callable](const Variables& all) { return call(callable, all, all[0]); })) {}

  /// 0 for a constant, and otherwise 1 to 4 as the last variable in it is x, y, z or w.
  int dimension() const;

  /// The value in plain doubles, without an error bound. NaN or infinite outside the domain.
  double operator()(double x, double y = 0, double z = 0, double w = 0) const;

 private:
  friend class detail::Tracer;
  using Variables = std::array<Term, max_variables>;

  template <class Callable, class... Terms>
  static Term call(const Callable& callable, const Variables& all, Terms... first) {
    if constexpr (sizeof...(first) == max_variables ||
                  std::is_invocable_v<const Callable&, Terms...>) {
      return callable(first...);
    } else {
      return call(callable, all, first..., all[sizeof...(first)]);
    }
  }
  static std::shared_ptr<const detail::Tape> trace(
      const std::function<Term(const Variables&)>& body);

  std::shared_ptr<const detail::Tape> tape_;
};

}  // namespace oscula
