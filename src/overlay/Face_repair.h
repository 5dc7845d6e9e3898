#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "overlay/Overlay_state.h"

namespace oscula::detail {

/// Puts the faces right after an edit has changed `next` links, at a cost that follows the boundary
/// cycles that changed and the cells in the boxes of new faces.
///
/// A new half-edge must have no cycle record. One that was split off an old one shares its record.
class Face_repair {
 public:
  explicit Face_repair(Overlay_state& state) : state_(state) {}

  /// The half-edge is new, or its `next` changed. It must stay until `run`.
  void note_changed(Dcel_halfedge* halfedge) { changed_.push_back(halfedge); }
  /// The edge is about to be deleted, which merges the faces beside it.
  void note_gone(Dcel_halfedge* edge);
  /// The vertex has no edges, and no place in a face yet. `old_face` held it, or is null.
  void note_isolated(Dcel_vertex* vertex, Dcel_face* old_face) {
    homeless_.push_back({vertex, nullptr, old_face});
  }
  /// The isolated vertex is about to get edges, or to be deleted.
  void note_no_longer_isolated(Dcel_vertex* vertex);

  /// Needs the index up to date. A new face gets the cover of the face that it was cut from.
  void run();

 private:
  struct Cycle {
    std::vector<Dcel_halfedge*> halfedges;
    bool is_hole = false;
    bool is_unbounded = false;
    Box box;
    /// Of the old faces that it bounds from outside, the one with the most holes.
    Dcel_face* heir_of = nullptr;
    Dcel_face* old_face = nullptr;  ///< Any that it bounds, or null.
    Index cover = none;
  };
  /// A hole by its leftmost vertex, or an isolated vertex, that must find its face.
  struct Homeless {
    Dcel_vertex* vertex;
    Dcel_halfedge* hole;
    Dcel_face* old_face;  ///< One that it lay in or beside, or null. It may have been deleted.
  };

  void retire_cycle_of(Dcel_halfedge* halfedge);
  std::vector<Cycle> trace_changed_cycles();
  Cycle trace(Dcel_halfedge* first);
  void delete_retired_records();
  std::vector<Box> give_faces(std::vector<Cycle>& cycles);
  bool may_take_in_holes(const Cycle& cycle) const;
  void evict_hole(Dcel_halfedge* halfedge, const Box& only_within);
  void evict_isolated(Dcel_vertex* vertex);
  void delete_merged_faces();
  void evict_within(const std::vector<Box>& boxes);
  std::size_t evict_within(const Box& box);
  Dcel_face* merged_into(Dcel_face* face);
  void house_the_homeless();
  void inherit_covers(const std::vector<Cycle>& cycles);

  Overlay_state& state_;
  std::vector<Dcel_halfedge*> changed_;
  std::unordered_set<Overlay_dcel::Outer_ccb*> retired_outer_;
  std::unordered_set<Overlay_dcel::Inner_ccb*> retired_inner_;
  std::unordered_set<Dcel_face*> open_faces_;   ///< Those that have lost their outer cycle.
  std::unordered_set<const void*> evicted_;     ///< The records of homeless holes and vertices.
  std::unordered_set<const void*> beyond_box_;  ///< Holes that reach out of the box being searched.
  bool faces_were_cut_ = false;
  std::vector<Homeless> homeless_;
  std::unordered_map<Dcel_face*, Dcel_face*> merged_;  ///< Union-find links among old faces.
};

}  // namespace oscula::detail
