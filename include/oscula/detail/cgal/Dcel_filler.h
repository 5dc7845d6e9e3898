#pragma once

#include <array>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include <CGAL/Arrangement_2.h>

#include <oscula/detail/cgal/frame.h>
#include <oscula/detail/cgal/kernel_numbers.h>
#include <oscula/detail/cgal/spans.h>
#include <oscula/detail/geometry/Access.h>
#include <oscula/detail/geometry/Reference_batch.h>
#include <oscula/detail/support/Slot_allocator.h>
#include <oscula/detail/support/parallel.h>
#include <oscula/detail/support/profile.h>
#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

/// The DCEL's record for each index: consecutive ones from a pool, or else a table.
template <class Record>
class Record_table {
 public:
  Record* operator[](std::size_t i) const { return run_ != nullptr ? run_ + i : table_[i]; }

  void use_run(Record* first) { run_ = first; }
  bool has_run() const { return run_ != nullptr; }
  bool has_table() const { return !table_.empty(); }
  /// The table, whose entries are null at first.
  Buffer<Record*>& table(std::size_t count) {
    table_.resize(count, nullptr);
    return table_;
  }

 private:
  Record* run_ = nullptr;
  Buffer<Record*> table_;
};

/// Tells a DCEL vertex on which sides of the frame it lies.
template <class Vertex>
void set_frame_sides(Vertex& vertex, const Subdivision::Vertex& flat) {
  constexpr std::array in_x{CGAL::ARR_LEFT_BOUNDARY, CGAL::ARR_INTERIOR, CGAL::ARR_RIGHT_BOUNDARY};
  constexpr std::array in_y{CGAL::ARR_BOTTOM_BOUNDARY, CGAL::ARR_INTERIOR, CGAL::ARR_TOP_BOUNDARY};
  vertex.set_boundary(in_x[flat.border_x + 1], in_y[flat.border_y + 1]);
}

/// Turns a Subdivision into the DCEL of an arrangement.
///
/// Records that the DCEL already has can be given a place through `vertices`, `halfedges` and
/// `faces`. It must have no others.
template <class Arrangement>
class Dcel_filler {
  using Dcel = typename Arrangement::Topology_traits::Dcel;
  using Point_2 = typename Arrangement::Point_2;
  using X_monotone_curve_2 = typename Arrangement::X_monotone_curve_2;
  // The allocators with which the arrangement will free them.
  using Point_slots = Slots<CGAL_ALLOCATOR(Point_2)>;
  using Curve_slots = Slots<CGAL_ALLOCATOR(X_monotone_curve_2)>;
  template <class Any_dcel>
  using Bulk_append = decltype(&Any_dcel::set_own_links);

 public:
  static constexpr bool is_pooled = has<Bulk_append, Dcel>;
  using Vertex = typename Dcel::Vertex;
  using Halfedge = typename Dcel::Halfedge;
  using Face = typename Dcel::Face;

  Dcel_filler(Arrangement& arrangement, Subdivision& subdivision)
      : arrangement_(arrangement), dcel_(arrangement.topology_traits()->dcel()), s_(subdivision) {}

  /// Takes the points out of the subdivision. `was_empty` says that the DCEL has no points or
  /// curves yet, so blocks for them will have no gaps.
  void fill(bool was_empty) {
    const Timed_step step("filling the DCEL");
    make_room();
    // One count for all of a vertex's edges, rather than an atomic step for each. If memory runs
    // out below, these points leak, and the pools keep their room until the DCEL is destroyed.
    for_each_index(s_.vertices.size(), [this](std::size_t v) {
      if (s_.points[v].get() != nullptr) retain(s_.points[v].get(), s_.vertices[v].degree);
    });
    fill_edges(Curve_slots(was_empty ? s_.edges.size() : 0));
    fill_vertices(Point_slots(was_empty ? s_.vertices.size() : 0));
    fill_each(outer_ccbs_, s_.faces.size() - 1,
              [this](std::size_t c) { outer_ccbs_[c]->set_face(faces[c + 1]); });
    fill_each(faces, s_.faces.size(), [this](std::size_t f) { link_face(f); });
    link_holes();
    if constexpr (!has_frame<Arrangement>) remove_frame();
    arrangement_.topology_traits()->dcel_updated();
  }

