// The writers for CGAL arrangements on Oscula's traits, with any DCEL, bounded or not, with or
// without history.
//
//     oscula::io::write_svg("faces.svg", arrangement, [](auto face) {
//       return oscula::io::Face_style{face->is_unbounded() ? "white" : "gold"};
//     });
#pragma once

#include <array>
#include <optional>
#include <sstream>
#include <string>
#include <type_traits>
#include <unordered_map>
#include <vector>

#include <oscula/io/write.h>

namespace oscula::io {

/// A picture leaves a face with neither of these blank.
struct Face_style {
  /// As SVG names it, such as "teal" or "#80cdc1". By default, each label has one of its own.
  std::string colour = {};
  /// For a picture's legend, a table's column "label", or a drawing's layer.
  std::string label = {};
};

namespace detail {

struct Arrangement_cells {
  std::vector<Curve> curves;  ///< With styles, the edges and then the isolated points.
  std::vector<std::array<std::size_t, 2>> sides = {};  ///< The faces left and right of each edge.
  std::optional<std::vector<Face_style>> styles = {};  ///< By face.
};

Write_report write_cells(const std::filesystem::path& file, const Arrangement_cells& cells,
                         const Build_options& options, const Write_options& write_options);

inline Write_options as_svg() { return {{}, false, "svg"}; }

template <class Arrangement>
using If_arrangement =
    std::enable_if_t<std::is_base_of_v<Point, typename Arrangement::Point_2>, int>;
template <class Arrangement, class Style_of>
using If_styles =
    std::enable_if_t<std::is_invocable_v<const Style_of&, typename Arrangement::Face_const_handle>,
                     int>;
template <class Traits_curve>
using If_traits_curve = std::enable_if_t<std::is_base_of_v<Curve, Traits_curve>, int>;

inline Face_style as_style(Face_style style) { return style; }
template <class Label>
Face_style as_style(const Label& label) {
  std::ostringstream text;
  text << std::boolalpha << label;
  return {{}, text.str()};
}

template <class Arrangement>
Arrangement_cells cells_of(const Arrangement& arrangement) {
  Arrangement_cells cells;
  for (auto e = arrangement.edges_begin(); e != arrangement.edges_end(); ++e)
    cells.curves.push_back(e->curve().curve());
  for (auto v = arrangement.vertices_begin(); v != arrangement.vertices_end(); ++v) {
    if (v->is_isolated()) cells.curves.push_back(Curve::point(v->point()));
  }
  return cells;
}

template <class Arrangement, class Style_of>
Arrangement_cells cells_of(const Arrangement& arrangement, const Style_of& style_of) {
  Arrangement_cells cells = cells_of(arrangement);
  cells.styles.emplace();
  std::unordered_map<const void*, std::size_t> numbers;
  for (auto f = arrangement.faces_begin(); f != arrangement.faces_end(); ++f) {
    numbers.emplace(&*f, cells.styles->size());
    cells.styles->push_back(as_style(style_of(typename Arrangement::Face_const_handle(f))));
  }
  for (auto e = arrangement.edges_begin(); e != arrangement.edges_end(); ++e) {
    const std::size_t left = numbers.at(&*e->face());
    const std::size_t right = numbers.at(&*e->twin()->face());
    using Direction = decltype(e->direction());
    const bool runs_along =
        (e->direction() == Direction::ARR_LEFT_TO_RIGHT) == e->curve().is_directed_right();
    cells.sides.push_back({runs_along ? left : right, runs_along ? right : left});
  }
  return cells;
}

}  // namespace detail

/// As for a list of Curves.
template <class Traits_curve, detail::If_traits_curve<Traits_curve> = 0>
Write_report write_arrangement(const std::filesystem::path& file,
                               const std::vector<Traits_curve>& curves,
                               const Build_options& options = {},
                               const Write_options& write_options = {}) {
  return detail::write_cells(file, {{curves.begin(), curves.end()}}, options, write_options);
}

/// As for the list of its edges and isolated points.
template <class Arrangement, detail::If_arrangement<Arrangement> = 0>
Write_report write_arrangement(const std::filesystem::path& file, const Arrangement& arrangement,
                               const Build_options& options = {},
                               const Write_options& write_options = {}) {
  return detail::write_cells(file, detail::cells_of(arrangement), options, write_options);
}

/// `style_of(face)` takes a `Face_const_handle`. It returns a Face_style, or just a label: text, or
/// anything else that a stream prints. Every format but SVG then gets the bounded faces.
template <class Arrangement, class Style_of, detail::If_styles<Arrangement, Style_of> = 0>
Write_report write_arrangement(const std::filesystem::path& file, const Arrangement& arrangement,
                               const Style_of& style_of, const Build_options& options = {},
                               const Write_options& write_options = {}) {
  return detail::write_cells(file, detail::cells_of(arrangement, style_of), options, write_options);
}

// The same three, as SVG whatever the file's name.

template <class Traits_curve, detail::If_traits_curve<Traits_curve> = 0>
void write_svg(const std::filesystem::path& file, const std::vector<Traits_curve>& curves,
               const Build_options& options = {}) {
  write_arrangement(file, curves, options, detail::as_svg());
}

template <class Arrangement, detail::If_arrangement<Arrangement> = 0>
void write_svg(const std::filesystem::path& file, const Arrangement& arrangement,
               const Build_options& options = {}) {
  write_arrangement(file, arrangement, options, detail::as_svg());
}

template <class Arrangement, class Style_of, detail::If_styles<Arrangement, Style_of> = 0>
void write_svg(const std::filesystem::path& file, const Arrangement& arrangement,
               const Style_of& style_of, const Build_options& options = {}) {
  write_arrangement(file, arrangement, style_of, options, detail::as_svg());
}

}  // namespace oscula::io
