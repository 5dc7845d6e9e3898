// What the formats that round have in common: a list of shapes, each with a row of labels.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "approximate/rounding/Rounded_shape.h"
#include "io/Output_file.h"
#include "io/tiles.h"

namespace oscula::io::detail {

struct Output_table {
  std::vector<std::string> columns;
  struct Row {
    std::vector<std::string> cells;  ///< Empty where a column does not apply.
    std::string name;                ///< For formats that have room for one label only.
  };
  // One of each for every feature. `write_table` makes the shapes.
  std::vector<Row> rows;
  std::vector<Tile> tiles;
  std::vector<Rounded_shape> shapes = {};
  bool has_shapes = false;  ///< Only CSV can do without.
};

/// Named by its cells that are not empty.
Output_table::Row labelled_row(std::vector<std::string> cells);

/// What a format can hold.
struct Table_format {
  const char* extension;
  bool has_arcs;
  bool has_rays;
  void (*write)(Output_file&, const Output_table&);
};

/// Null if the extension is none of them.
const Table_format* table_format(const std::filesystem::path& file);

/// Whether the tiles have to be cut to a frame first.
bool is_too_wide(const std::vector<Tile>& tiles, const Table_format& format,
                 const Write_options& options);

/// \pre The file has a `table_format`, for which the tiles are not too wide.
Write_report write_table(const std::filesystem::path& file, Output_table table,
                         const Write_options& options);

void write_csv(Output_file& out, const Output_table& table);
void write_curves_format(Output_file& out, const Output_table& table);
void write_dxf(Output_file& out, const Output_table& table);
void write_geojson(Output_file& out, const Output_table& table);
void write_wkt(Output_file& out, const Output_table& table);

std::string to_wkt(const Rounded_shape& shape);
/// The shortest decimals that read back as these doubles.
std::string pair_text(Xy p, const char* separator = " ");

}  // namespace oscula::io::detail
