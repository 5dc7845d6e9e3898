#include "io/Label_groups.h"

#include <map>

#include "io/encoding.h"
#include "support/text.h"

namespace oscula::io::detail {

Label_groups::Label_groups(const std::vector<Named_layer>& layers) {
  for (const auto& [name, features] : layers) {
    std::map<std::string, std::vector<Shape>> by_label;
    for (const auto& [shape, label] : features) by_label[as_utf8(label)].push_back(shape);
    for (const auto& [label, parts] : by_label) {
      groups_.push_back({layer_names_.size(), label});
      shapes_.push_back(Shape::collection(parts));
    }
    layer_names_.push_back(as_utf8(name));
  }
}

std::string Label_groups::name(const Combination& combination) const {
  std::vector<std::string> parts;
  for (const Index i : combination) {
    const auto& [layer, label] = groups_[i];
    parts.push_back(layer_names_[layer] + (label.empty() ? "" : ": " + label));
  }
  return joined(parts, " + ");
}

std::vector<std::string> Label_groups::columns(const Combination& combination) const {
  std::vector<std::string> columns(layer_names_.size());
  for (const Index i : combination) {
    const auto& [layer, label] = groups_[i];
    columns[layer] +=
        (columns[layer].empty() ? "" : " + ") + (label.empty() ? layer_names_[layer] : label);
  }
  return columns;
}

}  // namespace oscula::io::detail
