// Small helpers for input text and the messages about it.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace oscula::detail {

/// A piece of input as a message shows it: in quotes, short, and without control characters.
inline std::string quote(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::size_t length = std::min(text.size(), longest);
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  std::string result = "'";
  for (const char c : text.substr(0, length)) {
    result += static_cast<unsigned char>(c) < ' ' || c == '\x7f' ? '?' : c;
  }
  return result + (length < text.size() ? "...'" : "'");
}

/// ASCII only, whatever the locale.
inline std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

}  // namespace oscula::detail
