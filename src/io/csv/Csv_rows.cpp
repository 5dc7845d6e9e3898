#include "io/csv/Csv_rows.h"

#include "support/text.h"

namespace oscula::io::detail {

bool Csv_rows::read(std::vector<std::string>& fields) {
  fields.clear();
  do {
    while (!is_done() && text_[offset_] == ' ') ++offset_;
    if (is_done() || text_[offset_] != '"') {
      fields.emplace_back(take_plain());
    } else if (!read_quoted(fields.emplace_back())) {
      return false;
    }
  } while (!is_done() && text_[offset_++] == delimiter_);
  return true;
}

std::string_view Csv_rows::take_plain() {
  const std::size_t start = offset_;
  while (!is_done() && text_[offset_] != delimiter_ && text_[offset_] != '\n') ++offset_;
  return without_padding(text_.substr(start, offset_ - start));
}

bool Csv_rows::read_quoted(std::string& field) {
  for (;;) {
    const std::size_t close = text_.find('"', ++offset_);
    if (close == std::string_view::npos) {
      fault_ = "a quote is never closed";
      return false;
    }
    field += text_.substr(offset_, close - offset_);
    offset_ = close + 1;
    if (is_done() || text_[offset_] != '"') break;
    field += '"';
  }
  fault_ = "text follows a closing quote; a quote within a field must be doubled";
  return take_plain().empty();
}

std::string_view without_padding(std::string_view text) {
  constexpr std::string_view no_break_space = "\xc2\xa0";
  for (;;) {
    text = trimmed(text);
    if (starts_with(text, no_break_space)) {
      text.remove_prefix(2);
    } else if (text.size() >= 2 && text.substr(text.size() - 2) == no_break_space) {
      text.remove_suffix(2);
    } else {
      return text;
    }
  }
}

}  // namespace oscula::io::detail
