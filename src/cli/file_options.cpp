// The options of the commands that read files.
#include <cmath>
#include <map>

#include "cli/options.h"
#include "io/readers.h"
#include "io/units.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

void add_output_options(CLI::App& app, Request& request) {
  app.add_option_function<double>(
         "--tolerance",
         [&request](double value) {
           request.reading.tolerance = request.writing.tolerance = value;
         },
         "How far chords may stray from a spline or ellipse that is read (default: 1e-6 of the "
         "drawing's size), or from an arc in a format without arcs (1e-5)")
      ->type_name("DISTANCE")
      ->check(is_distance(false));
  app.add_flag("--geometry", request.writing.has_geometry, "Add a WKT column to CSV output");
  add_exact_distance(
      app, "--grid", false, [&request](Rational step) { request.writing.grid = std::move(step); },
      "Write coordinates that are multiples of this, keeping polygons valid");
  app.add_option("--output-layer", request.writing.layer,
                 "The layer to write in a GeoPackage (default: the file's name)")
      ->type_name("NAME");
}

void add_reference_options(CLI::App& app, Request& request) {
  const std::string group = "Coordinate systems and units";
  CLI::Option* crs =
      app.add_option("--crs", request.reading.crs,
                     "Reproject every input that is in another system, such as to EPSG:25832")
          ->type_name("NAME")
          ->group(group);
  app.add_flag("--ignore-crs", request.ignores_systems,
               "Take the coordinates as they are, where inputs declare different systems")
      ->excludes(crs)
      ->group(group);
  app.add_option("--unit", request.reading.unit,
                 "Convert drawings to mm, cm, m, in, ft, ... (default: the first declared)")
      ->type_name("NAME")
      ->transform([](const std::string& name) {
        try {
          return std::string(io::detail::unit_named(name).symbol);
        } catch (const Error& error) {
          throw CLI::ValidationError(error.what());
        }
      })
      ->group(group);
}

void add_csv_options(CLI::App& app, io::Read_options& reading) {
  const std::string group = "CSV input";
  app.add_option_function<std::string>(
         "--decimal",
         [&reading](const std::string& mark) {
           reading.decimal_mark = mark == "comma" ? ',' : '.';
         },
         "The decimal mark, where the numbers leave it open")
      ->check(CLI::IsMember({"point", "comma"}))
      ->group(group);
  const auto add_column = [&](const char* name, std::string& column, const char* help) {
    app.add_option(name, column, help)->type_name("COLUMN")->group(group);
  };
  add_column("--x-column", reading.x_column, "The column of x, or of the longitude");
  add_column("--y-column", reading.y_column, "The column of y, or of the latitude");
  add_column("--radius-column", reading.radius_column,
             "The column that makes disks of points, or none");
  add_column("--geometry-column", reading.geometry_column, "The column of WKT or WKB");
}

void add_drawing_options(CLI::App& app, io::Read_options& reading) {
  const std::string group = "DXF input";
  app.add_flag_callback(
         "--no-nesting", [&reading] { reading.nests = false; },
         "Make each closed outline a region, and none a hole")
      ->group(group);
  app.add_flag_callback(
         "--paper-space", [&reading] { reading.paper_space = reading.paper_space.value_or(""); },
         "Read the active layout of paper space instead of model space")
      ->group(group);
  app.add_option_function<std::string>(
         "--layout", [&reading](const std::string& name) { reading.paper_space = name; },
         "Read this layout of paper space")
      ->type_name("NAME")
      ->group(group);
  app.add_flag("--merge-layers", reading.nests_across_layers,
               "Let an outline be a hole in one on another layer")
      ->group(group);
}

CLI::Option* add_fields(CLI::App& app, const char* name, std::vector<std::string>& fields,
                        const std::string& help) {
  return app.add_option(name, fields, help + "; may be repeated")
      ->type_name("FIELD")
      ->allow_extra_args(false);
}

}  // namespace

CLI::Option* add_exact_distance(CLI::App& app, const std::string& name, bool may_be_zero,
                                const std::function<void(Rational)>& take,
                                const std::string& help) {
  const auto parse = [name, may_be_zero, take](const std::string& text) {
    try {
      Rational value = Rational::parse(text);
      if (value < 0 || (value == 0 && !may_be_zero))
        throw Error(detail::quote(text) + " must be a distance above zero");
      take(std::move(value));
    } catch (const Error& error) {
      throw CLI::ValidationError(name, error.what());
    }
  };
  return app.add_option_function<std::string>(name, parse, help)->type_name("DISTANCE");
}

