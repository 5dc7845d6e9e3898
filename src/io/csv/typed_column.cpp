#include "io/csv/typed_column.h"

#include "features/tables.h"
#include "io/text_types.h"

namespace oscula::io::detail {
namespace {

/// Adds the value, unless it is only text.
bool add_typed(std::string_view text, const Csv_numbers& numbers, Field& field) {
  if (const std::optional<std::string> number = numbers.as_json(text)) {
    const Field_type type = type_of_number(*number);
    // A long row of digits, or the likes of 12E3, is a code more often than a quantity.
    const bool is_code = type == Field_type::real &&
                         number->find_first_of(".+") == std::string::npos &&
                         number->find('-', 1) == std::string::npos;
    if (!is_code) field.add(type, *number);
    return !is_code;
  }
  const bool is_special = text == "NaN" || text == "Infinity" || text == "-Infinity";
  const Field_type type = text == "true" || text == "false" ? Field_type::boolean
                          : is_special                      ? Field_type::real
                                                            : type_of_text(text);
  field.add(type, text);
  return field.type() != Field_type::text;
}

}  // namespace

Field typed_column(const Field& texts, Csv_numbers numbers) {
  // A label such as "1,2" may be a list, so it is no evidence of decimal commas.
  for (std::size_t row = 0; row < texts.size() && !numbers.knows_mark(); ++row) {
    if (is_json_number(texts.text(row))) numbers.study(texts.text(row));
  }
  Field typed(texts.name());
  for (std::size_t row = 0; row < texts.size(); ++row) {
    if (texts.is_null(row)) {
      typed.add_null();
    } else if (!add_typed(texts.text(row), numbers, typed) || typed.type() == Field_type::text) {
      return texts;
    }
  }
  return typed;
}

}  // namespace oscula::io::detail
