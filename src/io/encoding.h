// From the bytes of a file to UTF-8.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/inner_layers.h"

namespace oscula::io::detail {

struct Decoded {
  std::string text;  ///< As far as the bytes were valid.
  bool is_whole;
};

/// \throws Error if iconv does not know the encoding.
Decoded decode(std::string_view bytes, const std::string& encoding);

/// Decodes text that shows its encoding: by a byte-order mark, or UTF-16 by the zero bytes in its
/// first character.
std::optional<Decoded> decode_marked(std::string_view bytes);

bool is_utf8(std::string_view bytes);

/// Takes each byte that is no part of a UTF-8 character as Windows-1252.
std::string as_utf8(std::string_view bytes);

/// What to tell the user when `as_utf8` has had to guess.
constexpr const char* guessed_encoding_note =
    "the text is not UTF-8, so it was read as Windows-1252; --encoding names another code page";

}  // namespace oscula::io::detail
