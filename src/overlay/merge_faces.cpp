// Faces are merged by giving a new shape to each feature that owns an edge between them. Any other
// feature covers all of a merged face or none of it already.
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "overlay/Overlay_state.h"

namespace oscula::detail {
namespace {

class Face_merger {
 public:
  Face_merger(Overlay_state& state, const std::vector<Dcel_face*>& faces) : state_(state) {
    for (Dcel_face* face : faces) merged_cover_.emplace(face, none);
    for (Dcel_face* face : faces) unite_covers_from(face);
  }

  void run() {
    std::map<Index, Shape> shapes;
    for (const Index feature : state_.sets.members(owners_))
      shapes.emplace(feature, new_shape(feature));
    for (const auto& [feature, shape] : shapes) remove_feature(state_, feature);
    const auto swap_shapes = [&] {
      for (auto& [feature, shape] : shapes) std::swap(state_.shapes[feature], shape);
    };
    swap_shapes();
    try {
      for (const auto& [feature, shape] : shapes) add_feature(state_, feature);
    } catch (...) {
      swap_shapes();
      throw;
    }
  }

 private:
  bool is_removed(const Dcel_halfedge* h) const {
    return face_of(h) != face_of(h->opposite()) && merged_cover_.count(face_of(h)) != 0 &&
           merged_cover_.count(face_of(h->opposite())) != 0;
  }

  /// Finds the chosen faces that hang together with this one.
  void unite_covers_from(Dcel_face* first) {
    std::vector<Dcel_face*> group;
    Index cover = Index_sets::empty;
    flood(
        {first},
        [&](Dcel_face* face) {
          if (merged_cover_[face] != none) return false;
          merged_cover_[face] = Index_sets::empty;
          group.push_back(face);
          cover = state_.sets.unite(cover, face->data().cover);
          return true;
        },
        [this](const Dcel_halfedge* h) {
          if (is_removed(h)) owners_ = state_.sets.unite(owners_, h->data().owners);
          return is_removed(h);
        });
    for (Dcel_face* face : group) merged_cover_[face] = cover;
  }

  Shape new_shape(Index feature) const {
    const auto has = [&](const auto* cell) {
      return state_.sets.contains(cell->data().cover, feature);
    };
    const auto covers = [&](const Dcel_face* face) {
      const auto merged = merged_cover_.find(face);
      return merged != merged_cover_.end() ? state_.sets.contains(merged->second, feature)
                                           : has(face);
    };
    const Owned_cells cells = cells_owned_by(state_, feature);
    Gathered result;
    result.covers_corner = covers(state_.corner_face());
    std::unordered_set<const Dcel_face*> seen;
    flood(
        cells.seeds,
        [&](const Dcel_face* face) { return covers(face) && seen.insert(face).second; },
        [&](const Dcel_halfedge* h) {
          if (covers(face_of(h->opposite()))) return true;
          result.set.region.edges.push_back(directed_span_of(h));
          return false;
        });
    for (const Dcel_halfedge* edge : cells.edges) {
      if (has(edge) && !is_removed(edge))
        result.set.paths.push_back({edge->curve().span(), edge->curve().is_directed_right()});
    }
    for (const Dcel_vertex* vertex : cells.vertices) {
      if (has(vertex)) result.set.points.push_back(&Access::record(vertex->point()));
    }
    return result.to_shape();
  }

  Overlay_state& state_;
  std::unordered_map<const Dcel_face*, Index>
      merged_cover_;                  ///< By chosen face; `none` until known.
  Index owners_ = Index_sets::empty;  ///< Of the edges that are removed.
};

}  // namespace

void merge_faces(Overlay_state& state, const std::vector<Dcel_face*>& faces) {
  Face_merger(state, faces).run();
}

}  // namespace oscula::detail
