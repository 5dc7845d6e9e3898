// One reader for each format. Each fills in the features or a table, as Reading describes; only
// that of .oscula also makes layers.
#pragma once

#include <oscula/io/read.h>

#include "io/Reading.h"
#include "io/Source.h"

namespace oscula::io::detail {

void read_csv(Input& input, Reading& reading);
void read_curves_format(Input& input, Contents& contents);
void read_dxf(Input& input, Contents& contents);
void read_exact_format(Input& input, Reading& reading);
void read_geojson(Input& input, Reading& reading);
void read_wkt(Input& input, Reading& reading);

/// Whether a reader of our own goes by that name or extension, with or without its dot.
bool is_readable(const std::string& format);
/// For messages and help.
constexpr const char* readable_formats = "curves, dxf, geojson, wkt, wkb, csv or oscula";

/// `read`, for bytes in memory.
Contents read_contents(Input input);

/// How deep geometries and JSON values may nest.
constexpr std::size_t max_depth = 200;

}  // namespace oscula::io::detail
