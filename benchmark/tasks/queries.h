// Locating many points in a finished arrangement. Making any index is part of the time.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "Input.h"
#include "Task.h"

namespace oscula::bench {

struct Queries {
  std::vector<Curve> curves;
  std::vector<std::array<double, 2>> points;
};
using Load_queries = std::function<Queries()>;

/// Counts a point that is in a bounded face, and adds up how many edges are around some of those.
template <class Face_handle>
void count_in_face(const Face_handle& face, double x, Outcome& outcome) {
  if (face->is_unbounded()) return;
  ++outcome.count;
  if (std::hash<double>()(x) % 64 != 0) return;
  auto edge = face->outer_ccb();
  do ++outcome.measure;
  while (++edge != face->outer_ccb());
}

// CGAL's strategies on the stock traits.
std::vector<Peer> segment_locators(const Load_queries& load);
std::vector<Peer> circle_segment_locators(const Load_queries& load);

}  // namespace oscula::bench
