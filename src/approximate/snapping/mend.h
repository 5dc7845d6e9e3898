// The exact second look at polygons whose corners have moved.
#pragma once

#include <utility>
#include <vector>

#include "features/Geometry_data.h"

namespace oscula::detail {

/// What may be wrong with the polygons of a feature.
enum class Doubt : std::uint8_t {
  nothing,
  /// Rings may have collapsed, or run through a corner twice. No edges cross.
  contacts,
  anything,
};

/// Two features, the lower first.
using Feature_pair = std::pair<Index, Index>;

struct Mended {
  Geometry_data data;
  /// By feature, whether it differs from what was given.
  std::vector<std::uint8_t> has_changed;
};

/// Valid polygons that cover what the rings of `after` wind around counterclockwise. They keep
/// every corner that is still on their boundary, with its Z and M. If one of the `pairs` overlaps
/// in `after` but not in `before`, its first feature gets the place. Paths and points stay.
/// \pre Only the `doubts` and `pairs` are in question. With no pairs, `before` is not read.
Mended mend(const Geometry_data& before, Geometry_data after, const std::vector<Doubt>& doubts,
            const std::vector<Feature_pair>& pairs);

/// The pairs of features whose boxes meet, and of which at least one is among the `suspects`.
std::vector<Feature_pair> pairs_around(const Geometry_data& data,
                                       const std::vector<Index>& suspects);

std::size_t count_rings(const Geometry_data& data, Index feature);

}  // namespace oscula::detail
