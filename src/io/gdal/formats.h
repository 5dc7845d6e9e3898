// What is known of GDAL's formats without loading it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/gdal/gdal.h"

namespace oscula::io::detail {

/// GDAL's names for the drivers that get special care.
namespace drivers {
constexpr const char* shapefile = "ESRI Shapefile";
constexpr const char* geopackage = "GPKG";
constexpr const char* flatgeobuf = "FlatGeobuf";
constexpr const char* geodatabase = "OpenFileGDB";
constexpr const char* sqlite = "SQLite";
constexpr const char* mapinfo = "MapInfo File";
constexpr const char* gml = "GML";
constexpr const char* gpx = "GPX";
}  // namespace drivers

/// The drivers that may be used, followed by null. All work on local files alone.
const std::vector<const char*>& local_drivers();

std::optional<Gdal_format> well_known_format(const std::string& extension);

/// Whether a file of this driver keeps its other layers when one is written.
bool is_database(const std::string& driver);
bool is_sqlite_based(const std::string& driver);

/// The extensions of files that belong to an output of this driver, whether GDAL writes them or
/// another program does.
std::vector<std::string> sidecar_extensions(const std::string& driver);

/// In lower case and with its dot: the `format` if there is one, or else the file's own, before
/// any ".gz".
std::string extension_to_read(const std::filesystem::path& file, const std::string& format);

/// Makes "roads.gdb" of "roads.gdb/".
std::filesystem::path without_last_slash(const std::filesystem::path& file);

/// The absolute path, in a form that GDAL cannot take for a URL or for a virtual file.
std::string local_path(const std::filesystem::path& file);
/// Whether GDAL's own tools would take the name for a URL or for a virtual file.
bool looks_remote(const std::string& name);

}  // namespace oscula::io::detail
