#pragma once

#include <vector>

#include "features/Feature_subdivision.h"

namespace oscula::detail {

/// Makes valid polygons of sets of faces, one set after another. The sets may overlap, and each
/// costs about its boundary.
class Region_writer {
 public:
  /// A ring has a corner where its curve changes, where it touches another ring of its set, where
  /// its own shape has one, and at each `pinned` vertex.
  Region_writer(Feature_subdivision& overlay, std::vector<bool> pinned);

  /// The shapes that a set of faces stands for, whose Z and M come first. Either may be `none`.
  struct Owners {
    Index first = none;
    Index second = none;
  };
  /// Adds the polygons to the builder's open feature. `boundary` has, in ascending order, the
  /// half-edges whose face is in the set and whose twin's is not. \pre The faces are bounded.
  void write(const std::vector<Index>& boundary, Owners owners, Geometry_builder& out);

 private:
  struct Ring {
    Index_range steps;
    Index lowest;  ///< Of its half-edges. It points right in an outer ring.
    Index outer;   ///< The ring around it, or itself.
  };
  struct Stop {
    Index step;
    Ordinates ordinates;
  };

  void trace(Index start);
  void close_ring(Index from);
  Index outer_ring_around(Index hole);
  bool is_corner(Index before, Index after, Index shape) const;
  Ordinates ordinates_between(Index before, Index after, Owners owners);
  void interpolate(double Ordinates::*ordinate, Owners owners);
  double mean_of(double Ordinates::*ordinate, Index shape);
  void write_ring(const Ring& ring, Owners owners, Geometry_builder& out);

  Feature_subdivision& overlay_;
  const Subdivision& s_;
  std::vector<bool> pinned_;

  // These are clear between sets.
  Buffer<Index> ring_of_;  ///< By half-edge: `none` off the boundary, `untraced`, or its ring.
  Buffer<Index> place_in_walk_;      ///< By vertex.
  Buffer<Index> passes_;             ///< By vertex, how many rings pass it.
  std::vector<Index> ring_of_face_;  ///< A ring of the same polygon, where one is known.
  std::vector<Index> known_faces_;

  std::vector<Index> walk_;
  std::vector<Index> steps_;
  std::vector<Ring> rings_;
  std::vector<Index> order_;
  std::vector<Stop> stops_;
  std::vector<Ordinates> means_;  ///< By shape, once needed.
};

/// One feature for each group of faces. `groups` has a number below `count`, or `none`, for each
/// face. Wherever one has a corner, so has its neighbour. If `are_shapes`, each group stands for
/// the shape of its number.
Geometry_data write_face_groups(Feature_subdivision& overlay, const std::vector<Index>& groups,
                                std::size_t count, bool are_shapes);

}  // namespace oscula::detail
