#pragma once

#include <initializer_list>

#include "geometry/Point_store.h"
#include "topology/Slab.h"
#include "topology/limits.h"

namespace oscula::detail {

/// Appends vertices to a slab. For each: `open_vertex`, then `add_edge` for the edges on its right
/// from bottom to top, then `close_vertex`.
class Slab_writer {
 public:
  Slab_writer(Slab& slab, std::size_t expected_vertices, Edge_count& count)
      : slab_(slab), count_(count) {
    slab.points.reserve(expected_vertices);
    slab.vertices.reserve(expected_vertices);
    slab.edges.reserve(2 * expected_vertices);
    slab.landings.reserve(first_capacity);
  }

  Index open_vertex(const Point_record& point) {
    const Index vertex = open_frame_vertex(0, 0);
    slab_.points.back() =
        store_.keep(point);  // Last, as a failure after it would release the point.
    return vertex;
  }

  Index open_frame_vertex(int border_x, int border_y) {
    vertex_ = static_cast<Index>(slab_.vertices.size());
    first_right_ = static_cast<Index>(slab_.edges.size());
    slab_.points.emplace_back();
    slab_.vertices.emplace_back() = {none, 0, static_cast<std::int8_t>(border_x),
                                     static_cast<std::int8_t>(border_y)};
    return vertex_;
  }

  Index add_edge(Index piece) {
    if (piece != none && ++uncounted_ == batch) count_edges();
    return append_edge(piece);
  }

  /// An edge that crosses the left wall. These come before any vertex.
  Index add_entering_edge(Index piece) {
    ++slab_.entering;
    return append_edge(piece);
  }

  /// Call it once more when the slab is done.
  void count_edges() { count_.add(std::exchange(uncounted_, 0)); }

  void set_continuation(Index edge, Index next) { slab_.edges[edge].continuation = next; }

  /// Links each half-edge that points at the vertex to its successor: the next one clockwise from
  /// its twin. `left` lists the edges that end here, from bottom to top.
  template <class Edges = std::initializer_list<Index>>
  void close_vertex(const Edges& left) {
    Subdivision::Edge* edges = slab_.edges.data();
    const auto end_right = static_cast<Index>(slab_.edges.size());
    if (left.size() == 0 && first_right_ == end_right) return;

    // Going counterclockwise, the edges on the right come from bottom to top, and then those on
    // the left from top to bottom.
    Index before = left.size() != 0 ? leftward(*left.begin()) : rightward(end_right - 1);
    slab_.vertices.back().halfedge = left.size() != 0 ? twin(before) : leftward(first_right_);
    slab_.vertices.back().degree = static_cast<Index>(left.size()) + (end_right - first_right_);
    for (Index edge = first_right_; edge != end_right; ++edge) {
      edges[edge].next[0] = std::exchange(before, rightward(edge));
    }
    for (auto edge = left.end(); edge != left.begin();) {
      --edge;
      edges[*edge].right = vertex_;
      edges[*edge].next[1] = std::exchange(before, leftward(*edge));
    }
  }

  void note_overlap() { slab_.has_overlaps = true; }
  void add_landing(Index edge_below) { slab_.landings.push_back({vertex_, edge_below}); }
  void add_leaving_edge(Index edge) { slab_.leaving.push_back(edge); }

 private:
  static constexpr Index batch = 4096;

  Index append_edge(Index piece) {
    const auto edge = static_cast<Index>(slab_.edges.size());
    check_index_range(edge);
    // In place: copying a record that was just written field by field stalls the processor.
    slab_.edges.emplace_back() = {vertex_, none, {none, none}, piece, none};
    return edge;
  }

  Slab& slab_;
  Edge_count& count_;
  Index uncounted_ = 0;
  Point_store store_;
  Index vertex_ = none;
  Index first_right_ = 0;
};

}  // namespace oscula::detail
