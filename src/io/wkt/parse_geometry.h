// One geometry from WKT or WKB. Each parser starts at `offset` and advances it: past the geometry,
// or to the cause of the Error that it throws.
#pragma once

#include <cstdint>
#include <string_view>

#include "io/wkt/Simple_feature.h"

namespace oscula::io::detail {

struct Geometry {
  Simple_feature feature;
  std::int64_t srid = 0;
};

/// WKT, EWKT or hexadecimal (E)WKB.
Geometry parse_geometry_text(std::string_view text, std::size_t& offset);
/// ISO or extended WKB, in either byte order.
Geometry parse_wkb(std::string_view data, std::size_t& offset, bool is_hex);

}  // namespace oscula::io::detail
