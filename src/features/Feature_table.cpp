#include <oscula/Feature_table.h>

#include "features/tables.h"
#include "support/text.h"

namespace oscula {
namespace {

std::string list_of_fields(const Feature_table& table) {
  std::vector<std::string> names;
  names.reserve(table.fields.size());
  for (const Field& field : table.fields) names.push_back(detail::quote(field.name()));
  return names.empty() ? "there are no fields" : "the fields are " + detail::joined(names, ", ");
}

}  // namespace

const Field* Feature_table::find_field(const std::string& name) const {
  std::vector<const Field*> alike;
  for (const Field& field : fields) {
    if (field.name() == name) return &field;
    if (detail::lower_case(field.name()) == detail::lower_case(name)) alike.push_back(&field);
  }
  if (alike.size() == 1) return alike.front();
  return ids && ids->name() == name ? &*ids : nullptr;
}

const Field& Feature_table::field(const std::string& name) const {
  if (const Field* found = find_field(name)) return *found;
  throw Error("the field " + detail::quote(name) + " is missing; " + list_of_fields(*this));
}

Feature_table Feature_table::select(const std::vector<std::size_t>& rows) const {
  detail::check_sizes(*this);
  Feature_table result{geometries.select(rows), {}, {}, system, unit};
  for (const Field& field : fields) result.fields.push_back(field.select(rows));
  if (ids) result.ids = ids->select(rows);
  return result;
}

void detail::check_size(const Field& field, std::size_t features) {
  if (field.size() == features) return;
  throw Error("the field " + quote(field.name()) + " has " + counted(field.size(), "value") +
              " for " + counted(features, "feature"));
}

void detail::check_sizes(const Feature_table& table) {
  for (const Field& field : table.fields) check_size(field, table.size());
  if (table.ids) check_size(*table.ids, table.size());
}

const Field& detail::numeric_field(const Feature_table& table, const std::string& name) {
  const Field& field = table.field(name);
  for (std::size_t row = 0; row < field.size(); ++row) {
    if (field.is_null(row) || is_numeric(field.type(row))) continue;
    throw Error("the field " + quote(field.name()) + " is not numeric: feature " +
                std::to_string(row + 1) + " has " + quote(field.text(row)) + "; " +
                list_of_fields(table));
  }
  return field;
}

Feature_table detail::with_geometries(Feature_table table, Geometries geometries) {
  table.geometries = std::move(geometries);
  return table;
}

Feature_table detail::empty_like(const std::vector<const Feature_table*>& tables) {
  const auto plain = [](const std::string& code) {
    return code == "OGC:CRS84" ? "EPSG:4326" : code;
  };
  const auto require_equal = [](const std::string& a, const std::string& b, const char* what) {
    if (!a.empty() && !b.empty() && a != b)
      throw Error(std::string("the tables have different ") + what + ": " + a + " and " + b);
  };
  Feature_table result;
  for (const Feature_table* table : tables) {
    check_sizes(*table);
    require_equal(plain(result.system.code), plain(table->system.code), "coordinate systems");
    require_equal(result.unit, table->unit, "units");
    if (!result.system.is_declared()) result.system = table->system;
    if (result.unit.empty()) result.unit = table->unit;
  }
  return result;
}

std::string detail::free_name(std::string name, const std::string& suffix,
                              const std::vector<Field>& fields) {
  const auto has_it = [&name](const Field& field) { return field.name() == name; };
  while (std::any_of(fields.begin(), fields.end(), has_it)) name += suffix;
  return name;
}

}  // namespace oscula
