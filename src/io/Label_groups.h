#pragma once

#include <string>
#include <vector>

#include <oscula/detail/topology/Subdivision.h>
#include <oscula/io/write.h>

#include "io/inner_layers.h"

namespace oscula::io::detail {

/// The features of named layers, as one shape for each label of each layer. An overlay of these has
/// one cover for each combination of labels.
class Label_groups {
 public:
  /// Positions in `shapes`, ascending.
  using Combination = std::vector<Index>;

  explicit Label_groups(const std::vector<Named_layer>& layers);

  /// By layer, and then by label.
  const std::vector<Shape>& shapes() const { return shapes_; }
  const std::vector<std::string>& layer_names() const { return layer_names_; }

  struct Group {
    std::size_t layer;
    std::string label;
    std::vector<std::size_t> features;  ///< Their positions in the layer.
  };
  const Group& group(std::size_t position) const { return groups_[position]; }

  /// Such as "lakes + geology: rock".
  std::string name(const Combination& combination) const;
  /// For each layer its labels, or its name where it has none, or nothing where it is absent.
  std::vector<std::string> columns(const Combination& combination) const;

 private:
  std::vector<std::string> layer_names_;
  std::vector<Group> groups_;
  std::vector<Shape> shapes_;
};

}  // namespace oscula::io::detail
