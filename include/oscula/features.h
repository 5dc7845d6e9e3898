// A map's jobs, on tables of features: exact, with arcs and fields kept.
#pragma once

#include <cstddef>
#include <vector>

#include <oscula/Build_options.h>
#include <oscula/Feature_table.h>

namespace oscula {

/// What one feature holds.
struct Feature_measures {
  double area = 0;
  double perimeter = 0;  ///< Of its regions.
  double length = 0;     ///< Of its paths. A stretch that is drawn twice counts twice.
  std::size_t regions = 0;
  std::size_t holes = 0;
  std::size_t paths = 0;
  std::size_t points = 0;
};

/// By feature, with the accuracy of measure.h.
std::vector<Feature_measures> measure(const Geometries& geometries,
                                      const Build_options& options = {});

}  // namespace oscula
