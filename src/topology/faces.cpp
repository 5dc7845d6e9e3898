#include "topology/faces.h"

#include <algorithm>
#include <numeric>

#include <oscula/detail/parallel.h>

namespace oscula::detail {
namespace {

constexpr std::size_t block_size = 4 * default_grain;

/// Labels each half-edge of a block with the start of a walk that reached it within the block.
/// Returns the starts of the walks that did not close.
std::vector<Index> walk_within(const Subdivision& s, Index begin, Index end,
                               Buffer<Index>& leader) {
  std::vector<Index> open;
  std::fill(leader.begin() + begin, leader.begin() + end, none);
  for (Index start = begin; start < end; ++start) {
    if (leader[start] != none) continue;
    Index h = start;
    do {
      leader[h] = start;
      h = s.next(h);
    } while (h >= begin && h < end && leader[h] == none);
    if (h != start) open.push_back(start);
  }
  return open;
}

/// For each half-edge, the lowest one of its cycle. A cycle ends at its first half-edge, not at its
/// first vertex, which a pinched face passes twice.
Buffer<Index> find_leaders(const Subdivision& s) {
  Buffer<Index> leader(2 * s.edges.size());
  std::vector<std::vector<Index>> open((leader.size() + block_size - 1) / block_size);
  for_ranges(leader.size(), block_size, [&](std::size_t begin, std::size_t end) {
    open[begin / block_size] =
        walk_within(s, static_cast<Index>(begin), static_cast<Index>(end), leader);
  });
  for (const std::vector<Index>& starts : open) {
    for (const Index start : starts) {
      if (leader[start] != start) continue;
      for (Index h = s.next(start); h != start; h = s.next(h)) leader[h] = start;
    }
  }
  return leader;
}

}  // namespace

void trace_cycles(Subdivision& s) {
  const Buffer<Index> leader = find_leaders(s);
  std::vector<Index> first_cycle((leader.size() + block_size - 1) / block_size + 1, 0);
  for_ranges(leader.size(), block_size, [&](std::size_t begin, std::size_t end) {
    Index count = 0;
    for (std::size_t h = begin; h < end; ++h) count += leader[h] == h ? 1 : 0;
    first_cycle[begin / block_size + 1] = count;
  });
  std::partial_sum(first_cycle.begin(), first_cycle.end(), first_cycle.begin());

  s.cycles.resize(first_cycle.back());
  s.cycle_of.resize(leader.size());
  for_ranges(leader.size(), block_size, [&](std::size_t begin, std::size_t end) {
    Index cycle = first_cycle[begin / block_size];
    for (std::size_t h = begin; h < end; ++h) {
      if (leader[h] != h) continue;
      s.cycles[cycle].first = static_cast<Index>(h);
      s.cycle_of[h] = cycle++;
    }
  });
  for_each_index(leader.size(), [&](std::size_t h) {
    if (leader[h] != h) s.cycle_of[h] = s.cycle_of[leader[h]];
  });
}

// At a cycle's leftmost vertex all its edges lie on the right. The cycle is a hole just when its
// face wraps around the left of that vertex, and then it holds the underside of the lowest edge
// there, which is the lowest half-edge of all. The face is the one above the edge below the vertex.
// That edge starts further left, so its face is known by then.
void place_holes(Subdivision& s, const std::vector<Landing>& landings) {
  s.faces.reserve(s.cycles.size());
  s.faces.push_back({none, true});
  for (Index cycle = 0; cycle < s.cycles.size(); ++cycle) {
    s.cycles[cycle].face = s.cycles[cycle].is_hole() ? 0 : static_cast<Index>(s.faces.size());
    if (!s.cycles[cycle].is_hole()) s.faces.push_back({cycle, false});
  }
  for (const Landing& landing : landings) {
    const Index face = s.face_of(rightward(landing.edge_below));
    const Index halfedge = s.vertices[landing.vertex].halfedge;
    if (halfedge == none) {
      s.isolated.push_back({landing.vertex, face});
    } else if (Subdivision::Cycle& cycle = s.cycles[s.cycle_of[halfedge]];
               cycle.first == halfedge) {
      cycle.face = face;
    }
  }
  Index outside = 0;
  do {
    s.faces[s.face_of(twin(outside))].is_unbounded = true;
    outside = s.next(outside);
  } while (outside != 0);
}

}  // namespace oscula::detail
