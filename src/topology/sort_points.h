#pragma once

#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

struct Sorted_points {
  /// In (x, y) order. Of equal points it holds a rational one if there is any, else the first.
  Buffer<const Point_record*> distinct;
  Buffer<Index> rank;  ///< Where each given point is in `distinct`.
};

/// Sorts exactly and merges equal points, in parallel.
Sorted_points sort_points(const Buffer<const Point_record*>& points);

}  // namespace oscula::detail
