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

  /// Adds it to the table's open feature, and declares its system.
  void add_to(Table_builder& table) const {
    feature.add_to(table);
    if (srid > 0) table.declare_system(std::to_string(srid));
  }
};

/// WKT, EWKT or hexadecimal (E)WKB.
Geometry parse_geometry_text(std::string_view text, std::size_t& offset, Geometry_builder& builder);
/// The same for a text that holds one geometry and nothing else, or is empty.
Geometry parse_lone_geometry(std::string_view text, Geometry_builder& builder);
/// ISO or extended WKB, in either byte order.
Geometry parse_wkb(std::string_view data, std::size_t& offset, bool is_hex);

}  // namespace oscula::io::detail
