#pragma once

#include <array>
#include <vector>

#include "features/Geometry_builder.h"
#include "features/Sweep_curves.h"

namespace oscula::detail {

/// A labelled subdivision of strands, which knows the corners and edges that its cells come from.
class Feature_subdivision {
 public:
  /// The strands must outlive it. \throws Too_many_edges past the size limit, in which an edge
  /// counts once for each curve along it.
  explicit Feature_subdivision(const std::vector<Operand>& operands,
                               const std::vector<Sweep_curves::Probe>& probes = {});

  Sweep_curves input;
  Labelled_subdivision labels;
  const Subdivision& s = labels.s;

  Index cover_beside(Index halfedge) const { return labels.face_cover[s.face_of(halfedge)]; }
  bool is_frame(Index halfedge) const { return s.edges[edge_of(halfedge)].is_frame(); }
  Branch branch(Index halfedge) const;

  /// Visits the curves along an edge, in ascending order.
  template <class Visit>
  void for_each_curve_on(Index edge, const Visit& visit) const {
    if (!s.has_overlaps) {
      if (!s.edges[edge].is_frame()) visit(s.pieces[s.edges[edge].piece].curve);
      return;
    }
    for (const Index piece : pieces_[edge]) visit(s.pieces[piece].curve);
  }
  /// Visits, in ascending order, the shapes that cover the half-edge's face but not its twin's.
  template <class Visit>
  void for_each_shape_bounded_by(Index halfedge, const Visit& visit) const {
    const Index inside = cover_beside(halfedge);
    const Index outside = cover_beside(twin(halfedge));
    if (inside == outside || inside == Index_sets::empty) return;
    Index last = none;
    for_each_curve_on(edge_of(halfedge), [&](Index curve) {
      const Index shape = labels.shape_of(curve);
      if (std::exchange(last, shape) != shape && labels.sets.contains(inside, shape) &&
          !labels.sets.contains(outside, shape)) {
        visit(shape);
      }
    });
  }
  /// Appends the half-edges that a curve runs along, in its order.
  void append_halfedges(Index curve, std::vector<Index>& out);

  /// The vertices at a curve's ends: `none` at infinity, and for a circle its leftmost point.
  Index start_of(Index curve) const { return ends_[curve][0]; }
  Index end_of(Index curve) const { return ends_[curve][1]; }
  /// Whether the curve starts or ends there. A whole circle has no corners.
  bool has_corner_at(Index curve, Index vertex) const {
    return (start_of(curve) == vertex || end_of(curve) == vertex) &&
           input.curves[curve].kind() != Curve::Kind::circle;
  }
  /// By vertex, whether any of those shapes has a corner there.
  std::vector<bool> corners_of(Index_range shapes) const;

  /// Adds the corner at a vertex, with the edge along a branch to another vertex.
  void add_edge(Geometry_builder& out, Index from, Index to, Branch branch, Ordinates ordinates);
  /// Adds a point, or the end of a path.
  void add_vertex(Geometry_builder& out, Index vertex, Ordinates ordinates);
  /// Adds the only corner of a whole circle.
  void add_circle(Geometry_builder& out, Index leftmost, Branch branch, Ordinates ordinates);

  bool has_ordinates() const { return has_ordinates_; }
  /// Z and M at a vertex on the curve, in proportion to the length along it.
  Ordinates ordinates_at(Index curve, Index vertex);
  Ordinates ordinates_at_end(Index curve) const;

 private:
  void list_overlaps();
  void find_ends();
  bool gives_ordinates(Index curve) const;
  /// Whether a corner of the input has the vertex as plain numbers.
  bool is_plain(Index vertex) const;
  Sweep_curves::Probe corner_at(Index vertex) const;
  std::array<Coordinate, 2> coordinates(Index vertex, Geometry_builder& out);
  const std::array<Coordinate, 2>& computed_coordinates(Index vertex);
  std::array<double, 2> position(Index vertex);

  Index_lists pieces_;                 ///< By edge, if there are overlaps.
  Buffer<std::array<Index, 2>> ends_;  ///< By curve.
  Buffer<Index> curve_end_at_;         ///< By vertex: twice a curve, plus 1 for its end; or `none`.
  std::vector<Index> computed_at_;     ///< By vertex, in `computed_`.
  std::vector<std::array<Coordinate, 2>> computed_;
  std::vector<Index> first_piece_;  ///< By curve, once a path has asked.
  std::vector<Index> next_piece_;
  std::vector<Index_range> shapes_with_ordinates_;
  bool has_ordinates_ = false;
};

}  // namespace oscula::detail
