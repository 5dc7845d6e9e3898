// The table of a Shapefile, as far as GDAL does not tell about it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "io/inner_layers.h"

namespace oscula::io::detail {

struct Dbf_header {
  /// The type of a Boolean field. Older releases of GDAL read one as text, and cannot make one.
  static constexpr char logical = 'L';

  std::size_t records = 0;
  std::string types;  ///< A letter for each field.
  /// Whether a field of whole numbers is so wide that GDAL takes them for reals.
  bool has_wide_integers = false;
};

/// Of the .dbf beside a .shp; nothing if there is none. \throws Error if the file is cut off.
std::optional<Dbf_header> read_dbf_header(const std::filesystem::path& shapefile);

/// Declares fields as Boolean, which were written as the text "T", "F" or "?".
void declare_logical(const std::filesystem::path& shapefile, const std::vector<int>& fields);

}  // namespace oscula::io::detail
