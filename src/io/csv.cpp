#include "io/csv.h"

#include "support/text.h"

namespace oscula::io::detail {

std::string csv_text(const std::string& text) {
  const bool is_negative_number = text.size() > 1 && text[0] == '-' &&
                                  text.find_first_not_of("0123456789.", 1) == std::string::npos;
  const bool is_formula = text.find_first_of("=+-@\t\r") == 0 && !is_negative_number;
  if (!is_formula && text.find_first_of(",;\"\r\n") == std::string::npos) return text;
  std::string quoted = is_formula ? "\"'" : "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string csv_row(const std::vector<std::string>& fields) {
  return oscula::detail::joined(fields, ",") + '\n';
}

}  // namespace oscula::io::detail
