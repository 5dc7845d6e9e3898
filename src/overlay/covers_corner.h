#pragma once

#include <oscula/Curve.h>

namespace oscula::detail {

/// Whether a region covers the frame's bottom left corner, or `otherwise` if it has no unbounded
/// edge. A region that has one lies on the left of all its edges.
bool covers_corner(const Curve* first, const Curve* last, bool otherwise);

}  // namespace oscula::detail
