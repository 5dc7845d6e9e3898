#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/inner_layers.h"

namespace oscula::io::detail {

/// Reads the numbers of one table, which has either decimal points or decimal commas, and may group
/// thousands. "1.234" and "1,234" can mean either, so all numbers are shown to `study` first.
class Csv_numbers {
 public:
  /// `mark` is the decimal mark that the user gave, or 0.
  Csv_numbers(char mark, char delimiter)
      : mark_(mark), usual_mark_(delimiter == ';' ? ',' : '.'), has_groups_(mark != 0) {}

  void study(std::string_view text);
  bool knows_mark() const { return mark_ != 0; }
  /// The number with a decimal point and no groups, for `Rational::parse`.
  /// \throws Error if it has the wrong mark, or might be either of two numbers.
  std::string plain(std::string_view text) const;
  /// The same for a label, if that gives a number as JSON writes it and leaves no doubt.
  std::optional<std::string> as_json(std::string_view text) const;

 private:
  char mark_;
  char usual_mark_;
  bool has_groups_;  ///< Whether the other mark is known to group thousands.
};

}  // namespace oscula::io::detail
