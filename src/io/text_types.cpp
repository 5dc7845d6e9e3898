#include "io/text_types.h"

#include <algorithm>
#include <array>

namespace oscula::io::detail {
namespace {

/// Whether the text starts as the pattern does, in which 9 stands for any digit.
bool starts_like(std::string_view text, std::string_view pattern) {
  return text.size() >= pattern.size() &&
         std::equal(pattern.begin(), pattern.end(), text.begin(), [](char wanted, char c) {
           return wanted == '9' ? c >= '0' && c <= '9' : c == wanted;
         });
}

int two_digits(std::string_view text, std::size_t at) {
  return 10 * (text[at] - '0') + (text[at + 1] - '0');
}

bool take_date(std::string_view& text) {
  if (!starts_like(text, "9999-99-99")) return false;
  const int year = 100 * two_digits(text, 0) + two_digits(text, 2);
  const int month = two_digits(text, 5);
  const int day = two_digits(text, 8);
  const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
  const std::array<int, 12> days{31, is_leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  if (year == 0 || month < 1 || month > 12 || day < 1 || day > days[month - 1]) return false;
  text.remove_prefix(10);
  return true;
}

bool take_time(std::string_view& text) {
  if (!starts_like(text, "99:99:99") || two_digits(text, 0) > 23 || two_digits(text, 3) > 59 ||
      two_digits(text, 6) > 59) {
    return false;
  }
  text.remove_prefix(8);
  if (starts_like(text, ".9"))
    text.remove_prefix(std::min(text.size(), text.find_first_not_of("0123456789", 1)));
  return true;
}

bool is_time_zone(std::string_view text) {
  if (text.empty() || text == "Z") return true;
  return text.size() == 6 && (starts_like(text, "+99:99") || starts_like(text, "-99:99")) &&
         two_digits(text, 1) <= 14 && two_digits(text, 4) <= 59;
}

}  // namespace

Field_type type_of_text(std::string_view text) {
  if (!take_date(text))
    return take_time(text) && text.empty() ? Field_type::time : Field_type::text;
  if (text.empty()) return Field_type::date;
  if (text[0] != 'T') return Field_type::text;
  text.remove_prefix(1);
  return take_time(text) && is_time_zone(text) ? Field_type::date_time : Field_type::text;
}

}  // namespace oscula::io::detail
