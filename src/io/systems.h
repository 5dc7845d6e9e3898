// Names of coordinate systems, as far as they can be understood without GDAL.
#pragma once

#include <string>

#include "io/Reading.h"

namespace oscula::io::detail {

/// From a code in any usual spelling, such as "urn:ogc:def:crs:EPSG::25832" or "25832". CRS84 gets
/// the code "EPSG:4326", since x is always the longitude here. Any other text is the definition.
Coordinate_system system_named(const std::string& name);

/// Brings what was read into the system of that name. One that declares none is taken to be in it,
/// unless `may_be_wgs84` and all its coordinates fit longitude and latitude.
void convert_to_system(Reading& reading, const std::string& name, bool may_be_wgs84);

}  // namespace oscula::io::detail
