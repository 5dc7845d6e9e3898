#include <oscula/booleans.h>

#include "cli/layers.h"
#include "cli/tables.h"

namespace oscula::cli {
namespace {

Report run(const Request& request, const char* name,
           Regular_shape (*operation)(const std::vector<Shape>&, const Build_options&)) {
  Report report;
  Files files(request, report);
  std::vector<std::vector<io::Named_layer>> by_file = read_layers(request, files, report);

  const auto start = std::chrono::steady_clock::now();
  std::vector<Shape> operands;
  operands.reserve(by_file.size());
  for (const std::vector<io::Named_layer>& layers : by_file) {
    std::vector<Shape> parts;
    parts.reserve(layers.size());
    for (const io::Named_layer& layer : layers) parts.emplace_back(layer.features);
    operands.push_back(Shape::collection(parts));
  }
  const Regular_shape result = operation(operands, {});
  add_measures(report, result);
  report.add_seconds(std::chrono::steady_clock::now() - start);
  if (!has_tolerance(request)) note_slivers(report, find_slivers(result));

  // A picture or table shows which layers cover what. Geometry is cut up only for `--by`.
  const std::string extension = request.output_extension();
  const bool keeps_labels = !request.fields.empty() || extension == ".svg" || extension == ".csv";
  files.write([&](const io::Write_options& options) {
    return keeps_labels ? io::write_overlay(request.output, all_layers(std::move(by_file)), result,
                                            {}, options)
                        : io::write_shape(request.output, result, name, {}, options);
  });
  return report;
}

}  // namespace

Report unite(const Request& request) { return run(request, "union", join); }
Report intersect(const Request& request) { return run(request, "intersection", intersection); }
Report subtract(const Request& request) { return run(request, "difference", difference); }
Report exclusive_or(const Request& request) { return run(request, "xor", symmetric_difference); }

}  // namespace oscula::cli
