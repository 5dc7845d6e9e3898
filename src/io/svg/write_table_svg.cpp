// The picture of a table: one colour for each feature, and its fields as a tooltip.
#include "approximate/fill_ordinates.h"
#include "io/Output_table.h"
#include "io/print.h"
#include "io/svg/svg_text.h"

namespace oscula::io::detail {
namespace {

class Table_painter {
 public:
  explicit Table_painter(const Output_table& table) : table_(table), columns_(table.columns()) {
    Box box;
    std::size_t edges = 0;
    for (const Rounded_shape& shape : table.shapes) {
      for (const Xy point : shape.points) box.add(box_of(point));
      visit_chains(shape, [&](const Rounded_chain& chain) {
        edges += chain.edge_count();
        for (std::size_t i = 0; i < chain.edge_count(); ++i) add_to_box(chain.edge(i), box);
      });
      edges += shape.points.size();
    }
    if (box.is_empty()) box = box_of(Xy{0, 0});
    corner_ = {box.x_min, box.y_max};
    extent_ = longer_side(box) > 0 ? longer_side(box) : 1;
    size_ = pixel({box.x_max, box.y_min});
    size_ = {size_.x + margin, size_.y + margin};
    width_ = stroke_width(edges);
  }

  /// Regions come first, so that they hide no path or point.
  void write(Output_file& out) const {
    out << svg_start(size_) << R"(<g fill-rule="evenodd" fill-opacity="0.8" stroke="#46505a" )"
        << R"(stroke-linejoin="round" stroke-width=")" << svg_number(width_ * 0.75) << "\">\n";
    table_.print_rows(out,
                      [this](std::string& text, std::size_t row) { print_regions(text, row); });
    out << "</g>\n"
        << R"(<g fill="none" stroke-linecap="round" stroke-linejoin="round" stroke-width=")"
        << svg_number(width_ * 1.5) << "\">\n";
    table_.print_rows(out,
                      [this](std::string& text, std::size_t row) { print_strokes(text, row); });
    out << "</g>\n</svg>\n";
  }

 private:
  static constexpr double margin = longer_side_in_pixels / 34.0;

  /// Samples of an arc miss its extremes by far less than the margin.
  static void add_to_box(const Bow& edge, Box& box) {
    constexpr int samples = 32;
    box.add(box_of(edge.from));
    box.add(box_of(edge.to));
    for (int k = 1; edge.bulge != 0 && k < samples; ++k)
      box.add(box_of(edge.at(static_cast<double>(k) / samples)));
  }

  Pixel pixel(Xy p) const {
    constexpr double inner_side = longer_side_in_pixels - 2 * margin;
    return {margin + (p.x - corner_.x) / extent_ * inner_side,
            margin + (corner_.y - p.y) / extent_ * inner_side};
  }

  /// An arc goes in halves, as SVG finds the centre from the rounded ends, which goes badly for a
  /// half circle.
  void print_edge(std::string& out, const Bow& edge) const {
    const Pixel to = pixel(edge.to);
    if (edge.bulge != 0) {
      const Pixel from = pixel(edge.from);
      const double chord = std::hypot(to.x - from.x, to.y - from.y);
      const double radius = chord * std::abs(edge.bulge + 1 / edge.bulge) / 4;
      if (!looks_straight(radius, chord)) {
        for (const Pixel end : {pixel(edge.middle()), to}) {
          print_all(out, {"A", svg_pair({radius, radius}), edge.bulge > 0 ? " 0 0 0 " : " 0 0 1 ",
                          svg_pair(end)});
        }
        return;
      }
    }
    print_all(out, {"L", svg_pair(to)});
  }

  void print_chains(std::string& out, const std::vector<Rounded_chain>& chains) const {
    for (const Rounded_chain& chain : chains) {
      print_all(out, {"M", svg_pair(pixel(chain.corners[0].at))});
      for (std::size_t i = 0; i < chain.edge_count(); ++i) print_edge(out, chain.edge(i));
      if (chain.is_closed) out += 'Z';
    }
  }

  void open_feature(std::string& out, std::size_t row, const char* paint, bool is_dark) const {
    print_all(out, {"<g ", paint, "=\"", nth_colour(row, is_dark), "\">"});
    const char* before = "<title>";
    for (const Field* column : columns_) {
      if (column->is_null(row)) continue;
      print_all(out, {std::exchange(before, "&#10;"), xml_text(column->name()), ": ",
                      xml_text(column->text(row))});
    }
    if (*before != '<') out += "</title>";
  }

  void print_regions(std::string& out, std::size_t row) const {
    const Rounded_shape& shape = table_.shapes[row];
    if (shape.regions.empty()) return;
    open_feature(out, row, "fill", false);
    for (const Rounded_region& region : shape.regions) {
      print_chains(out += "<path d=\"", region);
      out += "\"/>";
    }
    out += "</g>\n";
  }

  void print_strokes(std::string& out, std::size_t row) const {
    const Rounded_shape& shape = table_.shapes[row];
    if (!shape.paths.empty()) {
      open_feature(out, row, "stroke", true);
      print_chains(out += "<path d=\"", shape.paths);
      out += "\"/></g>\n";
    }
    if (shape.points.empty()) return;
    open_feature(out, row, "fill", true);
    for (const Xy point : shape.points) {
      print_all(out, {"<circle r=\"", svg_number(1 + 2 * width_), "\" cx=\"",
                      svg_number(pixel(point).x), "\" cy=\"", svg_number(pixel(point).y), "\"/>"});
    }
    out += "</g>\n";
  }

  const Output_table& table_;
  std::vector<const Field*> columns_;
  Xy corner_{};  ///< The top left one of the features' box.
  double extent_ = 0;
  Pixel size_{};
  double width_ = 0;
};

}  // namespace

void write_table_svg(Output_file& out, Output_table& table) { Table_painter(table).write(out); }

}  // namespace oscula::io::detail
