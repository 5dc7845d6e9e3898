#pragma once

#include <vector>

#include <oscula/detail/overlay/Overlay_core.h>
#include <oscula/detail/overlay/arrangement_walks.h>

#include "overlay/Index_sets.h"

namespace oscula::detail {

using Indexed = Indexed_dcel<Overlay_arrangement>;
using Dcel_vertex = Indexed::Vertex;
using Dcel_halfedge = Indexed::Halfedge;
using Dcel_face = Indexed::Face;

/// Invariants: the index holds every edge and isolated vertex; the two halves of an edge have the
/// same labels; and each feature's cells are those that its shape gives.
struct Overlay_state {
  Build_options options;
  std::vector<Shape> shapes;  ///< By feature; empty for one that was removed.
  Overlay_arrangement arrangement;
  Span_index index{Indexed::span};
  Index_sets sets;
  std::size_t sets_in_use = 0;  ///< Their number when those no longer in use were last dropped.
  /// Set while the invariants may not hold: from an edit's first change to its last.
  bool is_torn = false;

  auto& dcel() { return arrangement.topology_traits()->dcel(); }
  const auto& dcel() const { return arrangement.topology_traits()->dcel(); }
  /// The face at the frame's bottom left corner.
  Dcel_face* corner_face() const {
    return Indexed::face_at(arrangement, Indexed::Corner::bottom_left);
  }
};

inline Dcel_face* face_of(const Dcel_halfedge* h) { return Indexed::face_of(h); }
inline bool is_rightward(const Dcel_halfedge* h) {
  return h->direction() == CGAL::ARR_LEFT_TO_RIGHT;
}
inline void set_labels(Dcel_halfedge* h, Cell_labels labels) {
  h->data() = h->opposite()->data() = labels;
}

/// The half-edge's curve between the very records of its vertices.
inline Directed_span directed_span_of(const Dcel_halfedge* h) {
  return boundary_span(Overlay_arrangement::Halfedge_const_handle(h));
}

template <class Halfedge, class Visit>
void around_cycle(Halfedge* first, const Visit& visit) {
  Halfedge* h = first;
  do {
    visit(h);
  } while ((h = h->next()) != first);
}

/// Visits the face's half-edges, less those of the frame.
template <class Visit>
void around_face(Dcel_face* face, const Visit& visit) {
  const auto if_real = [&visit](Dcel_halfedge* h) {
    if (!h->has_null_curve()) visit(h);
  };
  around_cycle(*face->outer_ccbs_begin(), if_real);
  for (auto hole = face->inner_ccbs_begin(); hole != face->inner_ccbs_end(); ++hole) {
    around_cycle(*hole, if_real);
  }
}

/// Visits the half-edges that point at a vertex, which must not be isolated.
template <class Vertex, class Visit>
void around_vertex(Vertex* vertex, const Visit& visit) {
  auto* h = vertex->halfedge();
  do {
    visit(h);
  } while ((h = h->next()->opposite()) != vertex->halfedge());
}

/// Spreads from the seeds. `claim(face)` says whether a face is entered, and must say so only once;
/// `crosses(halfedge)` whether to try the face beyond an edge.
template <class Claim, class Crosses>
void flood(std::vector<Dcel_face*> seeds, const Claim& claim, const Crosses& crosses) {
  while (!seeds.empty()) {
    Dcel_face* face = seeds.back();
    seeds.pop_back();
    if (!claim(face)) continue;
    around_face(face, [&](Dcel_halfedge* h) {
      if (crosses(h)) seeds.push_back(face_of(h->opposite()));
    });
  }
}

/// The edges and isolated vertices that may meet the shape's curves, each once.
std::vector<Span_index::Item> items_near(const Overlay_state& state, const Shape& shape);

/// The cells that a feature owns, and the faces from which all that it covers can be reached.
struct Owned_cells {
  std::vector<Dcel_halfedge*> edges;   ///< The rightward halves.
  std::vector<Dcel_vertex*> vertices;  ///< The finite ones.
  std::vector<Dcel_face*> seeds;
};
Owned_cells cells_owned_by(const Overlay_state& state, Index feature);

/// Adds the cells and labels of `state.shapes[feature]`. Too_many_edges and Cancelled come
/// before any change. Like the next two, it sets `is_torn`, and leaves it to the caller to clear.
void add_feature(Overlay_state& state, Index feature);
/// Takes them away again, and leaves the shape.
void remove_feature(Overlay_state& state, Index feature);
/// After an exception, the shapes are as they were.
void merge_faces(Overlay_state& state, const std::vector<Dcel_face*>& faces);

/// Cells that make up one shape.
struct Gathered {
  Point_set set;
  bool covers_corner = false;

  Regular_shape to_shape() const;
};
/// Sorts all cells into groups by their covers. A path or point is left out where a face or path of
/// its own group holds it.
std::vector<Gathered> gather(const Overlay_state& state, const Overlay_core::Grouping& group_of);
Overlay_core::Features cover_of(const Overlay_state& state, const Dcel_halfedge* edge);
Overlay_core::Features cover_of(const Overlay_state& state, const Dcel_vertex* vertex);

}  // namespace oscula::detail
