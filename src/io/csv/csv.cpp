#include "io/csv/csv.h"

#include <map>

#include "support/text.h"

namespace oscula::io::detail {

namespace {

/// Also true for what would lose its own apostrophe to `without_formula_guard`.
bool needs_guard(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of("' ")));
  const bool is_negative_number = text.size() > 1 && text[0] == '-' &&
                                  text.find_first_not_of("0123456789.", 1) == std::string::npos;
  return text.find_first_of("=+-@\t\r\n") == 0 && !is_negative_number;
}

}  // namespace

std::string csv_text(const std::string& text) {
  const bool is_formula = needs_guard(text);
  const bool is_padded = trimmed(text).size() != text.size();
  if (!is_formula && !is_padded && text.find_first_of(",;\t\"\r\n") == std::string::npos)
    return text;
  std::string quoted = is_formula ? "\"'" : "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string without_formula_guard(const std::string& field) {
  return field.substr(field[0] == '\'' && needs_guard(field) ? 1 : 0);
}

std::vector<std::string> distinct_names(std::vector<std::string> names) {
  std::map<std::string, std::size_t> uses;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string stem = names[i].empty() ? "column " + std::to_string(i + 1) : names[i];
    // GDAL and AutoCAD ignore letter case in names.
    std::size_t& count = uses[lower_case(stem)];
    names[i] = stem;
    if (count++ == 0) continue;
    while (!uses.try_emplace(lower_case(names[i] = stem + " #" + std::to_string(count)), 1).second)
      ++count;
  }
  return names;
}

std::string csv_row(const std::vector<std::string>& fields) { return joined(fields, ",") + '\n'; }

}  // namespace oscula::io::detail
