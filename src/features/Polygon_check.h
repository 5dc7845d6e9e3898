#pragma once

#include <vector>

#include "features/Geometry_data.h"

namespace oscula::detail {

/// A filter that proves most valid polygons valid from their nearest doubles, without a sweep. It
/// is unsure of rings that touch, of arcs other than a lone circle, and where it would take long.
/// One check serves many features, on one thread.
class Polygon_check {
 public:
  /// Whether no two of the feature's rings meet, none meets itself, each hole is directly within
  /// its outer ring, and no polygon overlaps another.
  bool proves_valid(const Geometry_data& data, Index feature);
  /// After that: whether the feature's chain at that position is a ring that runs the wrong way.
  bool is_reversed(Index position) const { return is_reversed_[position]; }
  bool has_reversed_rings() const { return has_reversed_rings_; }

 private:
  struct Position {
    double x;
    double y;
  };
  struct Edge {
    Position from;
    Position to;
    Index next;  ///< The edge that follows it in its ring.
    Index ring;
  };
  struct Ring {
    Index first_edge;
    Index polygon;
    int sense;  ///< What it adds to the winding number as it runs now: 1, or -1 if it is reversed.
    bool is_hole;
  };

  bool list_edges(const Geometry_data& data, Index feature);
  Box build(std::size_t node, Index_range edges);
  bool is_simple(std::size_t node, Index_range edges);
  bool are_apart(std::size_t a, Index_range of_a, std::size_t b, Index_range of_b);
  bool are_edges_apart(Index a, Index b) const;
  bool is_well_placed(Index ring);
  bool add_windings(std::size_t node, Index_range edges, Index ring, int& own, int& others);
  int turn(Position p, Position q, Position r) const;
  Box box_of(const Edge& edge) const;

  std::vector<Edge> edges_;
  std::vector<Ring> rings_;
  std::vector<Box> boxes_;  ///< A binary tree over the edges, with its root at 1.
  std::vector<bool> is_reversed_;
  bool has_reversed_rings_ = false;
  double error_ = 0;  ///< Bounds how far the difference of two coordinates is from the exact one.
  std::ptrdiff_t work_left_ = 0;
};

}  // namespace oscula::detail
