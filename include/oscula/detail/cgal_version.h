// Everything that differs between CGAL 5.5 and 6.
#pragma once

#include <CGAL/version.h>

#if CGAL_VERSION_MAJOR >= 6
#include <variant>
#else
#include <boost/variant.hpp>
#endif

namespace oscula::detail {

#if CGAL_VERSION_MAJOR >= 6
template <class... Types>
using Variant = std::variant<Types...>;

template <class T, class... Types>
const T* get_if(const Variant<Types...>& variant) {
  return std::get_if<T>(&variant);
}
#else
template <class... Types>
using Variant = boost::variant<Types...>;

template <class T, class Any_variant>
const T* get_if(const Any_variant& variant) {
  return boost::get<T>(&variant);
}
#endif

}  // namespace oscula::detail
