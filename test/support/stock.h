// CGAL's stock traits as oracles. They insert one curve at a time, because the sweep of CGAL 5.5
// mishandles some overlaps and rays.
#pragma once

#include <string>
#include <vector>

#include "support/sketch.h"

namespace oscula::test {

/// By `Arr_circle_segment_traits_2`. \pre No rays or lines.
std::vector<std::string> describe_by_circle_traits(const Sketch& sketch);
/// By `Arr_linear_traits_2`. \pre No circles or arcs.
std::vector<std::string> describe_by_linear_traits(const Sketch& sketch);

}  // namespace oscula::test
