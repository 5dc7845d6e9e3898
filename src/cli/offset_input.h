#pragma once

#include <chrono>
#include <vector>

#include "cli/files.h"

namespace oscula::cli {

/// The files of a command that works on all that they cover, or else on each feature of one.
struct Offset_input {
  Offset_input(const Request& request, Report& report) : files(request, report) {
    if (request.offset.is_by_feature || !request.offset.distance_field.empty()) {
      table = std::move(files.read_tables().front());
    } else {
      std::vector<Shape> layers;
      for (const io::Contents& contents : files.read_contents())
        layers.emplace_back(contents.features);
      whole = Shape::collection(layers);
    }
    start = std::chrono::steady_clock::now();
  }

  /// One for each feature, or else the whole.
  std::vector<Shape> shapes() const {
    return table ? table->geometries.shapes() : std::vector{whole};
  }
  void add_seconds(Report& report) const {
    report.add_seconds(std::chrono::steady_clock::now() - start);
  }

  Files files;
  std::optional<Feature_table> table;
  Shape whole;
  std::chrono::steady_clock::time_point start;
};

}  // namespace oscula::cli
