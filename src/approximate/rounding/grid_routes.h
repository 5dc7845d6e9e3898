// Stable snap rounding (Hershberger). Each corner goes to the middle of its cell. A cell with a
// corner that must move is hot: each edge that meets it is led through its middle. The other
// corners draw no edge to them, but no edge may pass over them either, so that what is on the grid
// already stays as it is.
#pragma once

#include "approximate/rounding/Grid.h"
#include "approximate/snapping/Routes.h"

namespace oscula::detail {

Routes grid_routes(const Short_edges& edges, const Grid& grid);

}  // namespace oscula::detail
