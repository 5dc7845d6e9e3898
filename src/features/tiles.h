// An overlay or arrangement as features that do not overlap.
#pragma once

#include <array>
#include <vector>

#include <oscula/Geometries.h>
#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

/// The regions of different tiles do not overlap, and they have the same corners where they meet.
struct Output_tile {
  Regular_shape regions;
  Regular_shape strokes;  ///< Paths and points.
};

struct Overlay_tiles {
  std::vector<Output_tile> tiles;
  /// By tile, the positions of the shapes that cover it. The lists ascend, as does each.
  std::vector<std::vector<Index>> shapes;
};

/// One tile for each combination of the shapes that occurs within another shape.
Overlay_tiles overlay_tiles(const std::vector<Shape>& shapes, const Shape& within);

/// Each of the shapes, cut to another.
std::vector<Regular_shape> clip_shapes(const std::vector<Shape>& shapes, const Shape& within);

/// One tile for each bounded face, in their order, and a last one if there are edges or points that
/// bound none.
std::vector<Output_tile> arrangement_tiles(const Subdivision& subdivision);

/// By face, the number that `sides` gives it; 0 for one that touches none of those curves.
/// `sides` has the numbers left and right of each of the first curves, which meet only at their
/// ends.
std::vector<std::size_t> number_faces(const Subdivision& subdivision,
                                      const std::vector<std::array<std::size_t, 2>>& sides);

bool has_unbounded_region(const Output_tile& tile);

/// \throws Error for an unbounded region.
Geometries geometries_of(const std::vector<Output_tile>& tiles);

bool has_circular_edges(const Geometries& geometries);
/// The rays and lines among the features.
std::vector<Curve> endless_curves(const Geometries& geometries);
/// The same features, with what a bounded shape covers of each ray and line in its place.
Geometries cut_endless_curves(const Geometries& geometries, const Shape& frame);

}  // namespace oscula::detail
