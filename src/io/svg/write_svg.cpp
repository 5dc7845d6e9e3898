// The picture of a plain arrangement.
#include "io/svg/write_svg.h"

#include <array>
#include <map>

#include "features/tiles.h"
#include "io/svg/Svg_writer.h"

namespace oscula::io::detail {
namespace {

constexpr Index bright_count = 8;
constexpr Index pale_count = 4;
constexpr Index ink = bright_count + pale_count;
constexpr std::array<const char*, ink + 1> palette{
    "#f4a582", "#92c5de", "#b8e186", "#fddc7a", "#c2a5cf", "#80cdc1", "#f1b6da",
    "#dfc27d", "#f7f7f4", "#e9eef4", "#f3ece4", "#ebf2e8", "#27313a"};

/// Colours the faces inside the frame in turn, unlike their neighbours where the palette allows.
void colour_faces(const Subdivision& s, std::size_t first_frame_curve, Painting& painting) {
  std::vector<std::vector<Index>> earlier_neighbours(s.faces.size());
  std::vector<bool> is_cut(s.faces.size(), false);
  for (Index edge = 0; edge < s.edges.size(); ++edge) {
    if (s.edges[edge].is_frame()) continue;
    const auto [first, second] =
        std::minmax({s.face_of(leftward(edge)), s.face_of(rightward(edge))});
    earlier_neighbours[second].push_back(first);
    if (s.pieces[s.edges[edge].piece].curve >= first_frame_curve) {
      is_cut[first] = is_cut[second] = true;
    } else if (!s.faces[first].is_unbounded) {
      painting.edge_colour[edge] = ink;
    }
  }
  for (Index face = 0; face < s.faces.size(); ++face) {
    if (s.faces[face].is_unbounded) continue;
    std::array<int, ink> uses{};
    for (const Index neighbour : earlier_neighbours[face]) {
      if (painting.face_colour[neighbour] != none) ++uses[painting.face_colour[neighbour]];
    }
    const auto choice = [&](Index k) {
      return is_cut[face] ? bright_count + k % pale_count : (face + k) % bright_count;
    };
    Index best = choice(0);
    for (Index k = 1; k < bright_count; ++k) best = uses[choice(k)] < uses[best] ? choice(k) : best;
    painting.face_colour[face] = best;
  }
}

/// Gives the painted faces the user's colours, or one for each label.
void restyle_faces(const Subdivision& s, const Arrangement_cells& cells, Painting& painting) {
  const std::vector<std::size_t> numbers = number_faces(s, cells.sides);
  std::map<std::pair<std::string_view, std::string_view>, Index> colours;
  for (Index face = 0; face < s.faces.size(); ++face) {
    Index& colour = painting.face_colour[face];
    const Face_style& style = (*cells.styles)[numbers[face]];
    if (style.colour.empty() && style.label.empty()) colour = none;
    if (colour == none) continue;
    const auto [entry, is_new] =
        colours.try_emplace({style.colour, style.label}, painting.palette.size());
    colour = entry->second;
    if (!is_new) continue;
    painting.palette.push_back(style.colour.empty() ? nth_colour(colours.size() - 1, false)
                                                    : xml_text(style.colour));
    if (!style.label.empty()) painting.legend.push_back({colour, style.label});
  }
}

}  // namespace

void write_arrangement_svg(const Destination& destination, const Arrangement_cells& cells) {
  Curve_list list = list_of(cells.curves);
  const View view(subdivide(list));
  const Shape frame = view.frame();
  for (const Curve& side : frame.curves()) list.push_back(&side);
  const Subdivision s = subdivide(list);

  Painting painting(s, {palette.begin(), palette.end()});
  colour_faces(s, cells.curves.size(), painting);
  if (cells.styles) restyle_faces(s, cells, painting);
  for (const Subdivision::Mark& mark : s.marks) painting.vertex_colour[mark.vertex] = ink;
  write_painting(destination, view, s, painting);
}

}  // namespace oscula::io::detail
