#pragma once

#include <oscula/Regular_shape.h>

namespace oscula::detail {

/// One feature of an output, still exact. The regions of different tiles do not overlap, and they
/// have the same corners where they meet.
struct Tile {
  Regular_shape regions;
  Regular_shape strokes;  ///< Paths and points.
};

}  // namespace oscula::detail
