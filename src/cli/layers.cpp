#include "cli/layers.h"

#include <algorithm>

#include "io/labels.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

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

/// The fields of those names: typed if the reader gave them so, and else as text.
std::vector<Field> chosen_fields(const std::vector<std::string>& names,
                                 const io::Contents& contents) {
  std::vector<Field> chosen;
  const Feature_table typed{
      {}, contents.layers.size() == 1 ? contents.layers[0].fields : std::vector<Field>()};
  for (const std::string& name : names) {
    if (const Field* field = typed.find_field(name)) {
      chosen.push_back(*field);
      continue;
    }
    Field& field = chosen.emplace_back(name);
    for (const auto& [shape, record] : contents.features) {
      const auto found = record.properties.find(name);
      const std::string text = found != record.properties.end() ? found->second : "";
      field.add(text.empty() ? Field_type::null : Field_type::text, text);
    }
  }
  return chosen;
}

}  // namespace

std::vector<std::vector<io::Named_layer>> read_layers(const Request& request, Files& files,
                                                      Report& report) {
  std::vector<io::Contents> read = files.read_contents();
  const std::vector<std::vector<std::string>> fields = fields_by_file(request, read);
  std::vector<std::vector<io::Named_layer>> by_file;
  for (std::size_t i = 0; i < read.size(); ++i) {
    std::vector<io::Named_layer>& layers = read[i].layers;
    if (!fields[i].empty()) {
      const std::string name = layers.size() == 1
                                   ? layers[0].name
                                   : std::filesystem::path(request.files[i]).stem().string();
      layers = {{name, io::detail::label_by(read[i].features, fields[i], request.files[i]),
                 chosen_fields(fields[i], read[i])}};
    } else {
      for (io::Named_layer& layer : layers) layer.fields.clear();
      if (!request.fields.empty() && !read[i].features.empty()) {
        report.add_warning(request.files[i] + " has no field " +
                           detail::joined(request.fields, " or ") +
                           ", so it is labelled as without --by");
      }
    }
    by_file.push_back(std::move(layers));
  }
  tell_apart(by_file);
  return by_file;
}

std::vector<io::Named_layer> all_layers(std::vector<std::vector<io::Named_layer>> by_file) {
  std::vector<io::Named_layer> all;
  for (auto& layers : by_file) std::move(layers.begin(), layers.end(), std::back_inserter(all));
  return all;
}

}  // namespace oscula::cli
