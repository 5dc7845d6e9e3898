#include "cli/files.h"

#include <algorithm>
#include <cmath>

#include <oscula/detail/support/parallel.h>
#include <oscula/weld.h>

#include "io/Destination.h"
#include "io/encoding.h"
#include "io/geojson/Json.h"
#include "io/gzip.h"
#include "io/labels.h"
#include "io/readers.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

using detail::joined;
using detail::to_text;

/// That of a format's name if there is one, and else of the file.
std::string plain_extension(const std::string& file, const std::string& format) {
  return file == "-" && format.empty() ? "" : io::detail::Destination(file, format).extension;
}

/// "roads.gpkg:tracks" is one layer of a file, unless a file has that very name.
std::pair<std::string, std::string> path_and_layer(const std::string& file) {
  std::error_code ignored;
  const std::size_t colon = file.rfind(':');
  if (colon == std::string::npos || std::filesystem::exists(file, ignored) ||
      !std::filesystem::exists(file.substr(0, colon), ignored)) {
    return {file, ""};
  }
  return {file.substr(0, colon), file.substr(colon + 1)};
}

bool tells_its_format(const std::string& file) {
  const std::string extension = plain_extension(path_and_layer(file).first, "");
  return io::detail::is_readable(extension) || extension == ".shp" || extension == ".gpkg" ||
         extension == ".fgb" || extension == ".zip";
}

bool is_on_the_globe(double x, double y) { return std::abs(x) <= 180.001 && std::abs(y) <= 90.001; }

bool fits_degrees(const Layer<io::Record>& features) {
  return !features.empty() &&
         std::all_of(features.begin(), features.end(), [](const auto& feature) {
           const std::vector<Curve>& curves = feature.shape.curves();
           return std::all_of(curves.begin(), curves.end(), [](const Curve& curve) {
             return curve.has_source() &&
                    is_on_the_globe(curve.source().approximate_x(), curve.source().approximate_y());
           });
         });
}

std::string json_counts(const std::map<std::string, std::size_t>& counts) {
  std::vector<std::string> members;
  members.reserve(counts.size());
  for (const auto& [type, count] : counts)
    members.push_back(io::detail::json_string(type) + ": " + std::to_string(count));
  return '{' + joined(members, ", ") + '}';
}

std::string drawing_json(const std::string& file, const io::Drawing_report& r) {
  std::vector<std::string> ends;
  ends.reserve(r.open_ends.size());
  for (const auto& [x, y, line, gap] : r.open_ends) {
    ends.push_back("{\"x\": " + to_text(x) + ", \"y\": " + to_text(y) +
                   ", \"line\": " + std::to_string(line) +
                   ", \"gap\": " + (std::isinf(gap) ? "null" : to_text(gap)) + '}');
  }
  return "{\"file\": " + io::detail::json_string(io::detail::as_utf8(file)) +
         ", \"skipped\": " + json_counts(r.skipped) +
         ", \"approximated\": " + json_counts(r.approximated) +
         ", \"tolerance\": " + to_text(r.tolerance) + ", \"weld\": " + to_text(r.weld) +
         ", \"moved_ends\": " + std::to_string(r.moved_ends) +
         ", \"joined_tees\": " + std::to_string(r.joined_tees) +
         ", \"farthest_move\": " + to_text(r.farthest_move) +
         ", \"collapsed\": " + std::to_string(r.collapsed) + ", \"open_ends\": [" +
         joined(ends, ", ") +
         "], \"closing_weld\": " + (r.closing_weld > 0 ? to_text(r.closing_weld) : "null") + '}';
}

}  // namespace

std::string Request::output_extension() const { return plain_extension(output, writing.format); }

void choose_output_format(Request& request) {
  if (request.output != "-" || !request.writing.format.empty()) return;
  const std::string first = request.files.empty() ? "" : request.files.front();
  const std::string own =
      plain_extension(first, tells_its_format(first) ? "" : request.reading.format);
  const bool is_kept = io::detail::is_readable(own) && own != ".wkb" && own != ".ewkb";
  request.writing.format = is_kept ? own : ".geojson";
  // A table that went in with its geometry comes out with it.
  if (own == ".csv" || own == ".tsv") request.writing.has_geometry = true;
}

