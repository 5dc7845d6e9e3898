// The geometry of the operations on two layers. All take and give valid polygons.
#pragma once

#include "features/batches.h"

namespace oscula::detail {

/// Who gets a path or point of the first layer that lies on the boundaries of several regions.
enum class Shared_borders : std::uint8_t { go_to_all, go_to_first };

/// A row for each pair of features that share a region, a path or a point.
Rows intersect_pairs(const Geometry_data& first, const Geometry_data& second,
                     Shared_borders borders = Shared_borders::go_to_all);

enum class Side : std::uint8_t { inside, outside };
/// A row for each feature that has a part on that side of what the mask's features cover.
Rows cut_by_mask(const Geometry_data& layer, const Geometry_data& mask, Side side);

/// A row for each piece into which the curves and points of `blades` cut a feature.
Rows split_features(const Geometry_data& layer, const Geometry_data& blades);

/// The union of each group's features. `groups` has a number below `count`, or `none`, for each
/// feature.
Geometry_data unite_groups(const Geometry_data& layer, const std::vector<Index>& groups,
                           std::size_t count);

/// One feature for each bounded face of the curves.
Geometry_data faces_of(const std::vector<const Geometry_data*>& layers);

}  // namespace oscula::detail
