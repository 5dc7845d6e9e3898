#include "topology/overlaps.h"

#include <oscula/detail/support/parallel.h>

namespace oscula::detail {
namespace {

constexpr auto ignore_change = [](Index /*piece*/, int /*step*/) {};

}  // namespace

std::vector<Index> overlap_depths(const Subdivision& s) {
  std::vector<Index> depths(s.edges.size(), 0);
  if (!s.has_overlaps) {
    std::transform(s.edges.begin(), s.edges.end(), depths.begin(),
                   std::not_fn(&Subdivision::Edge::is_frame));
    return depths;
  }
  walk_overlaps(s, ignore_change, [&](Index edge, const std::vector<Index>& pieces) {
    depths[edge] = static_cast<Index>(pieces.size());
  });
  return depths;
}

Index_lists pieces_by_edge(const Subdivision& s, const std::vector<Index>& depths) {
  Index_lists lists;
  lists.starts.resize(s.edges.size() + 1);
  lists.starts[0] = 0;
  for (Index edge = 0; edge < depths.size(); ++edge)
    lists.starts[edge + 1] = lists.starts[edge] + depths[edge];
  lists.items.resize(lists.starts.back());
  bool has_overlaps = false;
  for (Index edge = 0; edge < depths.size(); ++edge) {
    if (depths[edge] == 1) lists.items[lists.starts[edge]] = s.edges[edge].piece;
    has_overlaps = has_overlaps || depths[edge] > 1;
  }
  if (!has_overlaps) return lists;
  walk_overlaps(s, ignore_change, [&](Index edge, const std::vector<Index>& pieces) {
    if (depths[edge] > 1) std::copy(pieces.begin(), pieces.end(), &lists.items[lists.starts[edge]]);
  });
  return lists;
}

Index_lists pieces_by_edge(const Subdivision& s) {
  Index_lists lists = pieces_by_edge(s, overlap_depths(s));
  for_each_index(s.edges.size(), [&](std::size_t edge) {
    std::sort(lists.items.data() + lists.starts[edge], lists.items.data() + lists.starts[edge + 1],
              [&s](Index a, Index b) { return s.pieces[a].curve < s.pieces[b].curve; });
  });
  return lists;
}

}  // namespace oscula::detail
