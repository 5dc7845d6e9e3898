#pragma once

#include <vector>

#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

/// The rings around groups of faces, as the OGC rules want them: a region has a connected interior,
/// and no ring touches itself.
struct Boundaries {
  /// `groups` has one entry for each face, and `none` for a face in no group, as face 0 is.
  Boundaries(const Subdivision& s, const std::vector<Index>& groups);

  struct Ring {
    std::size_t begin;  ///< In `steps`.
    std::size_t end;
    Index region;  ///< Its lowest face.
    Index first;   ///< Its lowest half-edge.

    bool is_outer() const { return is_rightward(first); }
  };
  /// Region by region, each with its outer ring first.
  Buffer<Ring> rings;
  /// Half-edges with the region on their left. A ring starts at its leftmost vertex.
  Buffer<Index> steps;
};

}  // namespace oscula::detail
