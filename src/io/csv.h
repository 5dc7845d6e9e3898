#pragma once

#include <string>
#include <vector>

namespace oscula::io::detail {

/// A text field of RFC 4180. One that a spreadsheet would run as a formula gets a leading
/// apostrophe.
std::string csv_text(const std::string& text);

/// \pre The fields are numbers, or come from `csv_text`.
std::string csv_row(const std::vector<std::string>& fields);

}  // namespace oscula::io::detail