Files::Input Files::input_for(const std::string& file) const {
  const auto [path, layer] = path_and_layer(file);
  io::Read_options options = reading_;
  // `--format` is for the files whose names do not tell theirs. If all do, it overrules them.
  const bool is_for_others =
      !std::all_of(request_.files.begin(), request_.files.end(), tells_its_format) ||
      (!request_.points.empty() && !tells_its_format(request_.points));
  if (is_for_others && tells_its_format(file)) options.format.clear();
  if (file == request_.points) options.layers.clear();
  if (!layer.empty()) options.layers = {layer};
  const std::string extension = plain_extension(path, options.format);
  if (extension != ".dxf") options.weld.reset();
  return {path, layer, options, extension};
}

void Files::take_notes(const Input& input, const std::vector<std::string>& notes,
                       const std::optional<io::Drawing_report>& drawing) {
  for (const std::string& note : notes) report_.add_note(input.path, note);
  if (!drawing) return;
  report_.add_drawing(drawing_json(input.path, *drawing));
  add_layer_names(input, drawing->layers);
}

void Files::add_layer_names(const Input& input, std::vector<std::string> names) {
  for (std::string& name : names) name = detail::lower_case(name);
  layer_names_.insert(layer_names_.end(), names.begin(), names.end());
  if (!input.layer.empty() &&
      std::count(names.begin(), names.end(), detail::lower_case(input.layer)) == 0)
    throw Error(input.path + ": nothing is on the layer " + detail::quote(input.layer));
}

void Files::agree_on(const Input& input, const Coordinate_system& system, const std::string& unit,
                     const std::function<bool()>& fits_degrees) {
  if (reading_.unit.empty()) reading_.unit = unit;
  const bool was_in_degrees = system_.is_geographic || !file_in_degrees_.empty();
  const std::string advice = "lengths are in degrees and areas in square degrees; --crs reprojects";
  if (!system.is_declared()) {
    const bool is_geojson = input.extension.find("json") != std::string::npos;
    if (is_geojson && !was_in_degrees && fits_degrees()) {
      file_in_degrees_ = input.path;
      if (!system_.is_declared())
        report_.add_note(input.path,
                         "if it holds longitude and latitude, as GeoJSON should, " + advice);
    }
  } else if (!system_.is_declared()) {
    system_ = system;
    file_of_system_ = input.path;
    if (system.is_geographic && !was_in_degrees)
      report_.add_note(input.path, "it is in " + io::describe(system) + ", so " + advice);
  } else if (!io::is_same_system(system, system_)) {
    const std::string conflict = "it is in " + io::describe(system) + ", but " + file_of_system_ +
                                 " is in " + io::describe(system_);
    if (!request_.ignores_systems) {
      throw Error(
          input.path + ": " + conflict +
          "; --crs NAME reprojects them, and --ignore-crs takes the coordinates as they are");
    }
    report_.add_note(input.path, conflict + "; its coordinates were taken as they are");
  }
  if (system_.is_declared() && !system_.is_geographic && !file_in_degrees_.empty() &&
      !std::exchange(has_noted_mix_, true)) {
    report_.add_note(file_in_degrees_,
                     "it declares no system and was taken to be in " + io::describe(system_) +
                         "; if it holds longitude and latitude, --crs reprojects it");
  }
}

void Files::require_layers() const {
  for (const std::string& layer : request_.reading.layers) {
    if (std::count(layer_names_.begin(), layer_names_.end(), detail::lower_case(layer)) == 0)
      throw Error("--layer: no file has anything on the layer " + detail::quote(layer));
  }
}

/// Among drawings alone, a weld only joins their ends, which the reader does.
bool Files::welds_together() const {
  return request_.reading.weld.value_or(0) > 0 &&
         std::any_of(request_.files.begin(), request_.files.end(), [this](const std::string& file) {
           return input_for(file).extension != ".dxf";
         });
}

