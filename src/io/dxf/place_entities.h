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
  // Counts by entity type.
  std::map<std::string, std::size_t> negative_radii = {};
  std::map<std::string, std::size_t> patterns = {};
  std::size_t disabled_clips = 0;
  std::size_t clips_with_depth = 0;
  double height = 0;  ///< The largest magnitude of a z that was dropped.
};

/// \throws Error for a block that inserts itself, and past the limits on blocks.
void check_blocks(const Dxf_document& document, const Places& places);

/// \throws Error that names the limit `most_copied`.
[[noreturn]] void refuse_copies(const Places& places, std::size_t place);

/// What the document's space has on the chosen layers, under a map. \pre `check_blocks` has passed.
Dxf_drawing place_entities(const Dxf_document& document, const Places& places,
                           const Read_options& options, const Affine& map);

}  // namespace oscula::io::detail
