#pragma once

#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

/// For each face but 0 and 1, a half-edge of it by which it is entered. Their edges form a tree of
/// the faces with its root in face 1, and few pieces cover them in all, even where some edges lie
/// under very many.
class Entrances {
 public:
  explicit Entrances(const Subdivision& s);

  Index operator[](Index face) const { return s_.has_overlaps ? chosen_[face] : s_.entrance(face); }
  /// Those that cover the face's entrance.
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
