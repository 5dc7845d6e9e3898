#include "io/gdal/formats.h"

#include <map>

#include "support/text.h"

namespace oscula::io::detail {

// A list of what is allowed, since any new driver may be one for a service. Left out are those for
// services and database servers, those whose files name other sources (VRT, GMLAS, Interlis, OGDI),
// and GPSBabel, which runs a program.
const std::vector<const char*>& local_drivers() {
  // clang-format off
  static const std::vector<const char*> names{
      drivers::shapefile, drivers::geopackage, drivers::flatgeobuf, drivers::geodatabase,
      drivers::sqlite, drivers::mapinfo, drivers::gml, drivers::gpx, "LIBKML", "KML", "GeoJSON",
      "GeoJSONSeq", "ESRIJSON", "TopoJSON", "JSONFG", "Parquet", "Arrow", "OSM", "MVT", "MBTiles",
      "PMTiles", "DGN", "DGNv8", "CAD", "DWG", "AVCBin", "AVCE00", "EDIGEO", "Geoconcept", "GeoRSS",
      "GTFS", "Idrisi", "JML", "LVBAG", "MapML", "MiraMonVector", "NAS", "netCDF", "ODS", "OGR_GMT",
      "OGR_PDS", "OGR_SDTS", "PCIDSK", "PDF", "PDS4", "PGDUMP", "S57", "Selafin", "SOSI", "SXF",
      "TIGER", "UK .NTF", "VDV", "VFK",  "XLS", "XLSX", nullptr};
  // clang-format on
  return names;
}

std::optional<Gdal_format> well_known_format(const std::string& extension) {
  static const std::map<std::string, Gdal_format> formats{{".shp", {drivers::shapefile, false}},
                                                          {".shz", {drivers::shapefile, false}},
                                                          {".zip", {drivers::shapefile, false}},
                                                          {".gpkg", {drivers::geopackage, true}},
                                                          {".fgb", {drivers::flatgeobuf, true}},
                                                          {".gdb", {drivers::geodatabase, true}},
                                                          {".sqlite", {drivers::sqlite, true}},
                                                          {".gml", {drivers::gml, true}},
                                                          {".tab", {drivers::mapinfo, false}},
                                                          {".mif", {drivers::mapinfo, false}},
                                                          {".gpx", {drivers::gpx, false}},
                                                          {".kml", {"LIBKML", false}},
                                                          {".kmz", {"LIBKML", false}}};
  const auto found = formats.find(lower_case(extension));
  return found == formats.end() ? std::nullopt : std::optional(found->second);
}

bool is_sqlite_based(const std::string& driver) {
  return driver == drivers::geopackage || driver == drivers::sqlite;
}

bool is_database(const std::string& driver) {
  return is_sqlite_based(driver) || driver == drivers::geodatabase;
}

std::vector<std::string> sidecar_extensions(const std::string& driver) {
  if (driver == drivers::shapefile) {
    return {".shp", ".shx", ".dbf", ".prj", ".cpg", ".qpj", ".qix", ".sbn", ".sbx",
            ".fbn", ".fbx", ".ain", ".aih", ".ixs", ".mxs", ".idm", ".ind", ".shp.xml"};
  }
  if (driver == drivers::gml) return {".xsd", ".gfs"};
  return {};
}

std::filesystem::path without_last_slash(const std::filesystem::path& file) {
  return file.has_filename() ? file : file.parent_path();
}

std::string extension_to_read(const std::filesystem::path& file, const std::string& format) {
  if (!format.empty()) return (format[0] == '.' ? "" : ".") + lower_case(format);
  const std::filesystem::path name = without_last_slash(file);
  return extension_of(extension_of(name) == ".gz" ? name.stem() : name);
}

std::string local_path(const std::filesystem::path& file) {
  const std::string path = std::filesystem::absolute(without_last_slash(file)).string();
  return starts_with(path, "/vsi") ? "/." + path : path;
}

bool looks_remote(const std::string& name) {
  return starts_with(name, "/vsi") || name.find("://") != std::string::npos;
}

}  // namespace oscula::io::detail
