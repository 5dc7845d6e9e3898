// Keeps polygons valid when their corners become doubles.
#pragma once

#include <vector>

#include "approximate/rounding/Rounded_shape.h"

namespace oscula::detail {

/// The rings of one tile, which cover what they wind around counterclockwise.
using Polygon_rings = std::vector<Rounded_chain>;

Polygon_rings rings_of(std::vector<Rounded_region> regions);
/// What the rings cover, with their doubles taken exactly.
Shape wound_by(const Polygon_rings& rings);
/// Corner by corner, with true arcs.
std::vector<Rounded_region> round_regions(const Regular_shape& shape);

/// Whether a ring comes back to one of its corners, or straight edges meet other than at their
/// ends.
bool has_stray_contacts(const std::vector<Rounded_region>& regions);

/// For each tile, valid regions with doubles for corners that cover what its rings do, to within a
/// few units in the last place. Where tiles overlap, the first has the place.
/// \pre The rings are straight.
std::vector<std::vector<Rounded_region>> make_valid(std::vector<Polygon_rings> tiles);

/// Snap rounding (Hobby; Greene and Yao): moves all corners to the grid of that step, and leads
/// each edge through the middle of every cell that it meets and that holds a corner. No edges cross
/// then. \pre The regions are straight and bounded, and their edges do not cross. The step is a
/// power of two, and doubles hold the grid.
std::vector<Polygon_rings> snap_round(const std::vector<Regular_shape>& tiles, double step);

/// Calls `visit(ring)` for the outer ring and holes.
template <class Visit>
void for_each_ring(const Region& region, const Visit& visit) {
  visit(region.outer);
  for (const Ring& hole : region.holes) visit(hole);
}

}  // namespace oscula::detail
