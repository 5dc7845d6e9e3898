#include <oscula/io.h>
#include <oscula/oscula.h>

#include "cli/commands.h"
#include "number/Interval.h"

namespace oscula::cli {

Report arrange(const Request& request) {
  std::vector<Curve> curves;
  for (const std::string& file : request.files) {
    const std::vector<Traits::Curve_2> read = io::read_curves(file);
    curves.insert(curves.end(), read.begin(), read.end());
  }

  const auto start = std::chrono::steady_clock::now();
  Arrangement arrangement;
  build(arrangement, curves.begin(), curves.end());
  Report report;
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
  report.add_seconds(std::chrono::steady_clock::now() - start);

  if (!request.output.empty()) io::write_svg(request.output, curves);
  return report;
}

}  // namespace oscula::cli