  Record_table<Vertex> vertices;
  Record_table<Halfedge> halfedges;
  Record_table<Face> faces;

 private:
  /// The records of a run are made on the way, so each is written while it is in the cache.
  template <class Record, class Make_fill>
  void fill_all(const Record_table<Record>& records, std::size_t count,
                const Make_fill& make_fill) {
    if constexpr (is_pooled) {
      if (records.has_run()) return dcel_.append(records[0], count, make_fill);
    }
    for_ranges(count, 4 * default_grain,
               [&](std::size_t begin, std::size_t end) { make_fill()(begin, end); });
  }

  template <class Record, class Connect>
  void fill_each(const Record_table<Record>& records, std::size_t count, const Connect& link) {
    fill_all(records, count, [&link] {
      return [&link](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) link(i);
      };
    });
  }

  void make_room() {
    for (const Subdivision::Cycle& cycle : s_.cycles) {
      if (cycle.is_hole()) holes_.push_back(static_cast<Index>(&cycle - s_.cycles.data()));
    }
    inner_ccbs_.resize(s_.cycles.size());
    for (const Index cycle : holes_) inner_ccbs_[cycle] = dcel_.new_inner_ccb();

    if constexpr (is_pooled) {
      if (!faces.has_table()) {
        vertices.use_run(dcel_.template make_room<Vertex>(s_.vertices.size()));
        faces.use_run(dcel_.template make_room<Face>(s_.faces.size()));
        outer_ccbs_.use_run(
            dcel_.template make_room<typename Dcel::Outer_ccb>(s_.faces.size() - 1));
        halfedges.use_run(dcel_.template make_room<Halfedge>(2 * s_.edges.size()));
        return;
      }
    }
    // A user's records are made on this thread, as their constructors may not expect others.
    for (Vertex*& v : vertices.table(s_.vertices.size())) {
      if (v == nullptr) v = dcel_.new_vertex();
    }
    for (Face*& f : faces.table(s_.faces.size())) {
      if (f == nullptr) f = dcel_.new_face();
    }
    for (auto*& ccb : outer_ccbs_.table(s_.faces.size() - 1)) ccb = dcel_.new_outer_ccb();
    Buffer<Halfedge*>& table = halfedges.table(2 * s_.edges.size());
    for (std::size_t h = 0; h < table.size(); h += 2) {
      if (table[h] != nullptr) continue;
      table[h] = dcel_.new_edge();
      table[h + 1] = table[h]->opposite();
    }
  }

  void fill_edges(const Curve_slots& slots) {
    if (halfedges.has_run()) previous_ = previous_halfedges(s_);
    fill_all(halfedges, 2 * s_.edges.size(), [&] {
      return [this, curves = typename Curve_slots::Taker(slots), supports = Reference_batch()](
                 std::size_t begin, std::size_t end) mutable {
        for (std::size_t e = begin / 2; e < end / 2; ++e)
          link_edge(static_cast<Index>(e), curves, supports);
      };
    });
    previous_ = Buffer<Index>();
  }

  void fill_vertices(const Point_slots& slots) {
    fill_all(vertices, s_.vertices.size(), [&] {
      return [this, points = typename Point_slots::Taker(slots)](std::size_t begin,
                                                                 std::size_t end) mutable {
        for (std::size_t v = begin; v < end; ++v) link_vertex(v, points);
      };
    });
  }

  void link_next(Index h) {
    if constexpr (is_pooled) {
      if (halfedges.has_run())
        return Dcel::set_own_links(*halfedges[h], halfedges[previous_[h]], halfedges[s_.next(h)]);
    }
    halfedges[h]->set_next(halfedges[s_.next(h)]);
  }

  void link_edge(Index e, typename Curve_slots::Taker& curves, Reference_batch& supports) {
    for (const Index h : {leftward(e), rightward(e)}) {
      Halfedge* halfedge = halfedges[h];
      halfedge->set_opposite(halfedges[twin(h)]);
      halfedge->set_vertex(vertices[s_.target(h)]);
      link_next(h);
      const Index cycle = s_.cycle_of[h];
      if (s_.cycles[cycle].is_hole()) {
        halfedge->set_inner_ccb(inner_ccbs_[cycle]);
      } else {
        halfedge->set_outer_ccb(outer_ccbs_[s_.cycles[cycle].face - 1]);
      }
    }
    Halfedge* halfedge = halfedges[rightward(e)];
    halfedge->set_direction(CGAL::ARR_LEFT_TO_RIGHT);

    const Subdivision::Edge& edge = s_.edges[e];
    if (edge.is_frame()) return;
    const Piece& piece = s_.pieces[edge.piece];
    const auto make_curve = [&](Shared_support support, int heading) {
      return X_monotone_curve_2(
          Monotone_curve{std::move(support), Shared_point::adopt(s_.points[edge.left].get()),
                         Shared_point::adopt(s_.points[edge.right].get()), piece.sense, heading});
    };
    if (halfedge->has_null_curve()) {
      void* place = curves.take(e);
      supports.retain(piece.support);
      halfedge->set_curve(new (place) X_monotone_curve_2(
          make_curve(Shared_support::adopt(piece.support), piece.heading)));
    } else {
      halfedge->curve() =
          make_curve(Shared_support::share(piece.support), halfedge->curve().heading());
    }
  }

  void link_vertex(std::size_t v, typename Point_slots::Taker& points) {
    const Subdivision::Vertex& flat = s_.vertices[v];
    Vertex* vertex = vertices[v];
    if (flat.halfedge != none) vertex->set_halfedge(halfedges[flat.halfedge]);
    if (s_.points[v].get() == nullptr) {
      set_frame_sides(*vertex, flat);
      put_curve_last(vertex);
    } else if (vertex->has_null_point()) {
      vertex->set_point(new (points.take(v)) Point_2(Access::point(std::move(s_.points[v]))));
    }
  }

  void link_face(std::size_t f) {
    Face* face = faces[f];
    face->set_unbounded(s_.faces[f].is_unbounded);
    face->set_fictitious(f == 0);
    if (f == 0) return;
    face->add_outer_ccb(outer_ccbs_[f - 1], halfedges[s_.cycles[s_.faces[f].outer_cycle].first]);
  }

  void link_holes() {
    for (const Index hole : holes_) {
      const Subdivision::Cycle& cycle = s_.cycles[hole];
      inner_ccbs_[hole]->set_face(faces[cycle.face]);
      faces[cycle.face]->add_inner_ccb(inner_ccbs_[hole], halfedges[cycle.first]);
    }
    for (const auto& [vertex, face] : s_.isolated) {
      auto* record = dcel_.new_isolated_vertex();
      record->set_face(faces[face]);
      faces[face]->add_isolated_vertex(record, vertices[vertex]);
      vertices[vertex]->set_isolated_vertex(record);
    }
  }

  /// \pre No curve reaches the frame.
  void remove_frame() {
    auto* outside = (*faces[0]->inner_ccbs_begin())->inner_ccb();
    Halfedge* halfedge = outside->halfedge();
    auto* inside = halfedge->opposite()->outer_ccb();
    inside->face()->erase_outer_ccb(inside);
    dcel_.delete_outer_ccb(inside);
    dcel_.delete_inner_ccb(outside);
    dcel_.delete_face(faces[0]);
    for (int side = 0; side < 4; ++side) {
      dcel_.delete_vertex(halfedge->vertex());
      dcel_.delete_edge(std::exchange(halfedge, halfedge->next()));
    }
  }

  Arrangement& arrangement_;
  Dcel& dcel_;
  Subdivision& s_;
  Buffer<Index> previous_;  ///< By half-edge, while a run of them is made.
  std::vector<Index> holes_;
  Buffer<typename Dcel::Inner_ccb*> inner_ccbs_;  ///< By cycle; set for holes only.
  Record_table<typename Dcel::Outer_ccb> outer_ccbs_;
};

}  // namespace oscula::detail
