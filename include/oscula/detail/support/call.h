#pragma once

#include <type_traits>
#include <utility>

namespace oscula::detail {

/// Calls a user's function with a value made for it, which it may take in any way: by value, by
/// `auto&`, by const reference or by rvalue reference.
template <class Function, class Value, class... More>
auto call_with(Function& function, Value value, const More&... more) {
  if constexpr (std::is_invocable_v<Function&, Value&, const More&...>) {
    return function(value, more...);
  } else {
    return function(std::move(value), more...);
  }
}

}  // namespace oscula::detail
