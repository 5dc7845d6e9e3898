#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/gdal/Gdal_scope.h"
#include "io/gdal/Wkb_encoder.h"
#include "io/gdal/gdal.h"

namespace oscula::io::detail {

struct Layer_to_write {
  std::filesystem::path file;  ///< If it is there, it keeps its other layers.
  std::string driver;
  std::string name;
  const Feature_table& table;
  const std::vector<Rounded_shape>& shapes;
  const Coordinate_system& system;
  /// The dimensions to write, and the features that belong to the layer.
  Dimensions kept;
  std::vector<std::size_t> rows;
};

/// Writes the layer, and then opens it again to learn whether the driver has lost or changed
/// anything unannounced. A failure may leave the file in any state.
void write_layer(const Layer_to_write& layer, Gdal_scope& scope, std::vector<std::string>& notes);

}  // namespace oscula::io::detail
