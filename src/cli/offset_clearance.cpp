// The `clearance` command.
#include <algorithm>
#include <cmath>

#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>
#include <oscula/measure.h>

#include "cli/offset.h"
#include "cli/offset_input.h"
#include "support/Partition.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

/// Each region, path and point on its own.
std::vector<Shape> pieces_of(const Regular_shape& whole) {
  std::vector<Shape> pieces;
  for (const Region& region : whole.regions()) pieces.push_back(region.shape());
  for (const std::vector<Curve>& path : whole.paths()) pieces.push_back(Shape::path(path));
  for (const Point& point : whole.points()) pieces.push_back(Shape::point(point));
  return pieces;
}

/// Pieces that touch, directly or through others, are one part, which needs no gap from itself.
void drop_pairs_within_parts(std::vector<Close_pair>& pairs, std::size_t pieces) {
  detail::Partition parts(pieces);
  for (const Close_pair& pair : pairs) {
    if (pair.gap == 0) parts.unite(pair.first, pair.second);
  }
  const auto is_within = [&parts](const Close_pair& pair) {
    return parts.leader(pair.first) == parts.leader(pair.second);
  };
  pairs.erase(std::remove_if(pairs.begin(), pairs.end(), is_within), pairs.end());
}

/// The places that break a rule, as a table and as lists for the report.
class Findings {
 public:
  /// Only features have numbers that mean something to the user.
  explicit Findings(bool has_numbers) : has_numbers_(has_numbers) {}

  void add_gap(const Close_pair& pair) { add(pair.place, pair.first, &pair); }
  void add_thin_place(const Shape& place, std::size_t feature) { add(place, feature, nullptr); }

  void add_list(Report& report) const {
    report.add("places", '[' + detail::joined(objects_, ", ") + ']', listing(lines_));
  }
  Feature_table table() const {
    Feature_table table{Geometries(places_), {kind_, gap_, x_, y_}};
    if (has_numbers_) table.fields.insert(table.fields.end(), {first_, second_});
    return table;
  }
  /// The places of one kind, grown so that they can be seen.
  io::Named_layer layer(const std::string& kind, double margin) const {
    std::vector<Shape> places;
    for (std::size_t i = 0; i < places_.size(); ++i) {
      if (kind_.text(i) == kind) places.push_back(places_[i]);
    }
    return {"too " + kind, {{oscula::offset(Shape::collection(places), margin), ""}}};
  }

 private:
  void add(const Shape& place, std::size_t feature, const Close_pair* pair) {
    using detail::to_text;
    const auto brief = [](double value) { return to_text(value, std::chars_format::general, 7); };
    const Point inside = interior_point(place);
    const double x = inside.approximate_x();
    const double y = inside.approximate_y();
    const std::string kind = pair != nullptr ? "close" : "thin";
    places_.push_back(place);
    kind_.add_text(kind);
    x_.add_real(x);
    y_.add_real(y);
    first_.add_integer(feature + 1);
    std::string object =
        R"({"kind": ")" + kind + R"(", "x": )" + to_text(x) + ", \"y\": " + to_text(y);
    std::string line = pair != nullptr ? "a gap of " + brief(pair->gap) : "a thin place";
    line += " near " + brief(x) + ", " + brief(y);
    if (has_numbers_) {
      object += ", \"first\": " + std::to_string(feature + 1);
      line +=
          (pair != nullptr ? ", between features " : ", in feature ") + std::to_string(feature + 1);
    }
    if (pair == nullptr) {
      gap_.add_null();
      second_.add_null();
    } else {
      gap_.add_real(pair->gap);
      second_.add_integer(pair->second + 1);
      if (has_numbers_) {
        object += ", \"second\": " + std::to_string(pair->second + 1);
        line += " and " + std::to_string(pair->second + 1);
      }
      object += ", \"gap\": " + to_text(pair->gap);
    }
    objects_.push_back(object + '}');
    lines_.push_back(std::move(line));
  }

  bool has_numbers_;
  std::vector<Shape> places_;
  Field kind_{"kind", Field_type::text};
  Field gap_{"gap", Field_type::real};
  Field x_{"near_x", Field_type::real};
  Field y_{"near_y", Field_type::real};
  Field first_{"first", Field_type::integer};
  Field second_{"second", Field_type::integer};
  std::vector<std::string> objects_;
  std::vector<std::string> lines_;
};

void find_gaps(const std::vector<Shape>& shapes, const Offset_request& own, Findings& findings,
               Report& report) {
  const std::vector<Shape> pieces = own.is_by_feature ? shapes : pieces_of(join(shapes));
  std::vector<Close_pair> pairs = close_pairs(pieces, own.min_gap.value_or(0));
  if (!own.is_by_feature) drop_pairs_within_parts(pairs, pieces.size());
  std::stable_sort(pairs.begin(), pairs.end(),
                   [](const Close_pair& a, const Close_pair& b) { return a.gap < b.gap; });
  for (const Close_pair& pair : pairs) findings.add_gap(pair);
  report.add("close_pairs", pairs.size());
}

void find_thin_places(const std::vector<Shape>& shapes, const Rational& width, Findings& findings,
                      Report& report) {
  std::vector<Regular_shape> thin(shapes.size());
  detail::for_each_index(
      shapes.size(), [&](std::size_t i) { thin[i] = thin_places(shapes[i], width); }, 1);
  std::size_t count = 0;
  for (std::size_t i = 0; i < thin.size(); ++i) {
    for (const Region& place : thin[i].regions()) findings.add_thin_place(place.shape(), i);
    count += thin[i].number_of_regions();
  }
  report.add("thin_places", count);
}

}  // namespace

Report clearance(const Request& request) {
  const Offset_request& own = request.offset;
  Report report;
  Offset_input input(request, report);
  const std::vector<Shape> shapes = input.shapes();
  Findings findings(own.is_by_feature);
  if (own.min_gap) find_gaps(shapes, own, findings, report);
  if (own.min_width) find_thin_places(shapes, *own.min_width, findings, report);
  findings.add_list(report);
  input.add_seconds(report);
  if (request.output_extension() != ".svg") {
    input.files.write(findings.table());
    return report;
  }
  // A picture shows the places on what was checked.
  input.files.write([&](const io::Write_options& options) {
    const Regular_shape whole = join(shapes);
    const Box box = enclosing_box(whole);
    const double size = std::max(box.x_max - box.x_min, box.y_max - box.y_min);
    const double margin = std::isfinite(size) ? size / 200 : 0;
    return io::write_overlay(
        request.output,
        {{"input", {{whole, ""}}}, findings.layer("close", margin), findings.layer("thin", margin)},
        Shape::plane(), {}, options);
  });
  return report;
}

}  // namespace oscula::cli
