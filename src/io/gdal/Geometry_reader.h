#pragma once

#include <vector>

#include "features/Geometry_builder.h"
#include "io/gdal/library.h"

namespace oscula::io::detail {

/// Takes each double of GDAL's geometries exactly, and keeps their arcs.
class Geometry_reader {
 public:
  /// Adds a feature, which is empty for null. \throws Error for a coordinate that is not finite.
  void add_feature(OGRGeometryH geometry);
  Geometries take() { return as_geometries(builder_.take()); }

 private:
  struct Position {
    double x;
    double y;
    Ordinates ordinates;
  };

  void add_chains(OGRGeometryH geometry);
  void add_corners(OGRGeometryH curve);
  void fetch_positions(OGRGeometryH curve);
  void add_corner(const Position& at);
  void add_arc(const Position& from, const Position& through, const Position& to);

  const Gdal_library& gdal_ = gdal();
  Geometry_builder builder_;
  std::vector<Position> positions_;
};

}  // namespace oscula::io::detail