std::vector<Geometries> Files::weld_together(const std::vector<Geometries>& layers) {
  Weld_report welding;
  std::vector<Geometries> welded = weld(layers, request_.reading.weld.value_or(0), &welding);
  for (const std::string& note : welding.notes)
    report_.add_note(joined(request_.files, ", "), note);
  return welded;
}

/// Only a table has the typed fields for `--by`, and the names for `--layer`.
io::Contents Files::read(const Input& input) {
  const bool has_types =
      input.extension != ".dxf" && input.extension != ".curves" && input.extension != ".oscula";
  if (!has_types || (request_.fields.empty() && input.options.layers.empty()))
    return io::read(input.path, input.options);
  io::Table_contents typed = io::read_table(input.path, input.options);
  add_layer_names(input, typed.layer_names);
  io::detail::Reading reading;
  reading.notes = std::move(typed.notes);
  reading.system = typed.table.system;
  reading.lines = std::move(typed.lines);
  reading.table = typed.table;
  io::Contents contents = as_contents(std::move(reading));
  const std::filesystem::path name =
      input.path == "-" ? "stdin" : io::detail::without_gzip_extension(input.path);
  contents.layers.push_back({io::detail::as_utf8(name.stem().string()),
                             io::detail::label_by(contents.features, {}, input.path),
                             std::move(typed.table.fields)});
  return contents;
}

std::vector<io::Contents> Files::read_contents() {
  std::vector<io::Contents> all;
  for (const std::string& file : request_.files) {
    const Input input = input_for(file);
    const io::Contents& contents = all.emplace_back(read(input));
    take_notes(input, contents.notes, contents.drawing);
    agree_on(input, contents.system, contents.unit,
             [&] { return fits_degrees(contents.features); });
  }
  require_layers();
  if (!welds_together()) return all;

  std::vector<Geometries> layers;
  layers.reserve(all.size());
  for (const io::Contents& contents : all) layers.emplace_back(shapes_of(contents.features));
  layers = weld_together(layers);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::vector<Shape> shapes = layers[i].shapes();
    std::size_t row = 0;
    for (io::Named_layer& layer : all[i].layers) {
      for (auto& feature : layer.features) feature.shape = shapes.at(row++);
    }
    for (row = 0; row < shapes.size(); ++row) all[i].features[row].shape = shapes[row];
  }
  return all;
}

io::Table_contents Files::read_table(const Input& input) {
  io::Table_contents contents = io::read_table(input.path, input.options);
  take_notes(input, contents.notes, contents.drawing);
  add_layer_names(input, contents.layer_names);
  agree_on(input, contents.table.system, contents.table.unit, [&] {
    const Box box = contents.table.geometries.enclosing_box();
    return is_on_the_globe(box.x_min, box.y_min) && is_on_the_globe(box.x_max, box.y_max);
  });
  contents.table.system = system_;
  return contents;
}

std::vector<Feature_table> Files::read_tables() {
  std::vector<Feature_table> tables;
  std::vector<Geometries> layers;
  for (const std::string& file : request_.files) {
    tables.push_back(read_table(input_for(file)).table);
    layers.push_back(tables.back().geometries);
  }
  require_layers();
  if (welds_together()) layers = weld_together(layers);
  for (std::size_t i = 0; i < tables.size(); ++i) tables[i].geometries = layers[i];
  return tables;
}

io::Table_contents Files::read_points() { return read_table(input_for(request_.points)); }

void Files::write(const Write& write) {
  if (request_.output.empty()) return;
  io::Write_options options = request_.writing;
  options.system = system_;
  options.unit = reading_.unit;
  // The result has passed the size limit, and a frame around it must not fail.
  detail::with_options({0, SIZE_MAX}, [&] {
    for (const std::string& note : write(options).notes)
      report_.add_note(request_.output == "-" ? "stdout" : request_.output, note);
  });
}

void Files::write(const Feature_table& table) {
  write([&](const io::Write_options& options) {
    return io::write_table(request_.output, table, {}, options);
  });
}

}  // namespace oscula::cli
