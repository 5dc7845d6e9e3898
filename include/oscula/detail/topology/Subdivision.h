// A planar subdivision as flat arrays: what the builder makes before it fills an Arrangement_2.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include <oscula/Curve.h>
#include <oscula/detail/support/memory.h>

namespace oscula::detail {

using Index = std::uint32_t;
constexpr Index none = ~Index{0};

/// An x-monotone part of an input curve.
struct Piece {
  const Support* support;
  Index left_site;
  Index right_site;
  Index curve;
  std::int8_t sense;    ///< Of the rightward branch.
  std::int8_t heading;  ///< +1 if the input curve runs to the right here.

  Branch rightward() const { return {support, sense}; }
};

/// Edge e has the half-edges 2e, which points left and has its face below it, and 2e + 1. As
/// everywhere, "left" means smaller in (x, y), and below a vertical edge is its right-hand side.
constexpr Index leftward(Index edge) { return 2 * edge; }
constexpr Index rightward(Index edge) { return 2 * edge + 1; }
constexpr Index edge_of(Index halfedge) { return halfedge / 2; }
constexpr Index twin(Index halfedge) { return halfedge ^ 1; }
constexpr bool is_rightward(Index halfedge) { return halfedge % 2 != 0; }

/// Invariants:
/// - A rectangular frame at infinity surrounds everything, as in CGAL. Face 0 is outside it.
/// - Vertices are numbered in (x, y) order, edges by their left vertex and then from bottom to top,
///   and cycles and faces by their first half-edge. So the numbering follows from the geometry.
/// - A cycle is a hole if and only if its first half-edge points left.
/// - The supports belong to the input curves, which must outlive the subdivision.
struct Subdivision {
  struct Vertex {
    Index halfedge;  ///< One that points at the vertex; `none` if it is isolated.
    Index degree;
    std::int8_t border_x;  ///< -1 or +1 on the frame's left or right side.
    std::int8_t border_y;  ///< -1 or +1 on the frame's bottom or top.
  };
  struct Edge {
    Index left;
    Index right;
    Index next[2];       ///< By the low bit of the half-edge.
    Index piece;         ///< Of those along the edge, the one that reaches farthest right.
    Index continuation;  ///< The edge on which that piece goes on, or `none`.

    bool is_frame() const { return piece == none; }
  };
  struct Cycle {
    Index first;
    Index face;

    bool is_hole() const { return !is_rightward(first); }
  };
  struct Face {
    Index outer_cycle;
    bool is_unbounded;
  };
  struct Isolated_vertex {
    Index vertex;
    Index face;
  };
  /// An input curve that is a single point.
  struct Mark {
    Index curve;
    Index vertex;
  };

  Buffer<Shared_point> points;  ///< By vertex; null on the frame.
  Buffer<Vertex> vertices;
  Buffer<Edge> edges;
  Buffer<Index> cycle_of;  ///< By half-edge.
  Buffer<Cycle> cycles;
  Buffer<Face> faces;
  std::vector<Isolated_vertex> isolated;

  Buffer<Piece> pieces;
  Buffer<Index> first_edge;  ///< By piece.
  Buffer<Index> vertex_of_site;
  std::vector<Mark> marks;
  bool has_overlaps = false;  ///< Whether any edge has more than one piece.

  Index next(Index halfedge) const { return edges[edge_of(halfedge)].next[halfedge % 2]; }
  Index target(Index halfedge) const {
    const Edge& edge = edges[edge_of(halfedge)];
    return is_rightward(halfedge) ? edge.right : edge.left;
  }
  Index source(Index halfedge) const { return target(twin(halfedge)); }
  Index face_of(Index halfedge) const { return cycles[cycle_of[halfedge]].face; }
  /// A half-edge of the face, not on the frame, whose twin lies in an earlier face. These edges
  /// span all faces from face 1, which holds the frame's bottom left corner. \pre face > 1
  Index entrance(Index face) const {
    const Index first = cycles[faces[face].outer_cycle].first;
    // A face that starts on the bottom of the frame does so beside a vertical edge.
    return edges[edge_of(first)].is_frame() ? leftward(edge_of(first) + 1) : first;
  }
  /// Visits the half-edges that point at the vertex.
  template <class Visit>
  void for_each_arriving(Index vertex, const Visit& visit) const {
    Index halfedge = vertices[vertex].halfedge;
    for (Index k = 0; k < vertices[vertex].degree; ++k, halfedge = twin(next(halfedge)))
      visit(halfedge);
  }
  /// \pre The vertex is isolated.
  Index face_around(Index vertex) const {
    return std::partition_point(isolated.begin(), isolated.end(),
                                [vertex](const Isolated_vertex& i) { return i.vertex < vertex; })
        ->face;
  }
  /// \pre The edge is not on the frame.
  Span span(Index edge) const {
    const Edge& e = edges[edge];
    return {pieces[e.piece].rightward(), points[e.left].get(), points[e.right].get()};
  }
};

using Curve_list = Buffer<const Curve*>;

inline Curve_list list_of(const std::vector<Curve>& curves) {
  Curve_list list;
  list.reserve(curves.size());
  for (const Curve& curve : curves) list.push_back(&curve);
  return list;
}

/// Intersects, splits, orders, traces and places holes, on the threads that are available here.
/// \throws Error if the result is past the size limit or 32-bit indices, or Cancelled.
Subdivision subdivide(const Curve_list& curves);

/// By half-edge, the one whose next it is.
Buffer<Index> previous_halfedges(const Subdivision& subdivision);

/// A list of indices for each of a number of rows.
struct Index_lists {
  struct Row {
    const Index* first;
    const Index* last;

    const Index* begin() const { return first; }
    const Index* end() const { return last; }
    std::size_t size() const { return static_cast<std::size_t>(last - first); }
  };

  Buffer<std::size_t> starts;  ///< One more than there are rows.
  Buffer<Index> items;

  Row operator[](std::size_t row) const {
    return {items.data() + starts[row], items.data() + starts[row + 1]};
  }
};

/// For each edge, the pieces that run along it, ordered by their input curves.
Index_lists pieces_by_edge(const Subdivision& subdivision);

}  // namespace oscula::detail
