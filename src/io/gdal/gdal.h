// All that goes through GDAL. It is loaded by the first call that needs it, and each of those
// throws an Error that says what to install if it is not there.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <oscula/io/files.h>

#include "approximate/rounding/Rounded_shape.h"
#include "io/inner_layers.h"

namespace oscula::io::detail {

bool is_built_with_gdal();

/// Fills in all but `drawing`, without converting or welding. `options.format` may be empty.
/// Returns false if GDAL is not there or does not know the file, unless its extension is that of a
/// well-known format, which gives an Error.
bool read_with_gdal(const std::filesystem::path& file, const Read_options& options,
                    Table_contents& contents);

struct Gdal_format {
  std::string driver;
  bool has_arcs;
};
/// What GDAL would write for an extension such as ".gpkg"; nothing if it has no such driver. The
/// well-known formats are found without GDAL, so that writing one says what to install.
std::optional<Gdal_format> gdal_format(const std::string& extension);

/// Writes the table's fields, ids and system with `shapes`, one for each row, in place of its
/// geometries. A failure leaves all files of the old output whole.
void write_with_gdal(const std::filesystem::path& file, const Gdal_format& format,
                     const Feature_table& table, const std::vector<Rounded_shape>& shapes,
                     const Write_options& options, std::vector<std::string>& notes);

/// The system with a name such as "EPSG:25832", a definition in WKT, or a PROJ string.
Coordinate_system look_up_system(const std::string& name);
/// Whether x and y mean the same in both. False if GDAL is not there or does not know one.
bool gdal_finds_equal(const Coordinate_system& a, const Coordinate_system& b);

/// Arcs become chords first, with a note. Z and M stay as they are. An Error names the feature but
/// not its file, and leaves the table as it was. \pre The table declares a system.
void reproject(Feature_table& table, const Coordinate_system& target,
               std::vector<std::string>& notes);

}  // namespace oscula::io::detail
