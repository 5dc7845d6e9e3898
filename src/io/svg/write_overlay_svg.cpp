// The picture of an overlay: one colour for each combination of labels.
#include <map>

#include "io/svg/Svg_writer.h"
#include "io/svg/svg_text.h"
#include "io/svg/write_svg.h"
#include "overlay/Labelled_subdivision.h"

namespace oscula::io::detail {
namespace {

using namespace oscula::detail;

/// Shapes are numbered as in `Label_groups`, and then come `within` and the frame.
class Overlay_painter {
 public:
  Overlay_painter(Labelled_subdivision& overlay, const Label_groups& groups)
      : overlay_(overlay),
        s_(overlay.s),
        groups_(groups),
        within_(static_cast<Index>(groups.shapes().size())),
        painting_(s_, {"#46505a"}) {}

  Painting paint() {
    for (Index face = 0; face < s_.faces.size(); ++face) {
      painting_.face_colour[face] = colour(overlay_.face_cover[face], false);
    }
    for (Index edge = 0; edge < s_.edges.size(); ++edge)
      painting_.edge_colour[edge] = edge_colour(edge);
    const std::vector<Index> points = overlay_.vertex_points();
    for (Index vertex = 0; vertex < points.size(); ++vertex) {
      if (shown(points[vertex]) == Index_sets::empty) continue;
      painting_.vertex_colour[vertex] = colour(overlay_.vertex_cover(vertex, points), true);
    }
    write_legend();
    return std::move(painting_);
  }

 private:
  static constexpr Index outline = 0;

  /// The labelled shapes of a set.
  Index shown(Index set) {
    return overlay_.sets.without(overlay_.sets.without(set, within_), within_ + 1);
  }

  Index colour(Index cover, bool is_stroke) {
    const Index_sets& sets = overlay_.sets;
    if (!sets.contains(cover, within_) || !sets.contains(cover, within_ + 1) ||
        shown(cover) == Index_sets::empty) {
      return none;
    }
    const auto [entry, is_new] =
        colours_.try_emplace({shown(cover), is_stroke}, painting_.palette.size());
    if (is_new) painting_.palette.push_back(nth_colour(colours_.size() - 1, is_stroke));
    return entry->second;
  }

  Index edge_colour(Index edge) {
    if (s_.edges[edge].is_frame()) return none;
    if (shown(overlay_.edge_strokes(edge)) != Index_sets::empty) {
      if (const Index own = colour(overlay_.edge_cover(edge), true); own != none) return own;
    }
    const Index below = s_.face_of(leftward(edge));
    const Index above = s_.face_of(rightward(edge));
    const bool is_cut = s_.faces[below].is_unbounded || s_.faces[above].is_unbounded;
    return !is_cut && painting_.face_colour[below] != painting_.face_colour[above] ? outline : none;
  }

  void write_legend() {
    auto& legend = painting_.legend;
    for (const auto& [key, colour] : colours_) {
      legend.push_back({colour, groups_.name(overlay_.sets.members(key.first))});
    }
  }

  Labelled_subdivision& overlay_;
  const Subdivision& s_;
  const Label_groups& groups_;
  Index within_;
  Painting painting_;
  std::map<std::pair<Index, bool>, Index> colours_;
};

}  // namespace

void write_overlay_svg(const Destination& destination, const Label_groups& groups,
                       const Shape& within) {
  std::vector<const Shape*> shapes = list_of(groups.shapes());
  shapes.push_back(&within);
  const View view(Labelled_subdivision(shapes).s);
  const Shape frame = view.frame();
  shapes.push_back(&frame);
  Labelled_subdivision overlay(shapes);
  write_painting(destination, view, overlay.s, Overlay_painter(overlay, groups).paint());
}

}  // namespace oscula::io::detail
