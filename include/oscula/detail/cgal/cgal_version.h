// Everything that differs between CGAL 5.5 and 6.
#pragma once

#include <type_traits>
#include <utility>

#include <CGAL/version.h>

#if CGAL_VERSION_MAJOR >= 6
#include <optional>
#include <variant>
#else
#include <boost/optional.hpp>
#include <boost/variant.hpp>
#endif

namespace oscula::detail {

#if CGAL_VERSION_MAJOR >= 6
template <class... Types>
using Variant = std::variant<Types...>;
template <class T>
using Optional = std::optional<T>;

template <class T, class... Types>
const T* get_if(const Variant<Types...>& variant) {
  return std::get_if<T>(&variant);
}
#else
template <class... Types>
using Variant = boost::variant<Types...>;
template <class T>
using Optional = boost::optional<T>;

template <class T, class Any_variant>
const T* get_if(const Any_variant& variant) {
  return boost::get<T>(&variant);
}
#endif

/// Writes one of a functor's results. CGAL 5 expects the variant `Result`. CGAL 6 expects the value
/// itself, but only the variant converts to a `CGAL::Object`.
template <class Result, class Output_iterator, class Value>
void put(Output_iterator& out, Value value) {
  if constexpr (CGAL_VERSION_MAJOR >= 6 && std::is_assignable_v<decltype(*out++), Value>) {
    *out++ = std::move(value);
  } else {
    *out++ = Result(std::move(value));
  }
}

}  // namespace oscula::detail
