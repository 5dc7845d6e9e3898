#include "io/Reading.h"

#include <oscula/detail/support/parallel.h>

#include "io/Table_builder.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// A small file whose features all have different fields would otherwise fill the memory with
/// nulls.
void check_null_count(const std::vector<Sparse_field>& fields, std::size_t row_count) {
  constexpr std::size_t most_nulls = 500'000'000;
  std::size_t values = 0;
  for (const Sparse_field& field : fields) values += field.rows.size();
  if (fields.size() * row_count <= most_nulls + values) return;
  throw Error("its " + counted(row_count, "feature") + " have " + std::to_string(fields.size()) +
              " different fields, so a table would hold more than " + std::to_string(most_nulls) +
              " nulls; leave out the fields that you do not need");
}

void make_table(Reading& reading) {
  std::vector<Table_builder> blocks(1);
  for (const auto& [shape, record] : reading.features) {
    for (const auto& [name, text] : record.properties)
      blocks[0].add_value(name, text.empty() ? Field_type::null : Field_type::text, text);
    blocks[0].end_feature(record.line);
  }
  Table_builder::finish(std::move(blocks), reading);
  reading.table->geometries = Geometries(shapes_of(reading.features));
}

void make_features(Reading& reading) {
  const Feature_table& table = *reading.table;
  Layer<Record>& features = reading.features;
  features.resize(table.size());
  const auto make = [&](std::size_t row) {
    features[row] = {table.geometries.shape(row), {reading.lines[row], {}}};
    for (const Field& field : table.fields)
      features[row].label.properties[field.name()] = field.text(row);
  };
  for_each_index(table.size(), make, 64);
  for (const auto& [values, rows] : reading.sparse_fields) {
    for (std::size_t i = 0; i < rows.size(); ++i)
      features[rows[i]].label.properties[values.name()] = values.text(i);
  }
}

}  // namespace

Field filled(Sparse_field field, std::size_t row_count) {
  const std::vector<std::size_t>& rows = field.rows;
  if (rows.size() == row_count && std::adjacent_find(rows.begin(), rows.end()) == rows.end())
    return std::move(field.values);
  std::vector<std::size_t> value_of(row_count, Field::no_row);
  for (std::size_t i = 0; i < rows.size(); ++i) value_of[rows[i]] = i;
  return field.values.select(value_of);
}

std::string in_features(std::size_t count, std::size_t first_row, const Reading& reading) {
  return (count == 1 ? "" : "in " + counted(count, "feature") + ", first ") + "in feature " +
         std::to_string(first_row + 1) +
         (reading.has_lines ? " on line " + std::to_string(reading.lines[first_row]) : "");
}

const Geometries& geometries_of(Reading& reading) {
  if (!reading.table) make_table(reading);
  return reading.table->geometries;
}

void replace_geometries(Reading& reading, Geometries geometries) {
  for (std::size_t row = 0; row < reading.features.size(); ++row)
    reading.features[row].shape = geometries.shape(row);
  std::size_t row = 0;
  for (Named_layer& layer : reading.layers) {
    for (auto& feature : layer.features) feature.shape = reading.features.at(row++).shape;
  }
  reading.table->geometries = std::move(geometries);
}

Table_contents as_table_contents(Reading reading) {
  const std::size_t row_count = geometries_of(reading).size();
  Feature_table& table = *reading.table;
  table.system = std::move(reading.system);
  table.unit = std::move(reading.unit);

  std::vector<Sparse_field>& sparse = reading.sparse_fields;
  check_null_count(sparse, row_count);
  std::vector<std::optional<Field>> fields(sparse.size());
  const auto fill = [&](std::size_t i) {
    fields[i] = filled(std::move(sparse[i]), row_count);
    if (reading.typed) fields[i] = reading.typed(*fields[i]);
  };
  for_each_index(sparse.size(), fill, 1);
  for (std::optional<Field>& field : fields) {
    if (field) table.fields.push_back(std::move(*field));
  }

  if (reading.drawing && reading.layer_names.empty()) reading.layer_names = reading.drawing->layers;
  return {std::move(table), std::move(reading.lines), std::move(reading.layer_names),
          std::move(reading.drawing), std::move(reading.notes)};
}

Contents as_contents(Reading reading) {
  if (reading.table) {
    if (reading.features.empty()) make_features(reading);
    const bool has_z = reading.table->geometries.has_z();
    const bool has_m = reading.table->geometries.has_m();
    if (has_z || has_m) {
      reading.notes.push_back(std::string("its ") +
                              (!has_m  ? "Z"
                               : has_z ? "Z and M"
                                       : "M") +
                              " values were left out");
    }
  }
  return std::move(static_cast<Contents&>(reading));
}

}  // namespace oscula::io::detail
