#include "io/dxf/Dxf_names.h"

#include <oscula/Error.h>

#include "io/encoding.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// The two bytes of four hexadecimal digits; empty if they are not.
std::string two_bytes(std::string_view digits) {
  if (digits.size() < 4 ||
      std::any_of(digits.begin(), digits.begin() + 4, [](char c) { return hex_value(c) < 0; }))
    return {};
  return {static_cast<char>(16 * hex_value(digits[0]) + hex_value(digits[1])),
          static_cast<char>(16 * hex_value(digits[2]) + hex_value(digits[3]))};
}

/// Takes an escape off the text. Returns nothing, and takes nothing, if it starts with none.
std::string take_escape(std::string_view& text) {
  constexpr std::array<const char*, 5> multibyte{"CP932", "CP950", "CP949", "JOHAB", "CP936"};
  std::size_t length = 0;
  Decoded result{{}, false};
  if (starts_with(text, "\\U+")) {
    std::string units = two_bytes(text.substr(3));
    const bool is_pair = (units[0] & 0xfc) == 0xd8 && starts_with(text.substr(7), "\\U+");
    if (is_pair) units += two_bytes(text.substr(10));
    length = is_pair ? 14 : 7;
    result = decode(units, "UTF-16BE");
  } else if (starts_with(text, "\\M+") && text.size() > 3 && text[3] >= '1' && text[3] <= '5') {
    length = 8;
    result = decode(two_bytes(text.substr(4)), multibyte[text[3] - '1']);
  }
  if (!result.is_whole || result.text.empty()) return {};
  text.remove_prefix(length);
  return result.text;
}

}  // namespace

void Dxf_names::declare_code_page(std::string_view dwgcodepage) {
  const std::string name = lower_case(dwgcodepage);
  const std::string number = name.substr(name.find_last_not_of("0123456789") + 1);
  if (starts_with(name, "ansi") || starts_with(name, "dos")) {
    code_page_ = "CP" + number;
  } else if (starts_with(name, "iso8859")) {
    code_page_ = "ISO-8859-" + number;
  } else if (starts_with(name, "mac")) {
    code_page_ = "MACINTOSH";
  } else if (name == "big5" || name == "gb2312" || name == "johab" || name == "ksc5601") {
    code_page_ = name == "ksc5601" ? "CP949" : name;
  }
}

std::string Dxf_names::to_utf8(std::string_view bytes) {
  const bool is_ascii =
      std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80; });
  if (is_ascii) return std::string(bytes);
  // Many programs write UTF-8 under the default code page, where it would be nonsense.
  const bool is_default = code_page_.empty() || code_page_ == "CP1252";
  if (forced_.empty() && (is_default || (is_unicode_ && is_utf8(bytes)))) {
    has_guessed_ = has_guessed_ || (code_page_.empty() && !is_utf8(bytes));
    return as_utf8(bytes);
  }
  const std::string& encoding = forced_.empty() ? code_page_ : forced_;
  Decoded decoded = decode(bytes, encoding);
  if (!decoded.is_whole)
    throw Error("a name is not valid " + encoding + "; --encoding names another code page");
  return std::move(decoded.text);
}

const std::string& Dxf_names::decode_name(std::string_view bytes) {
  if (const auto found = known_.find(bytes); found != known_.end()) return found->second;
  // Escapes come second, as a backslash may be half of a Shift-JIS character.
  const std::string text = to_utf8(bytes);
  std::string name;
  for (std::string_view rest = text; !rest.empty();) {
    if (const std::string escaped = take_escape(rest); !escaped.empty()) {
      name += escaped;
    } else {
      name += rest.front();
      rest.remove_prefix(1);
    }
  }
  return known_.emplace(bytes, std::move(name)).first->second;
}

}  // namespace oscula::io::detail
