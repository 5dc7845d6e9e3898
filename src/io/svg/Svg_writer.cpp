#include "io/svg/Svg_writer.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include <oscula/detail/support/parallel.h>

#include "geometry/box.h"
#include "io/Output_file.h"
#include "io/svg/svg_text.h"

namespace oscula::io::detail {
namespace {

using namespace oscula::detail;

std::vector<Painting::Legend_entry> short_legend(const Painting& painting) {
  constexpr std::size_t longest = 300;
  std::vector<Painting::Legend_entry> legend = painting.legend;
  std::sort(legend.begin(), legend.end(), [](const auto& a, const auto& b) {
    return std::tie(a.text, a.colour) < std::tie(b.text, b.colour);
  });
  if (legend.size() > longest) {
    const std::size_t more = legend.size() - (longest - 1);
    legend.resize(longest);
    legend.back() = {0, "and " + std::to_string(more) + " more, which a CSV lists"};
  }
  return legend;
}

class Svg_writer {
 public:
  Svg_writer(const Destination& destination, const View& view, const Subdivision& subdivision,
             const Painting& painting)
      : out_(destination),
        view_(view),
        s_(subdivision),
        painting_(painting),
        legend_(short_legend(painting)),
        pixels_(s_.points.size()) {
    for_each_index(pixels_.size(), [this](std::size_t v) {
      if (s_.points[v].get() != nullptr) pixels_[v] = view_(*s_.points[v].get());
    });
  }

  void write() {
    const std::size_t rows = (legend_.size() + legend_columns() - 1) / legend_columns();
    const Pixel size{std::max(view_.size().x, rows != 0 ? column_width : 0),
                     view_.size().y + (rows != 0 ? row_height * static_cast<double>(rows + 1) : 0)};
    out_ << svg_start(size);
    write_faces();
    write_edges();
    write_vertices();
    write_legend();
    out_ << "</svg>\n";
    out_.commit();
  }

 private:
  static constexpr double row_height = 28;
  static constexpr double column_width = 520;

  std::size_t legend_columns() const {
    return std::max<std::size_t>(1, static_cast<std::size_t>(view_.size().x / column_width));
  }

  /// Goes to the half-edge's target. An arc is cut at its apex, because SVG finds the centre from
  /// the rounded ends, which goes badly for a half circle.
  std::string step(Index halfedge) const {
    const Span span = s_.span(edge_of(halfedge));
    const Pixel from = pixels_[s_.source(halfedge)];
    const Pixel to = pixels_[s_.target(halfedge)];
    if (!span.branch.support->is_circle) return 'L' + svg_pair(to);
    const double radius = view_.radius(*span.branch.support);
    const double chord = std::hypot(to.x - from.x, to.y - from.y);
    if (looks_straight(radius, chord)) return 'L' + svg_pair(to);
    const bool is_counterclockwise = (span.branch.sense > 0) == is_rightward(halfedge);
    const std::string arc =
        'A' + svg_pair({radius, radius}) + (is_counterclockwise ? " 0 0 0 " : " 0 0 1 ");
    const bool is_cut = chord > radius && passes_apex(span);
    return (is_cut ? arc + svg_pair(view_.apex(span.branch)) : "") + arc + svg_pair(to);
  }

  std::string outline(Index first) const {
    std::string path = 'M' + svg_pair(pixels_[s_.source(first)]);
    Index halfedge = first;
    do {
      path += step(halfedge);
      halfedge = s_.next(halfedge);
    } while (halfedge != first);
    return path + 'Z';
  }

  void write_faces() {
    std::vector<std::string> paths(s_.faces.size());
    for (const Subdivision::Cycle& cycle : s_.cycles) {
      if (painting_.face_colour[cycle.face] != none) paths[cycle.face] += outline(cycle.first);
    }
    out_ << "<g fill-rule=\"evenodd\">\n";
    for (Index face = 0; face < paths.size(); ++face) {
      if (paths[face].empty()) continue;
      out_ << "<path fill=\"" << painting_.palette[painting_.face_colour[face]] << "\" d=\""
           << paths[face] << "\"/>\n";
    }
    out_ << "</g>\n";
  }

  /// Many short paths, as XML parsers limit the length of an attribute.
  void write_edges() {
    constexpr std::size_t longest_path = 4000;
    const double width = stroke_width(s_.edges.size());
    out_ << R"(<g fill="none" stroke-linecap="round" stroke-width=")" << svg_number(width)
         << "\">\n";
    std::vector<std::string> paths(painting_.palette.size());
    const auto flush = [&](std::size_t colour) {
      if (paths[colour].empty()) return;
      out_ << "<path stroke=\"" << painting_.palette[colour] << "\" d=\"" << paths[colour]
           << "\"/>\n";
      paths[colour].clear();
    };
    for (Index edge = 0; edge < s_.edges.size(); ++edge) {
      const Index colour = painting_.edge_colour[edge];
      if (colour == none) continue;
      paths[colour] += 'M' + svg_pair(pixels_[s_.edges[edge].left]) + step(rightward(edge));
      if (paths[colour].size() > longest_path) flush(colour);
    }
    for (std::size_t colour = 0; colour < paths.size(); ++colour) flush(colour);
    out_ << "</g>\n";
  }

  void write_vertices() {
    for (Index vertex = 0; vertex < pixels_.size(); ++vertex) {
      if (painting_.vertex_colour[vertex] == none) continue;
      out_ << R"(<circle r="3" cx=")" << svg_number(pixels_[vertex].x) << "\" cy=\""
           << svg_number(pixels_[vertex].y) << "\" fill=\""
           << painting_.palette[painting_.vertex_colour[vertex]] << "\"/>\n";
    }
  }

  void write_legend() {
    for (std::size_t i = 0; i < legend_.size(); ++i) {
      const std::size_t row = i / legend_columns();
      const double x = 12 + column_width * static_cast<double>(i % legend_columns());
      const double y = view_.size().y + row_height * (0.5 + static_cast<double>(row));
      out_ << R"(<rect width="20" height="20" stroke="gray" x=")" << svg_number(x) << "\" y=\""
           << svg_number(y) << "\" fill=\"" << painting_.palette[legend_[i].colour] << "\"/>"
           << R"(<text font-family="sans-serif" font-size="16" x=")" << svg_number(x + 28)
           << "\" y=\"" << svg_number(y + 16) << "\">" << xml_text(legend_[i].text) << "</text>\n";
    }
  }

  Output_file out_;
  const View& view_;
  const Subdivision& s_;
  const Painting& painting_;
  std::vector<Painting::Legend_entry> legend_;
  std::vector<Pixel> pixels_;
};

}  // namespace

void write_painting(const Destination& destination, const View& view,
                    const Subdivision& subdivision, const Painting& painting) {
  Svg_writer(destination, view, subdivision, painting).write();
}

}  // namespace oscula::io::detail
