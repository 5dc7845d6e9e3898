// Files in and out. Link `Oscula::io`. See docs/formats.md for the formats.
#pragma once

#include <vector>

#include <oscula/Arrangement.h>
#include <oscula/io/files.h>

namespace oscula::io {

/// All curves and points of all features in the file, in their order there.
inline std::vector<Traits::Curve_2> read_curves(const std::filesystem::path& file) {
  std::vector<Traits::Curve_2> curves;
  for (const Feature<Record>& feature : read_layer(file)) {
    curves.insert(curves.end(), feature.shape.curves().begin(), feature.shape.curves().end());
  }
  return curves;
}

}  // namespace oscula::io
