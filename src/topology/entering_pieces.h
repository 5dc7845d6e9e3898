#pragma once

#include <vector>

#include "topology/Slab.h"

namespace oscula::detail {

/// The pieces that come into a slab from the left, from bottom to top as they lie just before its
/// wall, or toward x = -∞. Overlapping pieces are next to each other.
std::vector<Index> entering_pieces(const Sweep_input& input, const Slab_bounds& bounds);

}  // namespace oscula::detail
