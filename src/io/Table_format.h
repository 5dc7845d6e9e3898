#pragma once

#include <optional>

#include <oscula/io/write.h>

#include "io/Destination.h"
#include "io/gdal/gdal.h"

namespace oscula::io::detail {

class Output_file;
struct Output_table;

/// A format that holds doubles, and what it has room for.
struct Table_format {
  enum Content : unsigned {
    shapes = 1 << 0,
    arcs = 1 << 1,
    rays = 1 << 2,
    fields = 1 << 3,
    z = 1 << 4,
    m = 1 << 5,
    system = 1 << 6,
    unit = 1 << 7,
  };

  std::string name;
  unsigned contents;
  /// Null if GDAL writes it.
  void (*write)(Output_file&, Output_table&);
  std::optional<Gdal_format> gdal = {};

  bool holds(Content content) const { return (contents & content) != 0; }
};

/// \throws Error, which says what to do, if there is none.
Table_format table_format(const Destination& destination, const Write_options& options);

// These add to the table's notes.
void write_csv(Output_file& out, Output_table& table);
void write_curves_format(Output_file& out, Output_table& table);
void write_dxf(Output_file& out, Output_table& table);
void write_geojson(Output_file& out, Output_table& table);
void write_geojson_lines(Output_file& out, Output_table& table);
void write_table_svg(Output_file& out, Output_table& table);
void write_wkb(Output_file& out, Output_table& table);
void write_wkt(Output_file& out, Output_table& table);

}  // namespace oscula::io::detail
