#pragma once

#include "features/Feature_subdivision.h"

namespace oscula::detail {

/// Adds the union of the strands to the open feature, with all their corners that remain on it. A
/// path or point is left out where a region, or a path or point of an earlier feature, has it
/// already.
void add_union(const Strands& strands, Operand::Filling filling, Geometry_builder& out);

}  // namespace oscula::detail
