#pragma once

#include <vector>

#include <oscula/Shape.h>

#include "overlay/Index_sets.h"

namespace oscula::detail {

inline std::vector<const Shape*> list_of(const std::vector<Shape>& shapes) {
  std::vector<const Shape*> list;
  list.reserve(shapes.size());
  for (const Shape& shape : shapes) list.push_back(&shape);
  return list;
}

/// The subdivision of some shapes, and which of them cover each cell. Shapes are numbered by their
/// position, and sets of them are named in `sets`.
class Labelled_subdivision {
 public:
  /// The shapes must outlive this object.
  explicit Labelled_subdivision(const std::vector<const Shape*>& shapes);

  /// Curves that are filled together, or that are paths and points.
  struct Part {
    Index shape;
    Shape_part::Role role;
    int winding;  ///< At the frame's bottom left corner.
  };
  /// For shapes that are given curve by curve. The curves must outlive this object.
  Labelled_subdivision(const Curve_list& curves, Buffer<Index> part_of_curve, Buffer<Part> parts,
                       std::size_t shape_count);

  Subdivision s;
  Index_sets sets;
  Buffer<Index> face_cover;

  Index shape_of(Index curve) const { return parts_[part_of_curve_[curve]].shape; }
  bool is_stroke(Index curve) const {
    return parts_[part_of_curve_[curve]].role == Shape_part::Role::stroke;
  }
  bool has_strokes() const { return has_strokes_; }

  /// The shapes with a path along the edge.
  Index edge_strokes(Index edge) const { return has_strokes_ ? strokes_[edge] : Index_sets::empty; }
  /// The half-edge that runs the way a path along the edge does. \pre There is one.
  Index along_stroke(Index edge) const {
    return has_rightward_stroke_[edge] ? rightward(edge) : leftward(edge);
  }
  /// By edge, the shapes with any curve along it.
  std::vector<Index> edge_owners();
  /// By vertex, the shapes with a single point there.
  std::vector<Index> vertex_points();
  /// By vertex, the shapes with a point or the end of a piece there.
  std::vector<Index> vertex_owners();

  /// Shapes are closed, so they also cover the edges and vertices of what they cover.
  Index edge_cover(Index edge);
  Index vertex_cover(Index vertex, const std::vector<Index>& vertex_points);

 private:
  void label(const Curve_list& curves);
  Curve_list list_curves(const std::vector<const Shape*>& shapes);
  void spread_labels();
  void find_strokes();
  Index cross(Index halfedge, Index_lists::Row pieces, int way, Index cover);
  Index recount(Index set, Index shape, int step, Buffer<Index>& counts);
  Index with(Index set, Index shape);

  Buffer<Part> parts_;
  Buffer<Index> part_of_curve_;
  Buffer<Index> covering_parts_;  ///< By shape: how many cover the face being visited.
  Buffer<Index> singletons_;      ///< By shape, once made.
  bool has_strokes_ = false;
  std::vector<Index> strokes_;  ///< By edge.
  std::vector<bool> has_rightward_stroke_;
};

}  // namespace oscula::detail
