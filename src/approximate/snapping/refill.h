#pragma once

#include <vector>

#include "features/Geometry_builder.h"

namespace oscula::detail {

/// What the rings wind around counterclockwise.
Shape wound_by(const Geometry_data& data, const std::vector<Index>& rings);

/// Adds valid polygons for that, less the `others`, and keeps the corners that stay on their
/// boundary. Adds nothing and returns false if those would be the very rings.
/// \pre The rings are whole polygons, in their order.
bool add_refilled(Geometry_builder& builder, const Geometry_data& data,
                  const std::vector<Index>& rings, std::vector<Shape> others);

}  // namespace oscula::detail
