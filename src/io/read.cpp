#include <oscula/io/read.h>

#include <cmath>
#include <fstream>
#include <sstream>

#include <oscula/detail/support/parallel.h>
#include <oscula/weld.h>

#include "features/repair.h"
#include "features/scaled.h"
#include "io/encoding.h"
#include "io/gdal/gdal.h"
#include "io/gzip.h"
#include "io/labels.h"
#include "io/readers.h"
#include "io/systems.h"
#include "io/units.h"
#include "support/text.h"

namespace oscula::io {
namespace detail {
namespace {

/// `other` is for GDAL to try.
enum class Read_format { csv, curves, dxf, exact, geojson, wkt, other };

Read_format read_format_named(const std::string& name) {
  using Format = Read_format;
  static const std::map<std::string, Format> formats{
      {"csv", Format::csv},          {"tsv", Format::csv},        {"curves", Format::curves},
      {"dxf", Format::dxf},          {"oscula", Format::exact},   {"geojson", Format::geojson},
      {"json", Format::geojson},     {"jsonl", Format::geojson},  {"geojsonl", Format::geojson},
      {"geojsons", Format::geojson}, {"ndjson", Format::geojson}, {"wkt", Format::wkt},
      {"ewkt", Format::wkt},         {"wkb", Format::wkt},        {"ewkb", Format::wkt}};
  const auto found =
      formats.find(lower_case(without_gzip_extension(name[0] == '.' ? name.substr(1) : name)));
  return found != formats.end() ? found->second : Format::other;
}

Read_format read_format_of(const std::string& file, const Read_options& options) {
  return read_format_named(options.format.empty() ? extension_of(without_gzip_extension(file))
                                                  : options.format);
}

void check_read_options(const Read_options& options) {
  if (options.weld && !(*options.weld >= 0 && std::isfinite(*options.weld)))
    throw Error("the weld must be a finite distance, or zero");
  if (options.tolerance && !(*options.tolerance > 0 && std::isfinite(*options.tolerance)))
    throw Error("the tolerance must be a finite distance above zero");
  if (options.decimal_mark != 0 && options.decimal_mark != '.' && options.decimal_mark != ',')
    throw Error("the decimal mark must be a point or a comma");
  if (!options.unit.empty()) unit_named(options.unit);
}

[[noreturn]] void refuse_unknown_format() {
  throw Error(std::string("cannot tell the format: the extension or --format must be ") +
              readable_formats +
              ", or the file one that GDAL opens. Name the format with --format, or export the "
              "data as GeoJSON or DXF from the program that made it");
}

Reading read_own_format(Input input) {
  input.bytes = without_gzip(std::move(input.bytes));
  Reading reading;
  switch (read_format_of(input.name, input.options)) {
    case Read_format::csv: read_csv(input, reading); break;
    case Read_format::curves: read_curves_format(input, reading); break;
    case Read_format::dxf: read_dxf(input, reading); break;
    case Read_format::exact: read_exact_format(input, reading); break;
    case Read_format::geojson: read_geojson(input, reading); break;
    case Read_format::wkt: read_wkt(input, reading); break;
    case Read_format::other: refuse_unknown_format();
  }
  return reading;
}

Reading read_other_format(const std::filesystem::path& file, const Read_options& options) {
  if (file == "-") refuse_unknown_format();
  if (std::error_code error; !std::filesystem::exists(std::filesystem::status(file, error)))
    throw Error("cannot read: " + error.message());
  Table_contents found;
  if (!read_with_gdal(file, options, found)) refuse_unknown_format();
  Reading reading;
  reading.table = std::move(found.table);
  reading.lines = std::move(found.lines);
  reading.has_lines = false;
  reading.layer_names = std::move(found.layer_names);
  reading.notes = std::move(found.notes);
  return reading;
}

void note_overlapping_parts(Reading& reading) {
  const std::vector<std::size_t> rows = features_with_overlapping_parts(reading.table->geometries);
  if (rows.empty()) return;
  reading.notes.push_back("polygons that overlap were joined " +
                          in_features(rows.size(), rows.front(), reading));
}

void note_dropped_ordinates(Reading& reading) {
  const std::size_t count = data_of(reading.table->geometries).dropped_ordinates;
  if (count == 0) return;
  reading.notes.push_back("left out the Z and M of " + counted(count, "corner") +
                          " at the same x and y as the one before");
}

void convert_to_unit(Reading& reading, const Unit& target) {
  const Unit& own = unit_named(reading.unit);
  if (&own == &target) return;
  const Rational factor = Rational::parse(own.metres) / Rational::parse(target.metres);
  replace_geometries(reading, scaled(geometries_of(reading), factor.mpq()));
  reading.unit = target.symbol;
  reading.notes.push_back("converted from " + std::string(own.name) + " to " +
                          std::string(target.name));
}

void weld_features(Reading& reading, double distance) {
  Weld_report report;
  replace_geometries(reading, oscula::weld(geometries_of(reading), distance, &report));
  reading.notes.insert(reading.notes.end(), report.notes.begin(), report.notes.end());
}

/// The steps that are the same after every reader.
Reading completed(Reading reading, Read_format format, const Read_options& options) {
  if (reading.table) {
    if (!reading.system.is_declared()) reading.system = reading.table->system;
    if (reading.unit.empty()) reading.unit = reading.table->unit;
    for (std::size_t row = reading.lines.size(); row < reading.table->size(); ++row)
      reading.lines.push_back(row < reading.features.size() ? reading.features[row].label.line : 0);
    if (format != Read_format::exact) note_overlapping_parts(reading);
    note_dropped_ordinates(reading);
  }
  if (!options.unit.empty() && !reading.unit.empty())
    convert_to_unit(reading, unit_named(options.unit));
  if (!options.crs.empty()) convert_to_system(reading, options.crs, format == Read_format::geojson);
  // A drawing's reader has joined its ends already.
  if (options.weld.value_or(0) > 0 && !reading.drawing) weld_features(reading, *options.weld);
  return reading;
}

Contents with_layer(Contents contents, const std::string& name, Read_format format) {
  // A saved overlay has its layers, but a saved table has none.
  if (format == Read_format::exact && (!contents.layers.empty() || contents.features.empty()))
    return contents;
  const std::vector<std::string> fields(contents.drawing ? 1 : 0, "layer");
  contents.layers.push_back(
      {as_utf8(std::filesystem::path(without_gzip_extension(name)).stem().string()),
       label_by(contents.features, fields, name)});
  return contents;
}

/// As in GDAL, a table has its system in the .prj file of its name, unless that is a Shapefile's.
void take_projection_file(const std::filesystem::path& file, Reading& reading) {
  const auto beside = [&file](const char* extension) {
    return std::filesystem::path(file).replace_extension(extension);
  };
  std::error_code ignored;
  if (reading.system.is_declared() || !is_regular_file(beside(".prj"), ignored) ||
      exists(beside(".shp"), ignored))
    return;
  std::ostringstream text;
  text << std::ifstream(beside(".prj")).rdbuf();
  reading.system = system_named(as_utf8(text.str()));
  reading.notes.push_back("took " + describe(reading.system) + " from " +
                          printable(beside(".prj").filename().string()));
}

Reading read_any_format(const std::filesystem::path& file, const std::string& name,
                        Read_format format, const Read_options& options) {
  if (format == Read_format::other) return read_other_format(file, options);
  // Apart, since g++ 12 destroys the wrong members of an aggregate whose making throws.
  Bytes bytes = Bytes::of_file(file);
  Reading reading = read_own_format({name, std::move(bytes), options});
  if (format == Read_format::csv && file != "-") take_projection_file(file, reading);
  return reading;
}

/// Runs `finish(reading, name, format)` under the options, and names the file in any Error.
template <class Finish>
void read_file(const std::filesystem::path& file, const Read_options& options,
               const Build_options& build_options, const Finish& finish) {
  const std::string name = file == "-" ? "stdin" : file.string();
  const Read_format format = read_format_of(name, options);
  try {
    check_read_options(options);
    with_options(build_options, [&] {
      Reading reading = read_any_format(file, name, format, options);
      finish(completed(std::move(reading), format, options), name, format);
    });
  } catch (const Cancelled&) {
    throw;
  } catch (const Error& error) {
    if (starts_with(error.what(), name + ':')) throw;
    throw Error(name + ": " + error.what());
  }
}

}  // namespace

bool is_readable(const std::string& format) {
  return read_format_named(format) != Read_format::other;
}

Contents read_contents(Input input) {
  const std::string name = input.name;
  const Read_options& options = input.options;
  const Read_format format = read_format_of(name, options);
  check_read_options(options);
  return with_layer(as_contents(completed(read_own_format(std::move(input)), format, options)),
                    name, format);
}

}  // namespace detail

Table_contents read_table(const std::filesystem::path& file, const Read_options& options,
                          const Build_options& build_options) {
  Table_contents contents;
  detail::read_file(file, options, build_options,
                    [&](detail::Reading reading, const std::string&, detail::Read_format) {
                      contents = as_table_contents(std::move(reading));
                    });
  return contents;
}

Contents read(const std::filesystem::path& file, const Read_options& options,
              const Build_options& build_options) {
  Contents contents;
  detail::read_file(
      file, options, build_options,
      [&](detail::Reading reading, const std::string& name, detail::Read_format format) {
        contents = detail::with_layer(as_contents(std::move(reading)), name, format);
      });
  return contents;
}

Layer<Record> read_layer(const std::filesystem::path& file) { return read(file).features; }

Layer<std::string> read_layer(const std::filesystem::path& file, const std::string& field) {
  return detail::label_by(read_layer(file), {field}, file.string());
}

}  // namespace oscula::io
