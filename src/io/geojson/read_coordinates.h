#pragma once

#include "io/Table_builder.h"
#include "io/geojson/Json_cursor.h"

namespace oscula::io::detail {

/// A geometry type that has "coordinates".
struct Coordinates_type {
  enum class Part { point, line_string, polygon };

  Part part;
  bool is_multi;
};

/// NaN or infinity as a coordinate. It is not valid JSON, so its message names no feature.
struct Not_finite_error : Json_error {
  using Json_error::Json_error;
};

/// Adds the value of "coordinates" to the table's open feature. \throws Json_error
void read_coordinates(Json_cursor& in, Coordinates_type type, Table_builder& table);

/// \throws Json_error, which calls the next value `what`, unless it is an array.
void require_array(Json_cursor& in, const char* what);

}  // namespace oscula::io::detail
