#include "io/exact/save.h"

#include <oscula/rounding.h>

#include "io/Output_table.h"
#include "io/exact/exact_format.h"

namespace oscula::io::detail {
namespace {

Geometries snapped_for(const Destination& destination, const Geometries& geometries,
                       const Rational& grid, Write_report& report) {
  Rounding_report rounding;
  Geometries snapped;
  naming_errors(destination, [&] { snapped = snap_to_grid(geometries, grid, &rounding); });
  add_rounding(rounding, report);
  return snapped;
}

}  // namespace

Write_report save_table(const Destination& destination, Feature_table table,
                        const Write_options& options) {
  Write_report report;
  if (options.grid)
    table.geometries = snapped_for(destination, table.geometries, *options.grid, report);
  write_exact_table(destination, table, options);
  return report;
}

Write_report save_layers(const Destination& destination, std::vector<Named_layer> layers,
                         const Write_options& options) {
  Write_report report;
  if (options.grid) {
    std::vector<Shape> shapes;
    for (const Named_layer& layer : layers) {
      for (const auto& feature : layer.features) shapes.push_back(feature.shape);
    }
    Geometries all;
    naming_errors(destination, [&] { all = Geometries(shapes); });
    all = snapped_for(destination, all, *options.grid, report);
    std::size_t next = 0;
    for (Named_layer& layer : layers) {
      for (auto& feature : layer.features) feature.shape = all.shape(next++);
    }
  }
  write_exact_format(destination, layers, options);
  return report;
}

}  // namespace oscula::io::detail
