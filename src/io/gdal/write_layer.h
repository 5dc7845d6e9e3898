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

/// Writes the layer and checks it. A failure may leave the file in any state.
void write_layer(const Layer_to_write& layer, Gdal_scope& scope, std::vector<std::string>& notes);

struct Written_layer {
  std::string name;  ///< As the driver has it.
  std::size_t empty_features = 0;
  bool has_z = false;
  bool has_m = false;
  bool has_system = false;
};

/// Opens the file again, and notes what the driver has changed. \throws Error if features are lost.
void check_layer(const Layer_to_write& job, const Written_layer& written, Gdal_scope& scope,
                 std::vector<std::string>& notes);

}  // namespace oscula::io::detail
