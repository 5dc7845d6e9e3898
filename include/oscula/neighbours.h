#pragma once

#include <cstddef>
#include <unordered_map>
#include <vector>

#include <oscula/detail/overlay/arrangement_walks.h>
#include <oscula/detail/support/List.h>

namespace oscula {

template <class Face_handle, class Halfedge_handle>
struct Neighbour {
  Face_handle face;
  /// The half-edges that have the asked face on their left, and this one on their right.
  std::vector<Halfedge_handle> shared;
};

/// The other faces that share an edge with this one, each once, as its boundary meets them.
template <class Face_handle>
auto neighbours(const Face_handle& face) {
  using Halfedge_handle = decltype(face->outer_ccb()->twin());
  using Entry = Neighbour<decltype(face->outer_ccb()->face()), Halfedge_handle>;
  detail::List<Entry> result;
  std::unordered_map<const void*, std::size_t> positions;
  detail::for_each_halfedge(face, [&](const Halfedge_handle& h) {
    const auto other = h->twin()->face();
    if (other == h->face()) return;
    const auto [position, is_new] = positions.try_emplace(&*other, result.size());
    if (is_new) result.push_back(Entry{other, {}});
    result[position->second].shared.push_back(h);
  });
  return result;
}

}  // namespace oscula
