#include "cli/files.h"

#include <algorithm>
#include <cmath>
#include <set>

#include <oscula/detail/support/parallel.h>

#include "io/encoding.h"
#include "io/geojson/Json.h"
#include "io/labels.h"
#include "io/readers.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

using detail::joined;
using detail::to_text;

bool needs_format(const std::string& file) {
  return !io::detail::is_readable(detail::extension_of(file));
}

/// `--format` is for the files whose names do not tell theirs. If all do, it overrules them.
io::Read_options options_for(const Request& request, const std::string& file) {
  io::Read_options options = request.reading;
  const bool is_for_others =
      std::any_of(request.files.begin(), request.files.end(), needs_format) ||
      (!request.points.empty() && needs_format(request.points));
  if (is_for_others && !needs_format(file)) options.format.clear();
  if (file == request.points) options.layers.clear();
  return options;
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

void require_layers(const Request& request, const std::vector<io::Contents>& read) {
  std::set<std::string> present;
  for (const io::Contents& contents : read) {
    if (!contents.drawing) continue;
    for (const std::string& layer : contents.drawing->layers)
      present.insert(detail::lower_case(layer));
  }
  for (const std::string& layer : request.reading.layers) {
    if (present.count(detail::lower_case(layer)) == 0)
      throw Error("--layer: no DXF has anything on the layer " + detail::quote(layer));
  }
}

bool occurs(const std::string& field, const io::Contents& contents) {
  return std::any_of(
      contents.features.begin(), contents.features.end(),
      [&field](const auto& feature) { return feature.label.properties.count(field) != 0; });
}

/// How the file spells a field, whatever its letter case; empty if it has none.
std::string spelling_of(const std::string& field, const io::Contents& contents) {
  const std::string key = detail::lower_case(field);
  for (const auto& [shape, record] : contents.features) {
    for (const auto& [name, value] : record.properties) {
      if (detail::lower_case(name) == key) return name;
    }
  }
  return {};
}

/// For each file, those fields of `--by` that it has. Letter case counts if some file has that very
/// spelling. A field that is nowhere goes to all, so that the first feature reports it.
std::vector<std::vector<std::string>> fields_by_file(const Request& request,
                                                     const std::vector<io::Contents>& read) {
  std::vector<std::vector<std::string>> fields(read.size());
  for (const std::string& field : request.fields) {
    std::vector<std::string> own(read.size());
    const auto is_nowhere = [&own] {
      return std::all_of(own.begin(), own.end(), std::mem_fn(&std::string::empty));
    };
    for (std::size_t i = 0; i < read.size(); ++i) own[i] = occurs(field, read[i]) ? field : "";
    const bool ignores_case = is_nowhere();
    for (std::size_t i = 0; ignores_case && i < read.size(); ++i)
      own[i] = spelling_of(field, read[i]);
    const bool is_missing = is_nowhere();
    for (std::size_t i = 0; i < read.size(); ++i) {
      if (is_missing || !own[i].empty()) fields[i].push_back(is_missing ? field : own[i]);
    }
  }
  return fields;
}

/// Gives its position to each layer whose name another has too.
void tell_apart(std::vector<std::vector<io::Named_layer>>& by_file) {
  std::map<std::string, int> uses;
  for (const auto& layers : by_file) {
    for (const io::Named_layer& layer : layers) ++uses[layer.name];
  }
  std::size_t position = 0;
  for (auto& layers : by_file) {
    for (io::Named_layer& layer : layers) {
      ++position;
      if (uses[layer.name] > 1) layer.name += " #" + std::to_string(position);
    }
  }
}

}  // namespace

io::Contents read_file(const Request& request, const std::string& file, Report& report) {
  io::Contents contents = io::read(file, options_for(request, file));
  for (const std::string& note : contents.notes) report.add_note(file, note);
  if (contents.drawing) report.add_drawing(drawing_json(file, *contents.drawing));
  return contents;
}

std::vector<io::Contents> read_files(const Request& request, Report& report) {
  std::vector<io::Contents> read;
  read.reserve(request.files.size());
  for (const std::string& file : request.files) read.push_back(read_file(request, file, report));
  require_layers(request, read);
  return read;
}

std::vector<std::vector<io::Named_layer>> read_layers(const Request& request, Report& report) {
  std::vector<io::Contents> read = read_files(request, report);
  const std::vector<std::vector<std::string>> fields = fields_by_file(request, read);
  std::vector<std::vector<io::Named_layer>> by_file;
  for (std::size_t i = 0; i < read.size(); ++i) {
    std::vector<io::Named_layer>& layers = by_file.emplace_back(std::move(read[i].layers));
    if (!fields[i].empty()) {
      const std::string name = layers.size() == 1
                                   ? layers[0].name
                                   : std::filesystem::path(request.files[i]).stem().string();
      layers = {{name, io::detail::label_by(read[i].features, fields[i], request.files[i])}};
    } else if (!request.fields.empty() && !read[i].features.empty()) {
      report.add_warning(request.files[i] + " has no field " + joined(request.fields, " or ") +
                         ", so it is labelled as without --by");
    }
  }
  tell_apart(by_file);
  return by_file;
}

std::vector<io::Named_layer> all_layers(std::vector<std::vector<io::Named_layer>> by_file) {
  std::vector<io::Named_layer> all;
  for (auto& layers : by_file) std::move(layers.begin(), layers.end(), std::back_inserter(all));
  return all;
}

void write_output(const Request& request, Report& report,
                  const std::function<io::Write_report()>& write) {
  if (request.output.empty()) return;
  // The result has passed the size limit, and a frame around it must not fail.
  detail::with_options({0, SIZE_MAX}, [&] {
    for (const std::string& note : write().notes) report.add_note(request.output, note);
  });
}

}  // namespace oscula::cli
