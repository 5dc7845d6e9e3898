// The bound on the distance between mesh and surface.
//
// Call a point *misplaced* if the function's sign there is not that of its side of the mesh. Each
// box bounds the function's size at its misplaced points by some δ, and finds an r ≤ ε such that
// the function has a slope above δ / r within r of the box. From the mesh, a zero is then less than
// r away. And the steepest path from a zero toward the mesh meets it within ε: otherwise its end
// would be misplaced, and would have gained more than δ over the last r of the way.
#pragma once

#include "mesh/Field.h"

namespace oscula::detail::meshing {

/// `at_vertices` bounds the function's size at the box's vertices and misplaced corners. Each side
/// of the mesh lies in the hull of the vertices and its own corners.
/// \pre The survey found the box regular.
template <std::size_t N>
bool is_within(double epsilon, Field<N>& field, const Grid_box<N>& box, const Survey<N>& survey,
               double at_vertices) {
  const double misplaced = (at_vertices + survey.interpolation_error) * slack;
  const double own_slope = field.least_slope(box, survey.gradient);
  if (!(misplaced < own_slope * epsilon)) return false;
  const double reach = std::min(epsilon, 2 * misplaced / own_slope);
  return misplaced < field.least_slope(box, reach, misplaced / reach) * reach;
}

}  // namespace oscula::detail::meshing
