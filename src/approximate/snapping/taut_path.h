// Shortest path rounding (Milenkovic). Once all corners have moved in a way that keeps their order
// in x and in y, each edge becomes the shortest path that leaves every corner on the side where it
// was, or touches it. Edges that did not cross then do not, on any grid, even or not.
#pragma once

#include <cstdint>
#include <vector>

#include "approximate/Xy.h"

namespace oscula::detail {

/// The exact sign of cross(b - a, d - c).
int sign_of_cross(Xy a, Xy b, Xy c, Xy d);

/// +1 if p is left of the line from `from` to `to`, 0 if on it, and else -1.
inline int orientation(Xy from, Xy to, Xy p) { return sign_of_cross(from, to, from, p); }

/// Whether p is in the box of the two others, and is neither of them.
inline bool is_between(Xy from, Xy to, Xy p) {
  Box box = box_of(from);
  box.add(box_of(to));
  return box.meets(box_of(p)) && p != from && p != to;
}

/// A corner in its new place.
struct Obstacle {
  Xy at;
  int side;  ///< +1 if it must not end up right of the path, -1 if not left, and 0 for both.
  std::uint32_t name;
};

/// Leaves those that the path touches, in its order. \pre Each is between the ends.
void pull_taut(Xy from, Xy to, std::vector<Obstacle>& obstacles);

}  // namespace oscula::detail
