// What the formats that round have in common: a list of shapes, each with a row of labels.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/Output_file.h"
#include "io/rounding/Rounded_shape.h"

namespace oscula::io::detail {

struct Feature_table {
  std::vector<std::string> columns;
  struct Row {
    std::vector<std::string> cells;  ///< Empty where a column does not apply.
    std::string name;                ///< For formats that have room for one label only.
  };
  // One of each for every feature. `write_table` makes the shapes.
  std::vector<Row> rows;
  std::vector<Piece> pieces;
  std::vector<Rounded_shape> shapes = {};
  bool has_shapes = false;  ///< Only CSV can do without.
};

/// Named by its cells that are not empty.
Feature_table::Row labelled_row(std::vector<std::string> cells);

/// What a format can hold.
struct Table_format {
  const char* extension;
  bool has_arcs;
  bool has_rays;
  void (*write)(Output_file&, const Feature_table&);
};

/// Null if the extension is none of them.
const Table_format* table_format(const std::filesystem::path& file);

/// Whether the pieces have to be cut to a frame first.
bool is_too_wide(const std::vector<Piece>& pieces, const Table_format& format,
                 const Write_options& options);

/// \pre The file has a `table_format`, for which the pieces are not too wide.
Write_report write_table(const std::filesystem::path& file, Feature_table table,
                         const Write_options& options);

void write_csv(Output_file& out, const Feature_table& table);
void write_curves_format(Output_file& out, const Feature_table& table);
void write_dxf(Output_file& out, const Feature_table& table);
void write_geojson(Output_file& out, const Feature_table& table);
void write_wkt(Output_file& out, const Feature_table& table);

std::string to_wkt(const Rounded_shape& shape);
/// The shortest decimals that read back as these doubles.
std::string pair_text(Xy p, const char* separator = " ");

}  // namespace oscula::io::detail
