#include <CGAL/Arr_accessor.h>

#include "overlay/Face_repair.h"

namespace oscula::detail {
namespace {

class Feature_remover {
 public:
  Feature_remover(Overlay_state& state, Index feature)
      : state_(state), feature_(feature), accessor_(state.arrangement), repair_(state) {}

  void run() {
    const Owned_cells cells = cells_owned_by(state_, feature_);
    strip_labels(cells);
    for (Dcel_vertex* vertex : cells.vertices) touch(vertex);
    std::vector<Dcel_halfedge*> doomed;
    for (Dcel_halfedge* edge : cells.edges) {
      if (edge->data().owners == Index_sets::empty) doomed.push_back(edge);
    }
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
    state_.index.erase(Indexed::item(edge));
    for (Dcel_halfedge* leaving : {edge, edge->opposite()}) {
      repair_.note_gone(leaving);
      Dcel_halfedge* arriving = leaving->opposite();
      Dcel_vertex* vertex = arriving->vertex();
      touch(vertex);
      lost_edges_.insert(vertex);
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
        state_.index.erase(Indexed::item(vertex));
        repair_.note_no_longer_isolated(vertex);
        doomed.push_back(vertex);
      } else if (vertex->halfedge() != nullptr) {
        kept.push_back(vertex);
        if (lost_edges_.count(vertex) != 0) note_corners(vertex);
      } else if (is_needed) {
        repair_.note_isolated(vertex);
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

  /// No piece ends at a vertex without owners, so if it has two edges, they are one curve.
  void dissolve_needless_vertices() {
    std::unordered_set<Span_index::Item> grown;
    std::vector<Span_index::Item> order;
    for (Dcel_vertex* vertex : touched_) {
      Dcel_halfedge* left = vertex->halfedge();
      if (vertex->data().owners != Index_sets::empty ||
          left->next()->opposite()->next() != left->opposite())
        continue;
      if (vertex->has_null_point()) {
        state_.arrangement.topology_traits()->erase_redundant_vertex(vertex);
        state_.dcel().delete_vertex(vertex);
        continue;
      }
      if (!is_rightward(left)) left = left->next()->opposite();
      Dcel_halfedge* right = left->next();
      for (const Dcel_halfedge* part : {left, right}) {
        if (grown.erase(Indexed::item(part)) == 0) state_.index.erase(Indexed::item(part));
      }
      Traits::X_monotone_curve_2 whole;
      Traits::Merge_2()(left->curve(), right->curve(), whole);
      using Handle = Overlay_arrangement::Halfedge_handle;
      const Handle merged = state_.arrangement.merge_edge(Handle(left), Handle(right), whole);
      order.push_back(Indexed::item(&*merged.current_iterator()));
      grown.insert(order.back());
    }
    std::vector<Span_index::Item> items;
    for (const Span_index::Item item : order) {
      if (grown.erase(item) != 0) items.push_back(item);
    }
    state_.index.insert(items);
  }

  Overlay_state& state_;
  Index feature_;
  CGAL::Arr_accessor<Overlay_arrangement> accessor_;
  Face_repair repair_;
  std::vector<Dcel_vertex*> touched_;
  std::unordered_set<const Dcel_vertex*> is_touched_;
  std::unordered_set<const Dcel_vertex*> lost_edges_;
};

}  // namespace

void remove_feature(Overlay_state& state, Index feature) { Feature_remover(state, feature).run(); }

}  // namespace oscula::detail
