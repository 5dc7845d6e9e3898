// Small helpers for input text and the messages about it.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace oscula::detail {

/// Without control characters, which a terminal would obey.
inline std::string printable(std::string_view text) {
  std::string result(text);
  std::replace_if(
      result.begin(), result.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, '?');
  return result;
}

/// A piece of input as a message shows it: in quotes, short and printable.
inline std::string quote(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::size_t length = std::min(text.size(), longest);
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  return "'" + printable(text.substr(0, length)) + (length < text.size() ? "...'" : "'");
}

/// ASCII only, whatever the locale.
inline std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

/// With its dot, in lower case.
inline std::string extension_of(const std::filesystem::path& file) {
  return lower_case(file.extension().string());
}

inline std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string result;
  for (const std::string& part : parts) {
    if (&part != parts.data()) result += separator;
    result += part;
  }
  return result;
}

/// The shortest decimal that reads back as this double, or else in the given format.
template <class... Format>
std::string to_text(double value, Format... format) {
  std::array<char, 400> text;
  return {text.begin(), std::to_chars(text.begin(), text.end(), value, format...).ptr};
}

}  // namespace oscula::detail
