// The options of the commands that read files.
#include <cmath>

#include "cli/options.h"
#include "io/readers.h"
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
         "drawing's size), or from an arc in GeoJSON output (1e-5)")
      ->type_name("DISTANCE")
      ->check(is_distance(false));
  app.add_flag("--geometry", request.writing.has_geometry, "Add a WKT column to CSV output");
}

void add_drawing_options(CLI::App& app, io::Read_options& reading) {
  const std::string group = "DXF input";
  app.add_option("--layer", reading.layers, "Read only this layer; may be repeated")
      ->type_name("NAME")
      ->allow_extra_args(false)
      ->group(group);
  app.add_option_function<double>(
         "--weld", [&reading](double value) { reading.weld = value; },
         "Join ends this close together (default: 1e-6 of the drawing's size)")
      ->type_name("DISTANCE")
      ->check(is_distance(true))
      ->group(group);
  app.add_flag("--merge-layers", reading.nests_across_layers,
               "Let an outline be a hole in one on another layer")
      ->group(group);
}

}  // namespace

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
                 "Input files, ending in " + formats + "; - is standard input")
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
  app.add_option_function<std::string>(
         "--decimal",
         [&request](const std::string& mark) {
           request.reading.decimal_mark = mark == "comma" ? ',' : '.';
         },
         "The decimal mark of CSV input, where its numbers leave it open")
      ->check(CLI::IsMember({"point", "comma"}));
  add_output_options(app, request);
  add_drawing_options(app, request.reading);
}

void check_standard_input(const Request& request) {
  const auto uses =
      std::count(request.files.begin(), request.files.end(), "-") + (request.points == "-" ? 1 : 0);
  if (uses > 1) throw CLI::ValidationError("-", "standard input can be read only once");
  if (uses == 1 && request.reading.format.empty())
    throw CLI::ValidationError("-", "standard input needs --format");
}

void add_layer_options(CLI::App& app, Request& request) {
  add_file_options(app, request);
  app.add_option("--by", request.fields,
                 "Label features by this property or column; may be repeated")
      ->type_name("FIELD")
      ->allow_extra_args(false);
}

void add_locate_options(CLI::App& app, Request& request) {
  add_layer_options(app, request);
  app.add_option("--points", request.points, "The points to find")->type_name("FILE")->required();
}

}  // namespace oscula::cli
