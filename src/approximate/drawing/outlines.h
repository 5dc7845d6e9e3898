// From loose strokes to closed outlines, and from those to regions.
#pragma once

#include <vector>

#include <oscula/Shape.h>

namespace oscula::detail {

/// Curves that follow one another, and the first entity that they came from.
struct Chain_of_curves {
  std::vector<Curve> curves;
  std::size_t place;
  std::vector<std::size_t> layers;  ///< Ascending.
};

struct Placed_shape {
  Shape shape;
  std::size_t place;
  std::vector<std::size_t> layers;
};

struct Outlines {
  std::vector<Chain_of_curves> closed;
  std::vector<Chain_of_curves> open;   ///< Which other chains might still close.
  std::vector<Chain_of_curves> paths;  ///< The inner edges of meshes, points, rays and lines.
};

/// Joins chains at their equal ends. Where ends branch, a mesh of chains gives the outline around
/// all of it. A chain that is there twice on one layer counts once.
Outlines find_outlines(std::vector<Chain_of_curves> chains);

/// The even-odd region of the rings, or their curves as paths if they enclose nothing.
Shape region_or_paths(const std::vector<Ring>& rings);

/// An outline directly within a region's own is a hole, and one within a hole is a region again.
/// Outlines that cross are not within each other. One that is on average within `weld` of
/// the one around it is its double. One that encloses nothing stays a path.
std::vector<Placed_shape> nest(const std::vector<Chain_of_curves>& closed, double weld);

}  // namespace oscula::detail
