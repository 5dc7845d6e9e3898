#pragma once

#include <vector>

#include <oscula/Regular_shape.h>
#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

/// Cells of a subdivision. No chosen edge or vertex lies on another chosen cell.
struct Selection {
  /// Nothing is chosen yet.
  explicit Selection(const Subdivision& s) : face_groups(s.faces.size(), none) {}

  void choose_face(Index face) { face_groups[face] = 0; }
  bool has_face(Index face) const { return face_groups[face] != none; }

  std::vector<Index> face_groups;  ///< By face; `none` if it is not chosen.
  std::vector<Index> halfedges;    ///< One for each chosen edge, the way its path should run.
  std::vector<Index> vertices;
};

/// The closure of the chosen cells.
Regular_shape outline(const Subdivision& subdivision, const Selection& selection);

/// One shape for each group of faces. Wherever one has a corner, so has its neighbour.
/// \pre The groups are below `count`, and no edge or vertex is chosen.
std::vector<Regular_shape> outline_groups(const Subdivision& subdivision,
                                          const Selection& selection, std::size_t count);

}  // namespace oscula::detail
