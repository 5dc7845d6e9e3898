// From exact geometry to doubles, or to a grid, without harm to its topology.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <oscula/Geometries.h>

namespace oscula {

struct Rounding_options {
  /// If set, arcs become chords that stay this near and enclose the same area.
  std::optional<double> tolerance = {};
  /// If set, all coordinates are multiples of this step.
  std::optional<Rational> grid = {};
};

struct Rounding_report {
  std::size_t flattened_arcs = 0;
  /// Rings and paths that collapsed.
  std::size_t lost_slivers = 0;
  /// Features in which a sliver or a gap closed.
  std::size_t mended = 0;
  /// The same for people; empty if there is nothing to say.
  std::vector<std::string> notes = {};
};

}  // namespace oscula
