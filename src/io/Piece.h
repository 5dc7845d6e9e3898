#pragma once

#include <vector>

#include <oscula/Regular_shape.h>

#include "io/Label_groups.h"

namespace oscula::io::detail {

/// One feature of an output, still exact. The regions of different pieces do not overlap, and they
/// have the same corners where they meet.
struct Piece {
  Regular_shape regions;
  Regular_shape strokes;  ///< Paths and points.
};

struct Overlay_pieces {
  std::vector<Piece> pieces;
  std::vector<Label_groups::Combination> labels;  ///< Of each piece, ascending.
};

/// One piece for each combination of labels that occurs within a shape.
Overlay_pieces overlay_pieces(const Label_groups& groups, const Shape& within);

/// One piece for each bounded face, and a last one for the edges and points that bound none.
std::vector<Piece> arrangement_pieces(const std::vector<Curve>& curves);

/// The layers with one feature for each label, cut to a shape.
std::vector<Named_layer> clip_layers(const Label_groups& groups, const Shape& within);

}  // namespace oscula::io::detail
