#pragma once

#include <charconv>
#include <cmath>
#include <optional>
#include <string_view>

namespace oscula::io::detail {

/// A Z or M value as the nearest double, with NaN for none. Nothing for infinity or other text.
inline std::optional<double> parse_ordinate(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || std::isinf(value))
    return std::nullopt;
  return value;
}

}  // namespace oscula::io::detail
