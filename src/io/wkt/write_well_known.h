// A rounded shape as one geometry of the OGC's Simple Features.
#pragma once

#include <cstdint>
#include <string>

#include "approximate/rounding/Rounded_shape.h"
#include "io/inner_layers.h"

namespace oscula::io::detail {

// The plain types are used wherever there is no arc, as many programs know no others. An empty
// shape is an empty polygon. \pre The shape has gone through `fill_ordinate`, and has no ray or
// line.

void print_wkt(std::string& out, const Rounded_shape& shape);
/// ISO WKB, or PostGIS's extended form.
void print_wkb(std::string& out, const Rounded_shape& shape, bool is_extended = false,
               std::uint32_t srid = 0);

}  // namespace oscula::io::detail
