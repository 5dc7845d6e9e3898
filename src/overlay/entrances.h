#pragma once

#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

/// A spanning tree of the faces, along which labels are carried from face 1 to all the others.
///
/// A face's entrance is the half-edge on its boundary that is crossed to reach it from its parent.
/// Faces 0 and 1 have none. Crossing an edge costs a step for each input piece that runs along it,
/// so the tree avoids edges where many pieces overlap. For example, if 1,000 rectangles stand on
/// one base line, their faces are entered through the sides, and not through the base.
class Entrances {
 public:
  explicit Entrances(const Subdivision& s);

  Index operator[](Index face) const { return s_.has_overlaps ? chosen_[face] : s_.entrance(face); }
  /// The pieces that run along the face's entrance.
  Index_lists::Row pieces(Index face) const {
    const Index edge = edge_of((*this)[face]);
    return s_.has_overlaps ? pieces_[edge]
                           : Index_lists::Row{&s_.edges[edge].piece, &s_.edges[edge].piece + 1};
  }

 private:
  const Subdivision& s_;
  // Without overlaps, these stay empty.
  std::vector<Index> chosen_;
  Index_lists pieces_;
};

}  // namespace oscula::detail
