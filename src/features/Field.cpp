#include <oscula/Field.h>

#include <cmath>

#include <oscula/Rational.h>

#include "features/tables.h"
#include "support/text.h"

namespace oscula {
namespace {

bool is_integer(std::string_view text) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size();
}

bool is_spelled_right(Field_type type, std::string_view text) {
  switch (type) {
    case Field_type::null: return text.empty();
    case Field_type::boolean: return text == "true" || text == "false";
    case Field_type::integer: return detail::is_json_number(text) && is_integer(text);
    case Field_type::real:
      return detail::is_json_number(text) || text == "NaN" || text == "Infinity" ||
             text == "-Infinity";
    default: return true;
  }
}

}  // namespace

bool detail::is_json_number(std::string_view text) {
  std::size_t at = 0;
  const auto take = [&](std::string_view any) {
    const bool is_there = at < text.size() && any.find(text[at]) != std::string_view::npos;
    at += is_there ? 1 : 0;
    return is_there;
  };
  const auto take_digits = [&] {
    const std::size_t start = at;
    while (at < text.size() && text[at] >= '0' && text[at] <= '9') ++at;
    return at != start;
  };
  take("-");
  if (!take("0") && !take_digits()) return false;
  if (take(".") && !take_digits()) return false;
  if (take("eE")) {
    take("+-");
    if (!take_digits()) return false;
  }
  return at == text.size();
}

Field_type detail::type_of_number(std::string_view text) {
  return is_integer(text) ? Field_type::integer : Field_type::real;
}

Field_type Field::type(std::size_t row) const {
  if (row >= size())
    throw Error("the field " + detail::quote(name_) + " has no row " + std::to_string(row));
  return types_[row];
}

std::string_view Field::text(std::size_t row) const {
  if (is_null(row)) return {};
  const std::size_t start = row == 0 ? 0 : ends_[row - 1];
  return std::string_view(texts_).substr(start, ends_[row] - start);
}

std::int64_t Field::integer(std::size_t row) const {
  const std::string_view digits = text(row);
  if (types_[row] != Field_type::integer)
    throw Error("the field " + detail::quote(name_) + " holds " + detail::quote(digits) +
                ", which is no integer");
  std::int64_t value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

double Field::real(std::size_t row) const {
  const std::string_view digits = text(row);
  if (!detail::is_numeric(types_[row]))
    throw Error("the field " + detail::quote(name_) + " holds " + detail::quote(digits) +
                ", which is no number");
  double value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return error == std::errc() ? value : Rational::parse(digits).to_double();
}

void Field::add_integer(std::int64_t value) { add(Field_type::integer, std::to_string(value)); }

void Field::add_real(double value) {
  if (std::isnan(value)) return add(Field_type::real, "NaN");
  if (std::isinf(value)) return add(Field_type::real, value > 0 ? "Infinity" : "-Infinity");
  const std::string text = detail::to_text(value);
  // Other programs tell a real by its point.
  add(Field_type::real, text.find_first_of(".e") == std::string::npos ? text + ".0" : text);
}

void Field::add(Field_type type, std::string_view text) {
  if (!is_spelled_right(type, text))
    throw Error("the field " + detail::quote(name_) + " cannot take " + detail::quote(text) +
                " as a value of that type");
  widen(type);
  push(type, text);
}

void Field::append(const Field& other) {
  widen(other.type_);
  if (&other == this) return append(Field(other));
  for (std::size_t row = 0; row < other.size(); ++row) push(other.types_[row], other.text(row));
}

Field Field::select(const std::vector<std::size_t>& rows) const {
  Field result(name_, type_);
  result.types_.reserve(rows.size());
  result.ends_.reserve(rows.size());
  for (const std::size_t row : rows) {
    if (row == no_row) {
      result.push(Field_type::null, {});
    } else {
      result.push(type(row), text(row));
    }
  }
  return result;
}

void Field::widen(Field_type type) {
  if (type == type_ || type == Field_type::null) return;
  if (type_ == Field_type::null) {
    type_ = type;
  } else {
    type_ =
        detail::is_numeric(type_) && detail::is_numeric(type) ? Field_type::real : Field_type::text;
  }
}

void Field::push(Field_type type, std::string_view text) {
  texts_ += text;
  ends_.push_back(texts_.size());
  types_.push_back(type);
}

}  // namespace oscula
