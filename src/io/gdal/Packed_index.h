#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "io/gdal/Gdal_scope.h"

namespace oscula::io::detail {

/// The R-tree of a GeoPackage's layer, packed in one go. Before release 3.8, GDAL inserts one
/// feature at a time, which takes three times as long as writing the features.
class Packed_index {
 public:
  static constexpr bool is_needed = GDAL_VERSION_NUM < GDAL_COMPUTE_VERSION(3, 8, 0);

  struct Entry {
    std::int64_t id;           ///< Of a feature or a node.
    std::array<float, 4> box;  ///< The least and greatest x, and then y.
  };

  /// \pre The feature has been written, and its geometry is not empty.
  void add(OGRFeatureH feature);
  /// Gives the index to a layer that has none, in a file that is closed.
  void write(const std::string& path, const std::string& layer, Gdal_scope& scope);

 private:
  std::vector<Entry> entries_;
};

}  // namespace oscula::io::detail
