// The .oscula format, which docs/exact-format.md defines. It holds an overlay's layers or a table
// of features, and nothing is rounded.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include <oscula/io/write.h>

#include "io/Destination.h"
#include "io/inner_layers.h"

namespace oscula::io::detail {

constexpr std::string_view exact_format_mark = "oscula-overlay";
constexpr unsigned exact_format_version = 2;  ///< The latest.

/// The words that open a part of a shape, and what they mean.
struct Part_word {
  std::string_view word;
  Shape_part::Role role;
};
constexpr std::array<Part_word, 3> part_words{{{"even_odd", Shape_part::Role::even_odd},
                                               {"non_zero", Shape_part::Role::non_zero},
                                               {"path", Shape_part::Role::stroke}}};
constexpr std::string_view corner_word = "from_corner";

/// In the order of Field_type.
constexpr std::array<std::string_view, 9> field_type_words{
    "null", "boolean", "integer", "real", "text", "date", "time", "date_time", "json"};
/// In the order of Chain_entry::Kind. A point, ray or line is a path of one corner.
constexpr std::array<std::string_view, 5> chain_words{"outer", "hole", "path", "path", "path"};

/// Any bytes, as one line of UTF-8.
std::string quoted_bytes(std::string_view text);
/// \throws Error unless the text is such a line.
std::string unquoted_bytes(std::string_view text);
/// Leaves the rest, without the blanks before it.
std::string_view take_first_word(std::string_view& text);

/// The lines before the layers or table. The version is raised if they need a later one.
std::string exact_format_header(unsigned version, const Coordinate_system& system,
                                const std::string& unit);

/// Of the options, these take the system and the unit.
void write_exact_format(const Destination& destination, const std::vector<Named_layer>& layers,
                        const Write_options& options);
void write_exact_table(const Destination& destination, const Feature_table& table,
                       const Write_options& options);

}  // namespace oscula::io::detail
