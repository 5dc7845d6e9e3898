#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/View.h"

namespace oscula::io::detail {

/// What to draw of a subdivision that includes the view's frame. Colours are SVG's.
struct Painting {
  /// With nothing to draw yet.
  Painting(const oscula::detail::Subdivision& s, std::vector<std::string> colours)
      : palette(std::move(colours)),
        face_colour(s.faces.size(), oscula::detail::none),
        edge_colour(s.edges.size(), oscula::detail::none),
        vertex_colour(s.vertices.size(), oscula::detail::none) {}

  std::vector<std::string> palette;
  // Positions in the palette, or `none`.
  std::vector<oscula::detail::Index> face_colour;
  std::vector<oscula::detail::Index> edge_colour;
  std::vector<oscula::detail::Index> vertex_colour;

  struct Legend_entry {
    oscula::detail::Index colour;
    std::string text;
  };
  std::vector<Legend_entry> legend;
};

void write_painting(const std::filesystem::path& file, const View& view,
                    const oscula::detail::Subdivision& subdivision, const Painting& painting);

}  // namespace oscula::io::detail
