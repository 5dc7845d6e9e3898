#include <oscula/Arrangement.h>
#include <oscula/build.h>

#include "cli/arrangement_report.h"
#include "cli/files.h"

namespace oscula::cli {

Report arrange(const Request& request) {
  Report report;
  Files files(request, report);
  files.make_no_regions();
  std::vector<Curve> curves;
  for (const io::Contents& contents : files.read_contents()) {
    for (const auto& [shape, record] : contents.features)
      curves.insert(curves.end(), shape.curves().begin(), shape.curves().end());
  }

  const auto start = std::chrono::steady_clock::now();
  Arrangement arrangement;
  build(arrangement, curves.begin(), curves.end());
  add_counts(report, arrangement);
  report.add_seconds(std::chrono::steady_clock::now() - start);

  files.write([&](const io::Write_options& options) {
    return io::write_arrangement(request.output, curves, {}, options);
  });
  return report;
}

}  // namespace oscula::cli
