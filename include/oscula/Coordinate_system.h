#pragma once

#include <string>

namespace oscula {

/// What a file declares about its coordinates. Oscula computes in the plane whatever it is.
struct Coordinate_system {
  /// An authority's code, such as "EPSG:25832"; empty if the system has none.
  std::string code = {};
  /// Its definition in WKT, if a file gave one.
  std::string definition = {};
  /// Whether x is the longitude and y the latitude.
  bool is_geographic = false;

  bool is_declared() const { return !code.empty() || !definition.empty(); }
};

}  // namespace oscula
