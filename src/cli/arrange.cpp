#include <oscula/build.h>
#include <oscula/io.h>

#include "cli/arrangement_report.h"
#include "cli/commands.h"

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
  Report report = report_on(arrangement);
  report.add_seconds(std::chrono::steady_clock::now() - start);

  if (!request.output.empty()) io::write_svg(request.output, curves);
  return report;
}

}  // namespace oscula::cli
