// The connected pieces of the union of an arrangement's curves and points.
#pragma once

#include <unordered_set>
#include <utility>
#include <vector>

#include <oscula/detail/overlay/arrangement_walks.h>
#include <oscula/detail/support/List.h>

namespace oscula {

template <class Arrangement>
struct Component {
  /// One of its finite vertices, or the default handle if it is a lone line.
  typename Arrangement::Vertex_const_handle vertex;
  /// Its outer shape (Shahbandi's super-face): the half-edges that face outward, in order along
  /// the boundary. Empty for an isolated point. For an unbounded component, all its half-edges that
  /// border unbounded faces, as chains from infinity to infinity.
  std::vector<typename Arrangement::Halfedge_const_handle> outline;
  /// The face that holds it, or the default handle if it is unbounded and so parts several.
  typename Arrangement::Face_const_handle holder;
  bool is_unbounded = false;
};

namespace detail {

/// Chains along unbounded faces belong to one component if they share an end at infinity.
template <class Arrangement>
std::vector<Component<Arrangement>> unbounded_components(const Arrangement& arrangement) {
  using Halfedge = typename Arrangement::Halfedge_const_handle;
  std::vector<Halfedge> entries;
  std::unordered_set<const void*> done;
  for (auto face = arrangement.faces_begin(); face != arrangement.faces_end(); ++face) {
    if (!face->is_unbounded() || face->number_of_outer_ccbs() == 0) continue;
    for_each_in_cycle(face->outer_ccb(), [&](Halfedge halfedge) {
      if (halfedge->source()->is_at_open_boundary()) entries.push_back(halfedge);
    });
  }
  std::vector<Component<Arrangement>> components;
  for (Halfedge entry : entries) {
    if (done.count(&*entry) != 0) continue;
    Component<Arrangement>& component = components.emplace_back();
    component.is_unbounded = true;
    while (done.insert(&*entry).second) {
      for (Halfedge h = entry; !h->is_fictitious(); h = h->next()) {
        component.outline.push_back(h);
        if (!h->target()->is_at_open_boundary()) component.vertex = h->target();
      }
      entry = component.outline.back()->twin();
    }
  }
  return components;
}

}  // namespace detail

/// The unbounded components, and then the others by the face that holds them.
template <class Arrangement>
detail::List<Component<Arrangement>> components(const Arrangement& arrangement) {
  std::vector<Component<Arrangement>> result = detail::unbounded_components(arrangement);
  for (auto face = arrangement.faces_begin(); face != arrangement.faces_end(); ++face) {
    for (auto hole = face->inner_ccbs_begin(); hole != face->inner_ccbs_end(); ++hole) {
      Component<Arrangement> component{(*hole)->target(), {}, face};
      detail::for_each_in_cycle(*hole, [&](const auto& h) { component.outline.push_back(h); });
      result.push_back(std::move(component));
    }
    for (auto v = face->isolated_vertices_begin(); v != face->isolated_vertices_end(); ++v) {
      result.push_back({v, {}, face});
    }
  }
  return result;
}

}  // namespace oscula
