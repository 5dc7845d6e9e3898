// Valid polygons from any polygons.
#pragma once

#include <vector>

#include "features/Geometry_data.h"

namespace oscula::detail {

/// The same features with `is_valid` set. Valid polygons keep all their corners, and at most change
/// their direction. Paths and points stay as they are.
Geometries with_valid_polygons(const Geometries& geometries);

/// The features in which the interiors of two polygons overlap, in ascending order.
std::vector<std::size_t> features_with_overlapping_parts(const Geometries& geometries);

}  // namespace oscula::detail
