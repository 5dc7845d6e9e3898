#include <CGAL/Arr_accessor.h>

#include "overlay/Face_repair.h"

namespace oscula::detail {
namespace {

std::vector<Span_index::Item> items_of(const std::vector<Dcel_halfedge*>& edges) {
  std::vector<Span_index::Item> items(edges.size());
  std::transform(edges.begin(), edges.end(), items.begin(),
                 [](const Dcel_halfedge* h) { return Indexed::item(h); });
  return items;
}

/// No piece ends at a vertex without owners, so if it has two edges, they are one curve.
bool is_needless(const Dcel_vertex* vertex) {
  const Dcel_halfedge* h = vertex->halfedge();
  return vertex->data().owners == Index_sets::empty &&
         h->next()->opposite()->next() == h->opposite();
}

/// The rightward half-edge that arrives at a needless vertex.
Dcel_halfedge* from_the_left(Dcel_vertex* vertex) {
  Dcel_halfedge* h = vertex->halfedge();
  return is_rightward(h) ? h : h->next()->opposite();
}

class Feature_remover {
 public:
  Feature_remover(Overlay_state& state, Index feature)
      : state_(state), feature_(feature), accessor_(state.arrangement), repair_(state) {}

  void run() {
    const Owned_cells cells = cells_owned_by(state_, feature_);
    state_.is_torn = true;
    strip_labels(cells);
    for (Dcel_vertex* vertex : cells.vertices) touch(vertex);
    std::vector<Dcel_halfedge*> doomed;
    for (Dcel_halfedge* edge : cells.edges) {
      if (edge->data().owners == Index_sets::empty) doomed.push_back(edge);
    }
    state_.index.erase(items_of(doomed));
    for (Dcel_halfedge* edge : doomed) unlink(edge);
    accessor_.delete_edges(doomed);
    settle_bare_vertices();
    repair_.run();
    dissolve_needless_vertices();
  }

 private:
  void strip(Cell_labels& labels) {
    labels = {state_.sets.without(labels.cover, feature_),
              state_.sets.without(labels.owners, feature_)};
  }

  void strip_labels(const Owned_cells& cells) {
    flood(
        cells.seeds,
        [this](Dcel_face* face) {
          const Index before = face->data().cover;
          strip(face->data());
          return face->data().cover != before;
        },
        [](const Dcel_halfedge* /*edge*/) { return true; });
    for (Dcel_halfedge* edge : cells.edges) {
      strip(edge->data());
      set_labels(edge, edge->data());
    }
    for (Dcel_vertex* vertex : cells.vertices) strip(vertex->data());
  }

  void touch(Dcel_vertex* vertex) {
    if (is_touched_.insert(vertex).second) touched_.push_back(vertex);
  }

  void unlink(Dcel_halfedge* edge) {
    repair_.note_gone(edge);
    for (Dcel_halfedge* leaving : {edge, edge->opposite()}) {
      Dcel_halfedge* arriving = leaving->opposite();
      Dcel_vertex* vertex = arriving->vertex();
      touch(vertex);
      lost_edges_[vertex] = face_of(edge);
      if (arriving->next() == leaving) {
        vertex->set_halfedge(nullptr);
      } else {
        vertex->set_halfedge(leaving->prev());
        leaving->prev()->set_next(arriving->next());
      }
    }
  }

  /// Deletes the vertices that have neither edges nor owners, and drops them from `touched_`.
  void settle_bare_vertices() {
    std::vector<Dcel_vertex*> doomed;
    std::vector<Dcel_vertex*> kept;
    std::vector<Span_index::Item> newly_isolated;
    for (Dcel_vertex* vertex : touched_) {
      const bool is_needed = vertex->data().owners != Index_sets::empty;
      if (vertex->is_isolated()) {
        if (is_needed) continue;
        state_.index.erase({Indexed::item(vertex)});
        repair_.note_no_longer_isolated(vertex);
        doomed.push_back(vertex);
      } else if (vertex->halfedge() != nullptr) {
        kept.push_back(vertex);
        if (lost_edges_.count(vertex) != 0) note_corners(vertex);
      } else if (is_needed) {
        repair_.note_isolated(vertex, lost_edges_.at(vertex));
        newly_isolated.push_back(Indexed::item(vertex));
      } else {
        doomed.push_back(vertex);
      }
    }
    accessor_.delete_vertices(doomed);
    state_.index.insert(newly_isolated);
    touched_ = std::move(kept);
  }

  void note_corners(Dcel_vertex* vertex) {
    around_vertex(vertex, [this](Dcel_halfedge* h) {
      if (!face_of(h)->is_fictitious()) repair_.note_changed(h);
    });
  }

  /// A merged edge lives on in the record of its left part.
  void dissolve_needless_vertices() {
    std::vector<Dcel_vertex*> needless;
    std::vector<Dcel_halfedge*> parts;
    std::unordered_set<const Dcel_halfedge*> absorbed;
    for (Dcel_vertex* vertex : touched_) {
      if (!is_needless(vertex)) continue;
      if (vertex->has_null_point()) {
        state_.arrangement.topology_traits()->erase_redundant_vertex(vertex);
        state_.dcel().delete_vertex(vertex);
        continue;
      }
      needless.push_back(vertex);
      parts.insert(parts.end(), {from_the_left(vertex), from_the_left(vertex)->next()});
      absorbed.insert(parts.back());
    }
    state_.index.erase(items_of(parts));
    parts.erase(std::remove_if(parts.begin(), parts.end(),
                               [&](const Dcel_halfedge* h) { return absorbed.count(h) != 0; }),
                parts.end());

    using Handle = Overlay_arrangement::Halfedge_handle;
    for (Dcel_vertex* vertex : needless) {
      Dcel_halfedge* left = from_the_left(vertex);
      Traits::X_monotone_curve_2 whole;
      Traits::Merge_2()(left->curve(), left->next()->curve(), whole);
      state_.arrangement.merge_edge(Handle(left), Handle(left->next()), whole);
    }
    state_.index.insert(items_of(parts));
  }

  Overlay_state& state_;
  Index feature_;
  CGAL::Arr_accessor<Overlay_arrangement> accessor_;
  Face_repair repair_;
  std::vector<Dcel_vertex*> touched_;
  std::unordered_set<const Dcel_vertex*> is_touched_;
  std::unordered_map<const Dcel_vertex*, Dcel_face*> lost_edges_;  ///< With a face beside one.
};

}  // namespace

void remove_feature(Overlay_state& state, Index feature) { Feature_remover(state, feature).run(); }

}  // namespace oscula::detail
