// Exact conversions between Oscula's numbers and those of a CGAL kernel.
#pragma once

#include <sstream>
#include <type_traits>

#include <CGAL/Fraction_traits.h>
#include <CGAL/Sqrt_extension.h>
#include <CGAL/number_utils.h>

#include <oscula/Rational.h>

namespace oscula::detail {

template <template <class> class Expression, class T, class = void>
inline constexpr bool has = false;
template <template <class> class Expression, class T>
inline constexpr bool has<Expression, T, std::void_t<Expression<T>>> = true;

/// `Lazy_exact_nt`
template <class T>
using Lazy_value = decltype(std::declval<const T&>().exact());
/// `Gmpq`
template <class T>
using Gmp_value = decltype(mpq_class(std::declval<const T&>().mpq()));
/// `boost::multiprecision::mpq_rational`
template <class T>
using Boost_gmp_value = decltype(mpq_canonicalize(std::declval<T&>().backend().data()));

template <class Integer>
mpz_class integer_from_text(const Integer& value) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << value;
  return mpz_class(text.str(), 10);
}

template <class Number>
Rational to_rational(const Number& value) {
  if constexpr (has<Lazy_value, Number>) {
    const auto [low, high] = CGAL::to_interval(value);
    return low == high ? Rational(low) : to_rational(value.exact());
  } else if constexpr (has<Gmp_value, Number>) {
    return mpq_class(value.mpq());
  } else if constexpr (has<Boost_gmp_value, Number>) {
    return mpq_class(value.backend().data());
  } else if constexpr (std::is_convertible_v<Number, Rational>) {
    return value;
  } else if constexpr (CGAL::Fraction_traits<Number>::Is_fraction::value) {
    typename CGAL::Fraction_traits<Number>::Numerator_type numerator;
    typename CGAL::Fraction_traits<Number>::Denominator_type denominator;
    typename CGAL::Fraction_traits<Number>::Decompose()(value, numerator, denominator);
    return mpq_class(integer_from_text(numerator), integer_from_text(denominator));
  } else {
    return integer_from_text(value);
  }
}

/// Exact, unless Number is a floating-point type.
template <class Number>
Number from_rational(const Rational& value) {
  if constexpr (has<Lazy_value, Number>) {
    return Number(from_rational<std::decay_t<Lazy_value<Number>>>(value));
  } else if constexpr (std::is_floating_point_v<Number>) {
    return static_cast<Number>(value.to_double());
  } else if constexpr (std::is_same_v<Number, mpq_class>) {
    return value.mpq();
  } else if constexpr (has<Gmp_value, Number> || has<Boost_gmp_value, Number>) {
    return Number(value.mpq().get_mpq_t());
  } else {
    using Fraction = CGAL::Fraction_traits<Number>;
    typename Fraction::Numerator_type numerator;
    typename Fraction::Denominator_type denominator;
    std::istringstream(value.mpq().get_num().get_str()) >> numerator;
    std::istringstream(value.mpq().get_den().get_str()) >> denominator;
    return typename Fraction::Compose()(numerator, denominator);
  }
}

inline const Root_number& to_root_number(const Root_number& value) { return value; }

template <class Number, class Root, class Compares, class Filters>
Root_number to_root_number(const CGAL::Sqrt_extension<Number, Root, Compares, Filters>& value) {
  if (!value.is_extended()) return {to_rational(value.a0()), 0, 0};
  return {to_rational(value.a0()), to_rational(value.a1()), to_rational(value.root())};
}

template <class Number>
Root_number to_root_number(const Number& value) {
  return {to_rational(value), 0, 0};
}

template <class Extension>
Extension from_root_number(const Root_number& value) {
  using Number = typename Extension::NT;
  if (value.b == 0) return Extension(from_rational<Number>(value.a));
  return Extension(from_rational<Number>(value.a), from_rational<Number>(value.b),
                   from_rational<Number>(value.c));
}

}  // namespace oscula::detail
