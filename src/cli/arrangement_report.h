#pragma once

#include <algorithm>

#include <oscula/components.h>

#include "cli/Report.h"
#include "number/Interval.h"

namespace oscula::cli {

/// The counts and the bounded area.
template <class Arrangement>
void add_counts(Report& report, const Arrangement& arrangement) {
  report.add("vertices", arrangement.number_of_vertices());
  report.add("edges", arrangement.number_of_edges());
  report.add("faces", arrangement.number_of_faces());
  // CGAL's own count walks around every face.
  report.add("unbounded_faces",
             std::count_if(arrangement.faces_begin(), arrangement.faces_end(),
                           [](const auto& face) { return face.is_unbounded(); }));
  report.add("components", components(arrangement).size());
  detail::Big_float area(53);
  detail::measure_area(detail::boundary_of_faces(
                           arrangement, [](const auto& face) { return !face->is_unbounded(); }),
                       detail::double_measure_bits, area);
  report.add("bounded_area", area);
}

}  // namespace oscula::cli
