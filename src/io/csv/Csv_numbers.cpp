#include "io/csv/Csv_numbers.h"

#include <algorithm>

#include "features/tables.h"
#include "io/csv/Csv_rows.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

char other_than(char mark) { return mark == '.' ? ',' : '.'; }

/// With a plain minus, and a plain blank for each space or apostrophe that groups thousands.
std::string plain_number(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, char>, 6> spellings{{{"\u2212", '-'},
                                                                        {"\u00a0", ' '},
                                                                        {"\u202f", ' '},
                                                                        {"\u2009", ' '},
                                                                        {"\u2019", ' '},
                                                                        {"'", ' '}}};
  const auto is_usual = [](char c) { return c >= '+' && c <= '9'; };
  if (std::all_of(text.begin(), text.end(), is_usual)) return std::string(text);
  std::string result;
  for (text = without_padding(text); !text.empty();) {
    const auto* found = std::find_if(spellings.begin(), spellings.end(), [text](const auto& s) {
      return text[0] == s.first[0] && starts_with(text, s.first);
    });
    result += found != spellings.end() ? found->second : text[0];
    text.remove_prefix(found != spellings.end() ? found->first.size() : 1);
  }
  return result;
}

/// Whether the text is a whole number with `separator` before each three digits.
bool is_grouped(std::string_view text, char separator) {
  text.remove_prefix(text.find_first_of("+-") == 0 ? 1 : 0);
  if (text.size() < 5 || text.size() % 4 == 0 || text[0] == '0') return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_digit = text[i] >= '0' && text[i] <= '9';
    if ((text.size() - i) % 4 == 0 ? text[i] != separator : !is_digit) return false;
  }
  return true;
}

}  // namespace

void Csv_numbers::study(std::string_view text) {
  const std::string number = plain_number(text);
  const std::size_t last = number.find_last_of(".,");
  if (last == nowhere) return;
  const bool is_whole = is_grouped(number, number[last]);
  const bool has_two_marks = number.find_first_of(".,") != last;
  if (is_whole && !has_two_marks) return;
  const char mark = is_whole ? other_than(number[last]) : number[last];
  if (mark_ == 0) mark_ = mark;
  has_groups_ = has_groups_ || (has_two_marks && mark == mark_);
}

std::string Csv_numbers::plain(std::string_view text) const {
  std::string number = plain_number(text);
  const char mark = mark_ != 0 ? mark_ : usual_mark_;
  const char other = other_than(mark);
  const std::string_view whole = std::string_view(number).substr(0, number.find(mark));
  const char separator = is_grouped(whole, other) ? other : is_grouped(whole, ' ') ? ' ' : 0;
  if (separator == other && !has_groups_) {
    throw Error(quote(text) + " is ambiguous: its '" + other +
                "' may mark decimals or thousands; --decimal point or --decimal comma says which");
  }
  const auto end_of_whole = number.begin() + whole.size();
  number.erase(std::remove(number.begin(), end_of_whole, separator), end_of_whole);
  if (number.find(other) != nowhere) {
    throw Error(quote(text) + " is not a number in a table whose decimal mark is '" + mark + "'");
  }
  // A spreadsheet shows a date as 1/2, so no fraction is taken for a number.
  if (number.find('/') != nowhere) throw Error(quote(text) + " is not a decimal number");
  std::replace(number.begin(), number.end(), ',', '.');
  return number;
}

std::optional<std::string> Csv_numbers::as_json(std::string_view text) const {
  std::string number(text);
  const char mark = mark_ != 0 ? mark_ : usual_mark_;
  if (is_grouped(text.substr(0, text.find(mark)), other_than(mark))) {
    if (!has_groups_) return std::nullopt;
    const auto end_of_whole = std::find(number.begin(), number.end(), mark);
    number.erase(std::remove(number.begin(), end_of_whole, other_than(mark)), end_of_whole);
  }
  std::replace(number.begin(), number.end(), mark, '.');
  if (!is_json_number(number)) return std::nullopt;
  return number;
}

}  // namespace oscula::io::detail
