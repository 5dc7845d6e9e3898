#pragma once

#include <vector>

#include <oscula/detail/geometry/Access.h>

#include "topology/sort_points.h"

namespace oscula::detail {

/// Numbers the distinct points of a list, in (x, y) order.
struct End_nodes {
  explicit End_nodes(const std::vector<const Point*>& ends) {
    Buffer<const Point_record*> records;
    records.reserve(ends.size());
    for (const Point* end : ends) records.push_back(&Access::record(*end));
    Sorted_points sorted = sort_points(records);
    of_end = std::move(sorted.rank);
    points.reserve(sorted.distinct.size());
    for (const Point_record* p : sorted.distinct)
      points.push_back(Access::point(Shared_point::share(p)));
  }

  std::vector<Point> points;
  Buffer<Index> of_end;
};

}  // namespace oscula::detail
