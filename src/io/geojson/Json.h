#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <oscula/Error.h>

#include "io/inner_layers.h"

namespace oscula::io::detail {

/// A JSON value that keeps a number's own digits.
struct Json {
  enum class Type { null, boolean, number, string, array, object };

  Type type = Type::null;
  std::string text;  ///< Of a boolean, number or string.
  std::string key;   ///< Its name, if it is a member of an object.
  std::vector<Json> items;

  /// The member of that name, or null.
  const Json* find(std::string_view name) const;
  /// The value as compact JSON.
  std::string dump() const;
};

/// A fault at some offset in the text.
struct Json_error : Error {
  Json_error(std::size_t where, const std::string& cause) : Error(cause), offset(where) {}

  std::size_t offset;
};

/// The value at `offset`, which it advances. NaN and Infinity count as numbers. \throws Json_error
Json parse_json(std::string_view text, std::size_t& offset);

enum class Json_mark { name, colon, end_of_object, end_of_array };
/// Throws the Json_error that `parse_json` has for that missing mark.
[[noreturn]] void refuse_json(std::string_view text, std::size_t offset, Json_mark missing);

/// `text` as a JSON string, with its quotes.
std::string json_string(std::string_view text);

}  // namespace oscula::io::detail
