#include "io/exact/exact_format.h"

#include "io/encoding.h"
#include "support/text.h"

namespace oscula::io::detail {

std::string quoted_bytes(std::string_view text) {
  const bool is_text = is_utf8(text);
  std::string result = "\"";
  for (const unsigned char c : text) {
    if (c < ' ' || c == '"' || c == '\\' || c == 0x7f || (c > 0x7f && !is_text)) {
      result += {'\\', "0123456789abcdef"[c / 16], "0123456789abcdef"[c % 16]};
    } else {
      result += static_cast<char>(c);
    }
  }
  return result + '"';
}

std::string unquoted_bytes(std::string_view text) {
  if (text.size() < 2 || text.front() != '"' || text.back() != '"') {
    throw Error("expected a name in quotes, not " + quote(text));
  }
  std::string result;
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] != '\\') {
      result += text[i];
    } else if (hex_value(text[i + 1]) >= 0 && hex_value(text[i + 2]) >= 0) {
      result += static_cast<char>(16 * hex_value(text[i + 1]) + hex_value(text[i + 2]));
      i += 2;
    } else {
      throw Error("a backslash in a name must have two hexadecimal digits after it");
    }
  }
  return result;
}

std::string_view take_first_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find(' '));
  text = trimmed(text.substr(word.size()));
  return word;
}

std::string exact_format_header(unsigned version, const Coordinate_system& system,
                                const std::string& unit) {
  std::string lines;
  if (!system.code.empty()) lines += "system " + quoted_bytes(system.code) + '\n';
  if (!system.definition.empty()) lines += "definition " + quoted_bytes(system.definition) + '\n';
  if (system.is_geographic) lines += "geographic\n";
  if (!unit.empty()) lines += "unit " + quoted_bytes(unit) + '\n';
  return std::string(exact_format_mark) + ' ' +
         std::to_string(lines.empty() ? version : std::max(version, 2U)) + '\n' + lines;
}

}  // namespace oscula::io::detail
