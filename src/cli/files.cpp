#include "cli/layers.h"

#include <algorithm>
#include <iostream>

#include "io/readers.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

bool occurs(const std::string& field, const Layer<io::Record>& layer) {
  return std::any_of(layer.begin(), layer.end(), [&field](const auto& feature) {
    return feature.label.properties.count(field) != 0;
  });
}

/// The file's stem, and its position if another file has that stem too.
std::string layer_name(const std::vector<std::string>& files, std::size_t i) {
  const auto stem = [](const std::string& file) {
    return std::filesystem::path(file).stem().string();
  };
  const auto namesakes = std::count_if(
      files.begin(), files.end(), [&](const std::string& f) { return stem(f) == stem(files[i]); });
  return stem(files[i]) + (namesakes > 1 ? " #" + std::to_string(i + 1) : "");
}

}  // namespace

std::vector<io::Named_layer> read_layers(const Request& request) {
  std::vector<Layer<io::Record>> read;
  read.reserve(request.files.size());
  for (const std::string& file : request.files) read.push_back(io::read_layer(file));
  const auto is_anywhere = [&read](const std::string& field) {
    return std::any_of(read.begin(), read.end(),
                       [&field](const auto& layer) { return occurs(field, layer); });
  };

  std::vector<io::Named_layer> layers;
  for (std::size_t i = 0; i < read.size(); ++i) {
    std::vector<std::string> fields;
    // Asking for a field that is nowhere makes the first feature report it.
    std::copy_if(
        request.fields.begin(), request.fields.end(), std::back_inserter(fields),
        [&](const std::string& field) { return occurs(field, read[i]) || !is_anywhere(field); });
    layers.push_back(
        {layer_name(request.files, i), io::detail::label_by(read[i], fields, request.files[i])});
    if (fields.empty() && !request.fields.empty() && !read[i].empty()) {
      std::cerr << "oscula: " << request.files[i] << " has no field "
                << detail::joined(request.fields, " or ")
                << ", so it is labelled by its name alone\n";
    }
  }
  return layers;
}

}  // namespace oscula::cli
