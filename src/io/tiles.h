#pragma once

#include <vector>

#include <oscula/Regular_shape.h>

#include "approximate/rounding/Tile.h"
#include "io/Label_groups.h"

namespace oscula::io::detail {

struct Overlay_tiles {
  std::vector<Tile> tiles;
  std::vector<Label_groups::Combination> labels;  ///< Of each tile, ascending.
};

/// One tile for each combination of labels that occurs within a shape.
Overlay_tiles overlay_tiles(const Label_groups& groups, const Shape& within);

/// One tile for each bounded face, and a last one for the edges and points that bound none.
std::vector<Tile> arrangement_tiles(const std::vector<Curve>& curves);

/// The layers with one feature for each label, cut to a shape.
std::vector<Named_layer> clip_layers(const Label_groups& groups, const Shape& within);

}  // namespace oscula::io::detail
