#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/inner_layers.h"

namespace oscula::io::detail {

/// Splits text into the rows and fields of RFC 4180, with any delimiter. Blanks around a field do
/// not count, and a quote within an unquoted field is an ordinary character.
class Csv_rows {
 public:
  Csv_rows(std::string_view text, std::size_t offset, char delimiter)
      : text_(text), offset_(offset), delimiter_(delimiter) {}

  /// Where the next row starts.
  std::size_t offset() const { return offset_; }
  bool is_done() const { return offset_ >= text_.size(); }

  /// Returns false, with the cause in `fault`, if a quote is left open or followed by text.
  bool read(std::vector<std::string>& fields);
  const char* fault() const { return fault_; }

 private:
  bool read_quoted(std::string& field);
  std::string_view take_plain();

  std::string_view text_;
  std::size_t offset_;
  char delimiter_;
  const char* fault_ = "";
};

/// The text without blanks at its ends, no-break spaces included.
std::string_view without_padding(std::string_view text);

}  // namespace oscula::io::detail
