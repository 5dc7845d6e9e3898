#pragma once

#include <oscula/io/files.h>

#include "io/Source.h"

namespace oscula::io::detail {

Layer<Record> read_curves_format(const Source& source);
Layer<Record> read_geojson(const Source& source);

}  // namespace oscula::io::detail
