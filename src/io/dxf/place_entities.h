// From the entities and blocks of a DXF to a drawing in the plane.
#pragma once

#include <oscula/io/read.h>

#include "approximate/drawing/Drawing.h"
#include "io/dxf/Dxf_document.h"

namespace oscula::io::detail {

struct Dxf_drawing {
  Places places;
  Drawing drawing;
  Drawing_report report;
};

/// \throws Error for a block that inserts itself, and past the limits on blocks.
void check_blocks(const Dxf_document& document, const Places& places);

/// The strokes of model space on the chosen layers. \pre `check_blocks` has passed.
Dxf_drawing place_entities(const Dxf_document& document, const Places& places,
                           const Read_options& options);

}  // namespace oscula::io::detail
