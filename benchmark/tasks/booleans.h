#pragma once

#include <cstddef>
#include <vector>

#include <oscula/Shape.h>

#include "Task.h"

namespace oscula::bench {

/// The intersection of the layers, each of which is the union of its regions. One layer is a union.
using Layers = std::vector<std::vector<Shape>>;

// Each side is timed from its own ready-made regions to its regions with holes, which it counts
// and whose area it measures.

/// \pre One layer, whose regions are each one simple ring.
Outcome by_general_polygon_set(const Layers& layers);
/// The union, intersection, difference and symmetric difference in turn, of two outlines at a time.
Outcome pairs_by_general_polygon_set(const std::vector<Shape>& outlines);
/// \pre All edges are straight.
Outcome by_geos(const Layers& layers);

}  // namespace oscula::bench
