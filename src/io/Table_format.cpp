#include "io/Table_format.h"

#include "support/text.h"

namespace oscula::io::detail {
namespace {

std::optional<Table_format> own_table_format(const std::string& extension, bool has_geometry) {
  using F = Table_format;
  const auto is = [&extension](auto... names) { return ((extension == names) || ...); };
  constexpr unsigned well_known = F::shapes | F::arcs | F::z | F::m;
  constexpr unsigned geojson = F::shapes | F::fields | F::z;
  if (is(".geojson", ".json")) return F{"GeoJSON", geojson | F::system, write_geojson};
  if (is(".geojsonl", ".geojsons", ".ndjson", ".jsonl"))
    return F{"newline-delimited GeoJSON", geojson, write_geojson_lines};
  if (is(".wkt")) return F{"WKT", well_known, write_wkt};
  if (is(".ewkt")) return F{"EWKT", well_known | F::system, write_wkt};
  if (is(".wkb")) return F{"WKB", well_known, write_wkb};
  if (is(".ewkb")) return F{"EWKB", well_known | F::system, write_wkb};
  if (is(".csv", ".tsv"))
    return F{"CSV", F::fields | F::system | (has_geometry ? well_known : 0), write_csv};
  if (is(".dxf")) return F{"DXF", F::shapes | F::arcs | F::rays | F::z | F::unit, write_dxf};
  if (is(".curves")) return F{".curves", F::shapes | F::arcs | F::rays, write_curves_format};
  if (is(".svg")) return F{"SVG", F::shapes | F::arcs | F::fields, write_table_svg};
  return std::nullopt;
}

}  // namespace

Table_format table_format(const Destination& destination, const Write_options& options) {
  using F = Table_format;
  if (const std::optional<F> own = own_table_format(destination.extension, options.has_geometry))
    return *own;
  const auto refuse = [&destination](const std::string& cause) {
    throw Error(destination.name() + ": " + cause);
  };
  const std::optional<Gdal_format> gdal = gdal_format(destination.extension);
  if (!gdal) {
    refuse(
        "cannot tell the format: let the name end in .geojson, .geojsonl, .wkt, .wkb, .csv, .dxf, "
        ".svg, .curves or .oscula, with or without .gz, or in that of a format of GDAL, such as "
        ".gpkg, .shp or .fgb");
  }
  if (destination.is_standard_output() || destination.is_gzipped) {
    refuse("cannot write: GDAL writes " + gdal->driver +
           " only to a plain file; name one that ends in " + destination.extension);
  }
  // The driver's own notes tell what it leaves out.
  return {gdal->driver,
          F::shapes | F::fields | F::z | F::m | F::system | (gdal->has_arcs ? F::arcs : 0U),
          nullptr, gdal};
}

}  // namespace oscula::io::detail
