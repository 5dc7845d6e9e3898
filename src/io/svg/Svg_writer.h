#pragma once

#include <string>
#include <vector>

#include "io/Destination.h"
#include "io/svg/View.h"

namespace oscula::io::detail {

/// What to draw of a subdivision that includes the view's frame. Colours are SVG's.
struct Painting {
  /// With nothing to draw yet.
  Painting(const Subdivision& s, std::vector<std::string> colours)
      : palette(std::move(colours)),
        face_colour(s.faces.size(), none),
        edge_colour(s.edges.size(), none),
        vertex_colour(s.vertices.size(), none) {}

  std::vector<std::string> palette;
  // Positions in the palette, or `none`.
  std::vector<Index> face_colour;
  std::vector<Index> edge_colour;
  std::vector<Index> vertex_colour;

  struct Legend_entry {
    Index colour;
    std::string text;
  };
  std::vector<Legend_entry> legend;  ///< In any order; a long one is cut short.
};

void write_painting(const Destination& destination, const View& view,
                    const Subdivision& subdivision, const Painting& painting);

}  // namespace oscula::io::detail
