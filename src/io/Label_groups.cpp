#include "io/Label_groups.h"

#include <map>

#include "io/encoding.h"
#include "support/text.h"

namespace oscula::io::detail {

Label_groups::Label_groups(const std::vector<Named_layer>& layers) {
  for (const Named_layer& layer : layers) {
    std::map<std::string, std::vector<std::size_t>> by_label;
    for (std::size_t i = 0; i < layer.features.size(); ++i)
      by_label[as_utf8(layer.features[i].label)].push_back(i);
    for (auto& [label, features] : by_label) {
      std::vector<Shape> parts;
      for (const std::size_t i : features) parts.push_back(layer.features[i].shape);
      shapes_.push_back(Shape::collection(parts));
      groups_.push_back({layer_names_.size(), label, std::move(features)});
    }
    layer_names_.push_back(as_utf8(layer.name));
  }
}

std::string Label_groups::name(const Combination& combination) const {
  std::vector<std::string> parts;
  for (const Index i : combination) {
    const auto& [layer, label, features] = groups_[i];
    parts.push_back(layer_names_[layer] + (label.empty() ? "" : ": " + label));
  }
  return joined(parts, " + ");
}

std::vector<std::string> Label_groups::columns(const Combination& combination) const {
  std::vector<std::string> columns(layer_names_.size());
  for (const Index i : combination) {
    const auto& [layer, label, features] = groups_[i];
    columns[layer] +=
        (columns[layer].empty() ? "" : " + ") + (label.empty() ? layer_names_[layer] : label);
  }
  return columns;
}

}  // namespace oscula::io::detail
