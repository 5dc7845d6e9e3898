#pragma once

#include <string>
#include <vector>

#include "io/inner_layers.h"

namespace oscula::io::detail {

/// A text field of RFC 4180. One that a spreadsheet would run as a formula gets a leading
/// apostrophe.
std::string csv_text(const std::string& text);

/// Takes that apostrophe off again.
std::string without_formula_guard(const std::string& field);

/// The names of columns, with a number after each that is empty or repeats an earlier one.
std::vector<std::string> distinct_names(std::vector<std::string> names);

/// \pre The fields are numbers, or come from `csv_text`.
std::string csv_row(const std::vector<std::string>& fields);

}  // namespace oscula::io::detail
