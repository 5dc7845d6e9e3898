// Which pieces run along each edge. Listing that for all edges can take quadratic room, as under
// bars that overlap along one baseline, so the walk here only tells where pieces start and stop.
#pragma once

#include <algorithm>
#include <vector>

#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

/// Follows each run of edges along one line or half circle from left to right. It calls
/// `change(piece, +1)` before a piece's first edge and `change(piece, -1)` after its last, and
/// `visit(edge, pieces along it)` in between.
template <class Change, class Visit>
void walk_overlaps(const Subdivision& s, const Change& change, const Visit& visit) {
  std::vector<Index> first_starting(s.edges.size(), none);
  Buffer<Index> next_starting(s.pieces.size());
  for (Index piece = 0; piece < s.pieces.size(); ++piece) {
    next_starting[piece] = std::exchange(first_starting[s.first_edge[piece]], piece);
  }
  const auto ends_later = [&s](Index a, Index b) {
    return s.pieces[a].right_site > s.pieces[b].right_site;
  };
  std::vector<Index> active;  // A heap, with the first to end on top.
  for (Index start = 0; start < s.edges.size(); ++start) {
    if (first_starting[start] == none) continue;
    for (Index edge = start; edge != none; edge = s.edges[edge].continuation) {
      for (Index piece = std::exchange(first_starting[edge], none); piece != none;
           piece = next_starting[piece]) {
        active.push_back(piece);
        std::push_heap(active.begin(), active.end(), ends_later);
        change(piece, 1);
      }
      visit(edge, std::as_const(active));
      const bool is_last = s.edges[edge].continuation == none;
      while (!active.empty() && (is_last || s.vertex_of_site[s.pieces[active.front()].right_site] ==
                                                s.edges[edge].right)) {
        change(active.front(), -1);
        std::pop_heap(active.begin(), active.end(), ends_later);
        active.pop_back();
      }
    }
  }
}

/// By edge, how many pieces run along it.
std::vector<Index> overlap_depths(const Subdivision& s);

/// Like `pieces_by_edge`, in no order, and only for the edges whose depth has not been set to
/// zero.
Index_lists pieces_by_edge(const Subdivision& s, const std::vector<Index>& depths);

}  // namespace oscula::detail
