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

/// Without blanks at its ends. Ctrl-Z, which ends files from DOS, counts as one.
inline std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\r\f\v\x1a";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

inline bool starts_with(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

/// The value of a hexadecimal digit, or -1.
inline int hex_value(char c) {
  if (c >= '0' && c <= '9') return c - '0';
  return (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10 : -1;
}

/// Such as "1 end" or "3 ends".
inline std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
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
