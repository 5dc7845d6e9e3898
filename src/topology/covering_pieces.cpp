#include <algorithm>
#include <numeric>

#include <oscula/detail/Subdivision.h>
#include <oscula/detail/parallel.h>

namespace oscula::detail {
namespace {

/// Calls `visit(edge, piece)` for every edge of every piece.
template <class Visit>
void for_each_cover(const Subdivision& s, const Visit& visit) {
  for (Index piece = 0; piece < s.pieces.size(); ++piece) {
    const Index last_vertex = s.vertex_of_site[s.pieces[piece].right_site];
    for (Index edge = s.first_edge[piece]; edge != none; edge = s.edges[edge].continuation) {
      visit(edge, piece);
      if (s.edges[edge].right == last_vertex) break;
    }
  }
}

}  // namespace

Index_lists covering_pieces(const Subdivision& s) {
  Index_lists lists;
  lists.starts.resize(s.edges.size() + 1);
  std::fill(lists.starts.begin(), lists.starts.end(), 0);
  for_each_cover(s, [&](Index edge, Index /*piece*/) { ++lists.starts[edge]; });
  std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
  lists.items.resize(lists.starts.back());
  for_each_cover(s, [&](Index edge, Index piece) { lists.items[--lists.starts[edge]] = piece; });
  for_each_index(s.edges.size(), [&](std::size_t edge) {
    std::sort(lists.items.data() + lists.starts[edge], lists.items.data() + lists.starts[edge + 1],
              [&s](Index a, Index b) { return s.pieces[a].curve < s.pieces[b].curve; });
  });
  return lists;
}

}  // namespace oscula::detail
