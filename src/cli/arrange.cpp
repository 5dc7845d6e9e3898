#include <oscula/Arrangement.h>
#include <oscula/build.h>

#include "cli/arrangement_report.h"
#include "cli/files.h"

namespace oscula::cli {

Report arrange(const Request& request) {
  Report report;
  Request of_curves = request;
  of_curves.reading.makes_regions = false;
  std::vector<Curve> curves;
  for (const io::Contents& contents : read_files(of_curves, report)) {
    for (const auto& [shape, record] : contents.features)
      curves.insert(curves.end(), shape.curves().begin(), shape.curves().end());
  }

  const auto start = std::chrono::steady_clock::now();
  Arrangement arrangement;
  build(arrangement, curves.begin(), curves.end());
  add_counts(report, arrangement);
  report.add_seconds(std::chrono::steady_clock::now() - start);

  write_output(request, report,
               [&] { return io::write_arrangement(request.output, curves, {}, request.writing); });
  return report;
}

}  // namespace oscula::cli
