#pragma once

#include <oscula/io/write_arrangement.h>

#include "io/Destination.h"
#include "io/Label_groups.h"

namespace oscula::io::detail {

void write_arrangement_svg(const Destination& destination, const Arrangement_cells& cells);

/// Coloured by combination.
void write_overlay_svg(const Destination& destination, const Label_groups& groups,
                       const Shape& within);

}  // namespace oscula::io::detail
