// Between Coordinate_system and GDAL's. In both, x is always the easting or the longitude.
#pragma once

#include <oscula/Coordinate_system.h>

#include "io/gdal/Gdal_scope.h"

namespace oscula::io::detail {

/// With the code of the system in PROJ's database that equals it, if it names none itself. Null and
/// a GeoPackage's undefined systems give one that is not declared.
Coordinate_system from_gdal(OGRSpatialReferenceH system, Gdal_scope& scope);

/// Null if GDAL does not know the system, in which case the scope may have failed.
Gdal_system to_gdal(const Coordinate_system& system, Gdal_scope& scope);

/// What a GeoPackage has in place of a system, when its coordinates are plain numbers.
Gdal_system undefined_cartesian_system();

}  // namespace oscula::io::detail
