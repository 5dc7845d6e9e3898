// Checks on fields and tables.
#pragma once

#include <string>
#include <string_view>

#include <oscula/Feature_table.h>

namespace oscula::detail {

inline bool is_numeric(Field_type type) {
  return type == Field_type::integer || type == Field_type::real;
}

/// Whether JSON allows the text as a number. It has no plus sign and no leading zeros.
bool is_json_number(std::string_view text);
/// `integer` if 64 bits hold it, and else `real`. \pre is_json_number(text)
Field_type type_of_number(std::string_view text);

/// \throws Error if a field has not one value for each feature.
void check_size(const Field& field, std::size_t features);
void check_sizes(const Feature_table& table);

/// \throws Error, which lists the fields, if there is none of that name or it holds other values
/// than numbers and nulls.
const Field& numeric_field(const Feature_table& table, const std::string& name);

/// The same fields, ids, system and unit, with other geometries.
Feature_table with_geometries(Feature_table table, Geometries geometries);

/// A table with no features, in the system and unit of all of these. \throws Error if they
/// disagree.
Feature_table empty_like(const std::vector<const Feature_table*>& tables);

/// `name`, or else that with `suffix` after it as often as it takes to differ from all fields'
/// names.
std::string free_name(std::string name, const std::string& suffix,
                      const std::vector<Field>& fields);

}  // namespace oscula::detail
