// The tiles of an overlay or arrangement as a table, with their labels and measures.
#pragma once

#include <vector>

#include "features/tiles.h"
#include "io/Label_groups.h"
#include "io/Table_format.h"

namespace oscula::io::detail {

struct Labelled_tiles {
  std::vector<Output_tile> tiles;
  // Each field has one row for each tile.
  std::vector<Field> labels = {};  ///< Text, and null where a column does not apply.
  Field names = Field("layer");    ///< For formats that have room for one label only.
  std::vector<Field> values = {};  ///< Typed, from `Named_layer::fields`.
  bool is_cut = false;
  std::vector<std::string> notes = {};
};

/// Adds a column of labels for each layer, and the names. There is one combination for each tile.
void label_tiles(const Label_groups& groups,
                 const std::vector<Label_groups::Combination>& combinations, Labelled_tiles& tiles);

/// Adds a column of values for each field of each layer. A value is null where the layer is absent,
/// or where the features that have its labels there differ in it.
void add_layer_fields(const std::vector<Named_layer>& layers, const Label_groups& groups,
                      const std::vector<Label_groups::Combination>& combinations,
                      Labelled_tiles& tiles);

/// Whether the tiles have to be cut to a frame first.
bool is_too_wide(const std::vector<Output_tile>& tiles, const Table_format& format);

/// \pre The tiles are not too wide.
Write_report write_tiles(const Destination& destination, const Table_format& format,
                         Labelled_tiles tiles, const Write_options& options);

}  // namespace oscula::io::detail
