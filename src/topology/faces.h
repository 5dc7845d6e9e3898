#pragma once

#include "topology/Slab.h"

namespace oscula::detail {

/// Follows `next` to fill `cycle_of` and the cycles' first half-edges.
void trace_cycles(Subdivision& subdivision);

/// Makes a face of each outer cycle, and puts each hole and isolated vertex into its face.
void place_holes(Subdivision& subdivision, const std::vector<Landing>& landings);

}  // namespace oscula::detail
