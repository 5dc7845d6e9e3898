#include "overlay/entrances.h"

#include <functional>
#include <queue>

#include "topology/overlaps.h"

namespace oscula::detail {
namespace {

/// Prim's algorithm on the dual graph.
std::vector<Index> shallowest_entrances(const Subdivision& s, const std::vector<Index>& depths) {
  std::vector<std::vector<Index>> ways_out(s.faces.size());
  for (Index h = 0; h < s.cycle_of.size(); ++h) {
    if (!s.edges[edge_of(h)].is_frame()) ways_out[s.face_of(twin(h))].push_back(h);
  }
  using Door = std::pair<Index, Index>;  // A depth and a half-edge.
  std::priority_queue<Door, std::vector<Door>, std::greater<>> doors;
  const auto open_doors_of = [&](Index face) {
    for (const Index h : ways_out[face]) doors.emplace(depths[edge_of(h)], h);
  };
  std::vector<Index> entrances(s.faces.size(), none);
  for (open_doors_of(1); !doors.empty();) {
    const Index h = doors.top().second;
    doors.pop();
    const Index face = s.face_of(h);
    if (face == 1 || entrances[face] != none) continue;
    entrances[face] = h;
    open_doors_of(face);
  }
  return entrances;
}

std::vector<Index> choose_entrances(const Subdivision& s, const std::vector<Index>& depths) {
  std::vector<Index> entrances(s.faces.size(), none);
  std::size_t total_depth = 0;
  for (Index face = 2; face < entrances.size(); ++face) {
    entrances[face] = s.entrance(face);
    total_depth += depths[edge_of(entrances[face])];
  }
  // The subdivision's own tree is free, and nearly always good enough.
  const bool is_cheap = total_depth <= 4 * (s.edges.size() + s.pieces.size());
  return is_cheap ? entrances : shallowest_entrances(s, depths);
}

}  // namespace

Entrances::Entrances(const Subdivision& s) : s_(s) {
  if (!s.has_overlaps) return;
  const std::vector<Index> depths = overlap_depths(s);
  chosen_ = choose_entrances(s, depths);
  std::vector<Index> used_depths(s.edges.size(), 0);
  for (Index face = 2; face < s.faces.size(); ++face)
    used_depths[edge_of(chosen_[face])] = depths[edge_of(chosen_[face])];
  pieces_ = pieces_by_edge(s, used_depths);
}

}  // namespace oscula::detail
