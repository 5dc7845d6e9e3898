// Numbers and text, as the writers print them.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "approximate/Xy.h"
#include "io/inner_layers.h"

namespace oscula::io::detail {

/// The shortest decimal that reads back as this double. It has an exponent only below 1e-7 and from
/// 1e15 on, and zero has no sign.
void print_number(std::string& out, double value);

inline void print_pair(std::string& out, Xy p, char separator = ' ') {
  print_number(out, p.x);
  out += separator;
  print_number(out, p.y);
}

inline void print_all(std::string& out, std::initializer_list<std::string_view> texts) {
  for (const std::string_view text : texts) out += text;
}

/// The text itself if it is UTF-8, and else what `as_utf8` makes of it, which is kept in `storage`.
std::string_view valid_text(std::string_view text, std::string& storage);

}  // namespace oscula::io::detail
