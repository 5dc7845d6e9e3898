#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace oscula {

/// Each value is kept as its text in UTF-8, so that it passes through unchanged.
enum class Field_type : std::uint8_t {
  null,       ///< No value; its text is empty.
  boolean,    ///< "true" or "false".
  integer,    ///< Of 64 bits, in decimal.
  real,       ///< A number as JSON writes it, or "NaN", "Infinity" or "-Infinity".
  text,       ///< Any text.
  date,       ///< Such as "2024-02-29".
  time,       ///< Such as "13:05:59.250".
  date_time,  ///< Such as "2024-02-29T13:05:59+01:00".
  json,       ///< An array or object.
};

/// A named column of values, one for each feature.
///
///     oscula::Field people("people");
///     people.add_integer(12);
///     people.add_null();
class Field {
 public:
  /// A type is needed only for a field that may end up with no values.
  explicit Field(std::string name, Field_type type = Field_type::null)
      : name_(std::move(name)), type_(type) {}

  const std::string& name() const { return name_; }
  void rename(std::string name) { name_ = std::move(name); }
  /// What holds all values: `real` for a mix of integers and reals, and `text` for any other mix.
  Field_type type() const { return type_; }
  std::size_t size() const { return types_.size(); }

  // Each of these throws Error past the end.
  Field_type type(std::size_t row) const;
  bool is_null(std::size_t row) const { return type(row) == Field_type::null; }
  /// Valid until the field changes.
  std::string_view text(std::size_t row) const;
  /// \throws Error unless the value is an integer.
  std::int64_t integer(std::size_t row) const;
  /// The nearest double. \throws Error unless the value is an integer or a real.
  double real(std::size_t row) const;

  void add_null() { add(Field_type::null, {}); }
  void add_boolean(bool value) { add(Field_type::boolean, value ? "true" : "false"); }
  void add_integer(std::int64_t value);
  void add_real(double value);
  void add_text(std::string_view value) { add(Field_type::text, value); }
  /// \throws Error if the text of a Boolean or number is not as Field_type describes it.
  void add(Field_type type, std::string_view text);
  void append(const Field& other);

  /// Stands for a null in `select`.
  static constexpr std::size_t no_row = std::numeric_limits<std::size_t>::max();
  /// The values of those rows, in that order.
  Field select(const std::vector<std::size_t>& rows) const;

 private:
  void widen(Field_type type);
  void push(Field_type type, std::string_view text);

  std::string name_;
  Field_type type_;
  std::vector<Field_type> types_;
  std::vector<std::size_t> ends_;  ///< In `texts_`.
  std::string texts_;
};

}  // namespace oscula
