#pragma once

#include <vector>

#include <oscula/Shape.h>

#include "overlay/Index_sets.h"

namespace oscula::detail {

/// The subdivision of some shapes, and which of them cover each cell. Shapes are numbered by their
/// position, and sets of them are named in `sets`.
class Labelled_subdivision {
 public:
  /// The shapes must outlive this object.
  explicit Labelled_subdivision(const std::vector<const Shape*>& shapes);

  Subdivision s;
  Index_sets sets;
  Index_lists pieces_on;  ///< By edge.
  Buffer<Index> face_cover;

  Index shape_of(Index curve) const { return parts_[part_of_curve_[curve]].shape; }
  bool is_stroke(Index curve) const {
    return parts_[part_of_curve_[curve]].role == Shape_part::Role::stroke;
  }
  bool has_strokes() const { return has_strokes_; }

  /// The shapes with a path along the edge.
  Index edge_strokes(Index edge);
  /// The half-edge that runs the way the first path along the edge does. \pre There is one.
  Index along_stroke(Index edge) const;
  /// The shapes with any curve along the edge.
  Index edge_owners(Index edge);
  /// By vertex, the shapes with a single point there.
  std::vector<Index> vertex_points();
  /// By vertex, the shapes with a point or the end of a piece there.
  std::vector<Index> vertex_owners();

  /// Shapes are closed, so they also cover the edges and vertices of what they cover.
  Index edge_cover(Index edge);
  Index vertex_cover(Index vertex, const std::vector<Index>& vertex_points);

 private:
  struct Part {
    Index shape;
    Shape_part::Role role;
    int winding;
  };
  Curve_list list_curves(const std::vector<const Shape*>& shapes);
  void spread_labels();
  Index cross(Index halfedge, int way, Index cover);
  Index with(Index set, Index shape);

  std::vector<Part> parts_;
  Buffer<Index> part_of_curve_;
  std::vector<Index> covering_parts_;  ///< By shape: how many cover the face being visited.
  std::vector<Index> singletons_;      ///< By shape, once made.
  bool has_strokes_ = false;
};

}  // namespace oscula::detail
