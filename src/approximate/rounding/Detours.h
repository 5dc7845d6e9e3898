#pragma once

#include <vector>

#include "approximate/Xy.h"
#include "approximate/snapping/mend.h"

namespace oscula::detail {

/// What straight edges must do so that no corner gets to their other side when all become doubles.
/// That can happen only to a corner within a few units in the last place of an edge.
struct Detours {
  /// \throws Error for a corner beyond 1e300.
  explicit Detours(const Geometry_data& data);

  struct Stop {
    Index edge;  ///< The corner at its start.
    Xy at;
  };
  std::vector<Stop> stops;    ///< By edge, and in order along it.
  std::vector<Doubt> doubts;  ///< By feature.
};

/// The same features with their arcs split at the corners of other arcs of the same circle, so that
/// neighbours round the stretch that they share alike. With `at_all_corners`, also at any other
/// corner that lies on them.
Geometries with_arcs_split_at_junctions(const Geometries& geometries, bool at_all_corners);

}  // namespace oscula::detail
