#include <oscula/booleans.h>
#include <oscula/measure.h>

#include "cli/layers.h"
#include "number/Interval.h"

namespace oscula::cli {
namespace {

Report run(const Request& request,
           Regular_shape (*operation)(const std::vector<Shape>&, const Build_options&)) {
  const std::vector<io::Named_layer> layers = read_layers(request);

  const auto start = std::chrono::steady_clock::now();
  std::vector<Shape> operands;
  operands.reserve(layers.size());
  for (const io::Named_layer& layer : layers) operands.emplace_back(layer.features);
  const Regular_shape result = operation(operands, {});
  const Measurable measurable(result);
  Report report;
  detail::Big_float value(53);
  detail::measure_area(measurable.set().region, detail::double_measure_bits, value);
  report.add("area", value);
  detail::measure_length(measurable.set().paths, detail::double_measure_bits, value);
  report.add("length", value);
  report.add("regions", result.number_of_regions());
  report.add("holes", result.number_of_holes());
  report.add("points", measurable.set().points.size());
  report.add_seconds(std::chrono::steady_clock::now() - start);

  if (!request.output.empty()) io::write_overlay(request.output, layers, result);
  return report;
}

}  // namespace

Report unite(const Request& request) { return run(request, join); }
Report intersect(const Request& request) { return run(request, intersection); }
Report subtract(const Request& request) { return run(request, difference); }
Report exclusive_or(const Request& request) { return run(request, symmetric_difference); }

}  // namespace oscula::cli
