#pragma once

#include <string>

#include "io/Table_builder.h"
#include "io/geojson/Json_cursor.h"

namespace oscula::io::detail {

/// Adds the Feature or bare geometry at the cursor to the table's open feature, in one pass.
/// \throws Json_error, after which the table is of no use.
void read_geojson_item(Json_cursor& in, Table_builder& table);

/// Declares the system that a "crs" member names. Returns false if it is neither that nor null.
bool declare_crs(const Json& crs, Table_builder& table);

/// \throws Json_error for the value at the cursor, which is no object.
[[noreturn]] void refuse_non_object(Json_cursor& in);

}  // namespace oscula::io::detail
