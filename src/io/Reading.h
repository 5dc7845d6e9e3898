// What a reader gives, and the two forms in which callers get it.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <oscula/io/read.h>

#include "io/inner_layers.h"

namespace oscula::io::detail {

/// A field that not every feature need have.
struct Sparse_field {
  Field values;
  std::vector<std::size_t> rows;  ///< By value, in order. Of two in one row, the last counts.

  void add(std::size_t row, Field_type type, std::string_view text) {
    values.add(type, text);
    rows.push_back(row);
  }
};

/// With nulls for the rows that lack it.
Field filled(Sparse_field field, std::size_t row_count);

/// A reader fills in `features`, or `table`, or both with the same features in the same order. What
/// the caller wants and the reader left out is made from the other.
struct Reading : Contents {
  /// Its system and unit count only where those of the Contents are not set.
  std::optional<Feature_table> table;
  /// By row of the table. If left empty, they are those of `features`.
  std::vector<std::size_t> lines;
  std::vector<std::string> layer_names;
  /// More fields of the table. They are kept apart since a Record has only those of its feature.
  std::vector<Sparse_field> sparse_fields;
  /// If set, gives each of them its type on the way into a table, or leaves it out.
  std::function<std::optional<Field>(const Field&)> typed;

  bool has_lines = true;  ///< False where `lines` holds bytes or positions.
  bool mixes_systems = false;
};

/// Such as "in 3 features, first in feature 7 on line 9", for a note.
std::string in_features(std::size_t count, std::size_t first_row, const Reading& reading);

/// The table's geometries; it is made from the features if the reader gave none.
const Geometries& geometries_of(Reading& reading);
/// Also puts them into the features and layers, if there are any. \pre There is a table.
void replace_geometries(Reading& reading, Geometries geometries);

Table_contents as_table_contents(Reading reading);
/// Makes no layers.
Contents as_contents(Reading reading);

}  // namespace oscula::io::detail
