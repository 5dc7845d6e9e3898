#pragma once

#include <vector>

#include <oscula/Regular_shape.h>
#include <oscula/detail/Subdivision.h>

namespace oscula::detail {

/// Cells of a subdivision. No chosen edge or vertex lies on another chosen cell.
struct Selection {
  std::vector<bool> is_face_chosen;
  std::vector<Index> halfedges;  ///< One for each chosen edge, the way its path should run.
  std::vector<Index> vertices;
};

/// The closure of the chosen cells.
Regular_shape outline(const Subdivision& subdivision, const Selection& selection);

}  // namespace oscula::detail
