#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/Source.h"

namespace oscula::io::detail {

/// A JSON value that keeps a number's own digits, and its place in the source.
struct Json {
  enum class Type { null, boolean, number, string, array, object };

  Type type = Type::null;
  std::size_t offset = 0;
  std::string_view digits;  ///< Of a number, in the source.
  std::string text;         ///< Of a boolean or string.
  std::string key;          ///< Its name, if it is a member of an object.
  std::vector<Json> items;

  /// The member of that name, or null.
  const Json* find(std::string_view name) const;
  /// The value as compact JSON.
  std::string dump() const;
};

/// Takes the items of one array of the root as soon as each is whole, so that a long file never
/// stands in memory as a tree. That array is left empty.
struct Json_stream {
  std::string_view key;
  std::function<void(const Json& item, std::size_t end)> take;
};

/// Parses the next of the values that follow one another in the source, from `offset`, which it
/// advances. Returns false at the end.
bool parse_json(const Source& source, std::size_t& offset, Json& value, const Json_stream& items);

/// `text` as a JSON string, with its quotes.
std::string json_string(std::string_view text);

}  // namespace oscula::io::detail