CLI::Validator is_distance(bool may_be_zero) {
  const auto check = [may_be_zero](const std::string& text) -> std::string {
    double value = 0;
    const bool is_fine = CLI::detail::lexical_cast(text, value) && std::isfinite(value) &&
                         (value > 0 || (value == 0 && may_be_zero));
    return is_fine ? ""
                   : detail::quote(text) + " must be a distance above zero" +
                         (may_be_zero ? ", or zero" : "");
  };
  return {check, ""};
}

void add_file_options(CLI::App& app, Request& request) {
  const std::string formats = io::detail::readable_formats;
  app.add_option("FILE", request.files,
                 "Input files, ending in " + formats +
                     ", or in shp, gpkg or another format of GDAL; - is standard input")
      ->required();
  app.add_option("--format", request.reading.format,
                 "The format of standard input, or of files whose names do not tell it")
      ->type_name("NAME")
      ->check([formats](const std::string& name) {
        return io::detail::is_readable(name) ? "" : detail::quote(name) + " must be " + formats;
      });
  app.add_option("--encoding", request.reading.encoding,
                 "The code page of the input, such as WINDOWS-1251")
      ->type_name("NAME");
  app.add_option("--layer", request.reading.layers,
                 "Read only this layer of a DXF or GeoPackage; may be repeated. FILE:NAME does so "
                 "for one file")
      ->type_name("NAME")
      ->allow_extra_args(false);
  app.add_option_function<double>(
         "--weld", [&request](double value) { request.reading.weld = value; },
         "Join corners and edges this close together (default: only the ends in a drawing, within "
         "1e-6 of its size)")
      ->type_name("DISTANCE")
      ->check(is_distance(true));
  add_output_options(app, request);
  add_reference_options(app, request);
  add_csv_options(app, request.reading);
  add_drawing_options(app, request.reading);
}

void check_files(const Request& request) {
  if (request.how && request.files.size() != 2)
    throw CLI::ValidationError("--how", "takes two files");
  const auto uses =
      std::count(request.files.begin(), request.files.end(), "-") + (request.points == "-" ? 1 : 0);
  if (uses > 1) throw CLI::ValidationError("-", "standard input can be read only once");
  if (uses == 1 && request.reading.format.empty())
    throw CLI::ValidationError("-", "standard input needs --format");
}

void add_layer_options(CLI::App& app, Request& request) {
  add_file_options(app, request);
  add_fields(app, "--by", request.fields, "Label features by this property or column");
}

void add_overlay_options(CLI::App& app, Request& request) {
  static const std::map<std::string, How> kinds{
      {"intersection", How::intersection},
      {"union", How::unite},
      {"identity", How::identity},
      {"difference", How::difference},
      {"symmetric_difference", How::symmetric_difference}};
  add_layer_options(app, request);
  app.add_option_function<std::string>(
         "--how", [&request](const std::string& name) { request.how = kinds.at(name); },
         "Give one row for each pair of features of two files, with the fields of both")
      ->check(CLI::IsMember(kinds))
      ->excludes("--by");
}

void add_pair_options(CLI::App& app, Request& request) {
  add_file_options(app, request);
  app.get_option("FILE")->expected(2);
}

void add_dissolve_options(CLI::App& app, Request& request) {
  add_file_options(app, request);
  app.get_option("FILE")->expected(1);
  add_fields(app, "--by", request.fields, "Give one feature for each value of this field");
  add_fields(app, "--sum", request.sums, "Add up this field");
}

void add_apportion_options(CLI::App& app, Request& request) {
  add_pair_options(app, request);
  add_fields(app, "--sum", request.sums, "Share out this field of the first file")->required();
}

void add_clean_options(CLI::App& app, Request& request) {
  add_file_options(app, request);
  app.get_option("FILE")->expected(1);
  add_exact_distance(
      app, "--min-width", true,
      [&request](Rational width) { request.min_width = std::move(width); },
      "Also fill the enclosed gaps that are narrower than this");
}

void add_locate_options(CLI::App& app, Request& request) {
  add_layer_options(app, request);
  app.add_option("--points", request.points, "The points to find")->type_name("FILE")->required();
}

}  // namespace oscula::cli
