#include "overlay/Face_repair.h"

#include <algorithm>

#include "geometry/box.h"
#include "topology/turn_order.h"

namespace oscula::detail {
namespace {

const Point_record& record(const Dcel_vertex* vertex) { return Access::record(vertex->point()); }

bool has_cycle_record(const Dcel_halfedge* h) {
  return h->is_on_inner_ccb() || h->outer_ccb() != nullptr;
}

struct Leftmost {
  Dcel_vertex* vertex = nullptr;
  bool wraps_around = false;  ///< Whether the cycle's face passes left of the vertex.
};

/// \pre The cycle is bounded.
Leftmost leftmost_of(const std::vector<Dcel_halfedge*>& cycle) {
  Leftmost best;
  for (Dcel_halfedge* h : cycle) {
    if (is_rightward(h) || !is_rightward(h->next())) continue;
    Dcel_vertex* v = h->vertex();
    if (v != best.vertex) {
      if (best.vertex != nullptr && compare_xy(record(v), record(best.vertex)) > 0) continue;
      best = {v, false};
    }
    // Between two edges, a face is entered along the upper one and left along the lower one.
    best.wraps_around =
        best.wraps_around || compare_right_of(record(v), h->curve().span().branch,
                                              h->next()->curve().span().branch) <= 0;
  }
  return best;
}

double size_of(const Box& box) {
  const double size = (box.x_max - box.x_min) + (box.y_max - box.y_min);
  return size < infinity ? size : infinity;
}

}  // namespace

void Face_repair::note_gone(Dcel_halfedge* edge) {
  retire_cycle_of(edge);
  retire_cycle_of(edge->opposite());
  Dcel_face* left = merged_into(face_of(edge));
  Dcel_face* right = merged_into(face_of(edge->opposite()));
  if (left != right) merged_[left] = right;
}

Dcel_face* Face_repair::merged_into(Dcel_face* face) {
  Dcel_face* root = face;
  while (merged_.count(root) != 0) root = merged_[root];
  while (face != root) face = std::exchange(merged_[face], root);
  return root;
}

void Face_repair::note_no_longer_isolated(Dcel_vertex* vertex) {
  auto* place = vertex->isolated_vertex();
  place->face()->erase_isolated_vertex(place);
  state_.dcel().delete_isolated_vertex(place);
  vertex->set_halfedge(nullptr);
}

void Face_repair::run() {
  std::vector<Cycle> cycles = trace_changed_cycles();
  delete_retired_records();
  const std::vector<Box> new_faces = give_faces(cycles);
  delete_merged_faces();
  evict_within(new_faces);
  house_the_homeless();
  inherit_covers(cycles);
}

void Face_repair::retire_cycle_of(Dcel_halfedge* halfedge) {
  if (halfedge->is_on_inner_ccb()) {
    retired_inner_.insert(halfedge->inner_ccb());
  } else if (halfedge->outer_ccb() != nullptr) {
    retired_outer_.insert(halfedge->outer_ccb());
  }
}

std::vector<Face_repair::Cycle> Face_repair::trace_changed_cycles() {
  std::unordered_set<const Dcel_halfedge*> waiting(changed_.begin(), changed_.end());
  std::vector<Cycle> cycles;
  for (Dcel_halfedge* first : changed_) {
    if (waiting.count(first) == 0) continue;
    cycles.push_back(trace(first));
    for (const Dcel_halfedge* h : cycles.back().halfedges) waiting.erase(h);
  }
  return cycles;
}

Face_repair::Cycle Face_repair::trace(Dcel_halfedge* first) {
  Cycle cycle;
  around_cycle(first, [&](Dcel_halfedge* h) {
    cycle.halfedges.push_back(h);
    cycle.is_unbounded = cycle.is_unbounded || h->has_null_curve();
    if (!has_cycle_record(h)) return;
    retire_cycle_of(h);
    Dcel_face* old = cycle.old_face = face_of(h);
    cycle.cover = old->data().cover;
    if (!h->is_on_inner_ccb() &&
        (cycle.heir_of == nullptr ||
         old->number_of_inner_ccbs() > cycle.heir_of->number_of_inner_ccbs())) {
      cycle.heir_of = old;
    }
  });
  if (cycle.is_unbounded) {
    cycle.box = everywhere;
  } else if (const Leftmost leftmost = leftmost_of(cycle.halfedges); leftmost.wraps_around) {
    cycle.is_hole = true;
    homeless_.push_back({leftmost.vertex, first, cycle.old_face});
  } else {
    for (const Dcel_halfedge* h : cycle.halfedges) cycle.box.add(enclosing_box(h->curve().span()));
  }
  return cycle;
}

void Face_repair::delete_retired_records() {
  for (auto* ccb : retired_outer_) {
    open_faces_.insert(ccb->face());
    ccb->face()->erase_outer_ccb(ccb);
    state_.dcel().delete_outer_ccb(ccb);
  }
  for (auto* ccb : retired_inner_) {
    ccb->face()->erase_inner_ccb(ccb);
    state_.dcel().delete_inner_ccb(ccb);
  }
}

/// An old face lives on in the largest of its heirs, with its holes. Returns the boxes of those
/// others that may take some over.
std::vector<Box> Face_repair::give_faces(std::vector<Cycle>& cycles) {
  std::stable_sort(cycles.begin(), cycles.end(),
                   [](const Cycle& a, const Cycle& b) { return size_of(a.box) > size_of(b.box); });
  std::vector<Box> new_faces;
  for (const Cycle& cycle : cycles) {
    if (cycle.is_hole) {
      auto* ccb = state_.dcel().new_inner_ccb();
      for (Dcel_halfedge* h : cycle.halfedges) h->set_inner_ccb(ccb);
      evicted_.insert(ccb);
      continue;
    }
    Dcel_face* face = cycle.heir_of;
    if (open_faces_.erase(face) == 0) {
      face = state_.dcel().new_face();
      face->data().cover = cycle.cover;
      faces_were_cut_ = true;
      if (may_take_in_holes(cycle)) new_faces.push_back(cycle.box);
    }
    face->set_unbounded(cycle.is_unbounded);
    auto* ccb = state_.dcel().new_outer_ccb();
    ccb->set_face(face);
    face->add_outer_ccb(ccb, cycle.halfedges.front());
    for (Dcel_halfedge* h : cycle.halfedges) h->set_outer_ccb(ccb);
  }
  for (const Homeless& homeless : homeless_) evicted_.insert(homeless.vertex);
  return new_faces;
}

/// Unless faces merged, a new one is part of the one old face that its cycle bounds.
bool Face_repair::may_take_in_holes(const Cycle& cycle) const {
  const Dcel_face* old = cycle.old_face;
  return old == nullptr || !merged_.empty() ||
         old->number_of_inner_ccbs() + old->number_of_isolated_vertices() != 0;
}

/// Takes a hole out of its face, unless it surely reaches beyond the box.
void Face_repair::evict_hole(Dcel_halfedge* halfedge, const Box& only_within) {
  auto* ccb = halfedge->inner_ccb();
  if (evicted_.count(ccb) + beyond_box_.count(ccb) != 0) return;
  std::vector<Dcel_halfedge*> cycle;
  Dcel_halfedge* h = halfedge;
  do {
    if (!only_within.meets(enclosing_box(record(h->vertex())))) {
      beyond_box_.insert(ccb);
      return;
    }
    cycle.push_back(h);
  } while ((h = h->next()) != halfedge);
  evicted_.insert(ccb);
  ccb->face()->erase_inner_ccb(ccb);
  homeless_.push_back({leftmost_of(cycle).vertex, halfedge, ccb->face()});
}

void Face_repair::evict_isolated(Dcel_vertex* vertex) {
  if (!evicted_.insert(vertex).second) return;
  note_isolated(vertex, vertex->isolated_vertex()->face());
  note_no_longer_isolated(vertex);
}

/// Of the faces that merged, the one that still has an outer cycle becomes their root.
void Face_repair::delete_merged_faces() {
  std::vector<Dcel_face*> survivors;
  for (const auto& [face, parent] : merged_) {
    if (open_faces_.count(face) == 0) survivors.push_back(face);
  }
  for (Dcel_face* face : survivors) {
    Dcel_face* root = merged_into(face);
    merged_.erase(face);
    merged_[root] = face;
  }
  for (Dcel_face* face : open_faces_) {
    while (face->number_of_inner_ccbs() != 0) {
      evict_hole(*face->inner_ccbs_begin(), everywhere);
    }
    while (face->number_of_isolated_vertices() != 0)
      evict_isolated(&*face->isolated_vertices_begin());
    state_.dcel().delete_face(face);
  }
}

/// Box by box, as the faces along a long feature are small but far apart. Where the boxes overlap
/// much, one around all that are left bounds the work.
void Face_repair::evict_within(const std::vector<Box>& boxes) {
  std::size_t work = 0;
  Box rest;
  for (const Box& box : boxes) {
    if (work <= state_.arrangement.number_of_edges()) {
      work += evict_within(box);
    } else {
      rest.add(box);
    }
  }
  if (!rest.is_empty()) evict_within(rest);
}

/// Returns how many edges and vertices it looked at.
std::size_t Face_repair::evict_within(const Box& box) {
  beyond_box_ = decltype(beyond_box_)();
  std::vector<Span_index::Item> items;
  state_.index.find_in(box, items);
  for (const Span_index::Item item : items) {
    if (Indexed::is_vertex(item)) {
      evict_isolated(Indexed::vertex(item));
      continue;
    }
    for (Dcel_halfedge* h : {Indexed::halfedge(item), Indexed::halfedge(item)->opposite()}) {
      if (h->is_on_inner_ccb()) evict_hole(h, box);
    }
  }
  return items.size();
}

/// The edge above a leftmost vertex starts further left, so in this order its cycle has a face by
/// then.
void Face_repair::house_the_homeless() {
  std::sort(homeless_.begin(), homeless_.end(), [](const Homeless& a, const Homeless& b) {
    return compare_xy(record(a.vertex), record(b.vertex)) < 0;
  });
  for (const auto& [vertex, hole, old_face] : homeless_) {
    Dcel_face* face =
        old_face != nullptr && !faces_were_cut_
            ? merged_into(old_face)
            : Indexed::face(state_.arrangement, state_.index.locate_beside(record(vertex)));
    if (hole != nullptr) {
      hole->inner_ccb()->set_face(face);
      face->add_inner_ccb(hole->inner_ccb(), hole);
    } else {
      auto* place = state_.dcel().new_isolated_vertex();
      place->set_face(face);
      face->add_isolated_vertex(place, vertex);
      vertex->set_isolated_vertex(place);
    }
  }
}

/// A face bounded by new edges alone was cut from the same face as those beyond them.
void Face_repair::inherit_covers(const std::vector<Cycle>& cycles) {
  std::vector<Dcel_halfedge*> pending;
  for (const Cycle& cycle : cycles) {
    if (cycle.is_hole || cycle.cover != none) continue;
    pending.insert(pending.end(), cycle.halfedges.begin(), cycle.halfedges.end());
  }
  while (!pending.empty()) {
    Dcel_halfedge* h = pending.back();
    pending.pop_back();
    Index& cover = face_of(h)->data().cover;
    const Index beyond = face_of(h->opposite())->data().cover;
    if (cover != none || beyond == none) continue;
    cover = beyond;
    around_face(face_of(h),
                [&pending](Dcel_halfedge* edge) { pending.push_back(edge->opposite()); });
  }
}

}  // namespace oscula::detail
