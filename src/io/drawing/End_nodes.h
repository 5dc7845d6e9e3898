#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include <oscula/Point.h>

namespace oscula::io::detail {

/// Numbers the distinct points of a list, in (x, y) order.
struct End_nodes {
  explicit End_nodes(const std::vector<const Point*>& ends) : of_end(ends.size()) {
    std::vector<std::uint32_t> order(ends.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](std::uint32_t a, std::uint32_t b) { return *ends[a] < *ends[b]; });
    for (const std::uint32_t end : order) {
      if (points.empty() || points.back() != *ends[end]) points.push_back(*ends[end]);
      of_end[end] = static_cast<std::uint32_t>(points.size() - 1);
    }
  }

  std::vector<Point> points;
  std::vector<std::uint32_t> of_end;
};

}  // namespace oscula::io::detail
