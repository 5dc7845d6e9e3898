// The commands that need a labelled arrangement: overlay and locate.
#include <cmath>
#include <map>

#include <oscula/Overlay.h>
#include <oscula/booleans.h>

#include "cli/arrangement_report.h"
#include "cli/files.h"
#include "io/Label_groups.h"
#include "io/Labelled_tiles.h"
#include "io/Output_file.h"
#include "io/csv/csv.h"
#include "io/geojson/Json.h"
#include "io/labels.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

using detail::joined;
using detail::to_text;
using io::detail::json_string;
using Clock = std::chrono::steady_clock;

void add_by_label(Report& report, const std::string& key,
                  const std::map<std::string, double>& sums) {
  std::vector<std::pair<std::string, double>> largest_first(sums.begin(), sums.end());
  std::stable_sort(largest_first.begin(), largest_first.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  std::vector<std::string> members;
  std::vector<std::string> lines;
  for (const auto& [label, sum] : largest_first) {
    members.push_back(json_string(label) + ": " + (std::isinf(sum) ? "null" : to_text(sum)));
    std::string number = to_text(sum, std::chars_format::general, 9);
    number.resize(std::max<std::size_t>(number.size() + 1, 15), ' ');
    lines.push_back(number + label);
  }
  report.add(key, '{' + joined(members, ", ") + '}', listing(std::move(lines)));
}

std::vector<Point> read_points(const Request& request, Report& report) {
  const std::string& file = request.points;
  const Layer<io::Record> layer = read_file(request, file, report).features;
  std::vector<Point> points;
  for (std::size_t i = 0; i < layer.size(); ++i) {
    for (const Curve& curve : layer[i].shape.curves()) {
      if (curve.kind() != Curve::Kind::point)
        io::detail::refuse_feature(file, layer, i, "--points takes only points");
      points.push_back(curve.source());
    }
  }
  return points;
}

/// Where one point is.
struct Finding {
  std::string x;
  std::string y;
  std::string cell;
  io::detail::Label_groups::Combination labels;
};

io::Write_report write_points(const Request& request, const io::detail::Label_groups& groups,
                              const std::vector<Point>& points,
                              const std::vector<Finding>& findings) {
  io::detail::Labelled_tiles tiles;
  std::vector<io::detail::Label_groups::Combination> labels;
  Field cells("cell");
  for (std::size_t i = 0; i < points.size(); ++i) {
    tiles.tiles.push_back({{}, join(Shape::point(points[i]))});
    labels.push_back(findings[i].labels);
    cells.add_text(findings[i].cell);
  }
  label_tiles(groups, labels, tiles);
  tiles.labels.push_back(cells);
  const io::detail::Destination destination(request.output);
  return write_tiles(destination, table_format(destination, request.writing), std::move(tiles),
                     request.writing);
}

io::Write_report write_findings(const std::string& file, const io::detail::Label_groups& groups,
                                const std::vector<Finding>& findings) {
  io::detail::Output_file out(file);
  const auto write = [&out](std::vector<std::string> row, const std::vector<std::string>& labels) {
    for (const std::string& label : labels) row.push_back(io::detail::csv_text(label));
    out << io::detail::csv_row(row);
  };
  write({"x", "y", "cell"}, groups.layer_names());
  for (const auto& [x, y, cell, labels] : findings) write({x, y, cell}, groups.columns(labels));
  out.commit();
  return {};
}

}  // namespace

Report overlay(const Request& request) {
  Report report;
  const std::vector<io::Named_layer> layers = all_layers(read_layers(request, report));

  const auto start = Clock::now();
  const io::detail::Label_groups groups(layers);
  const detail::Overlay_core overlay(groups.shapes(), {});
  add_counts(report, overlay.arrangement());
  std::map<std::string, double> areas;
  std::map<std::string, double> lengths;
  for (const auto& [combination, area, length] : overlay.totals()) {
    if (area > 0 && !combination.empty()) areas[groups.name(combination)] += area;
    if (length > 0) lengths[groups.name(combination)] += length;
  }
  const auto time = Clock::now() - start;

  add_by_label(report, "area_by_label", areas);
  add_by_label(report, "length_by_label", lengths);
  report.add_seconds(time);
  write_output(request, report, [&] {
    return io::write_overlay(request.output, layers, Shape::plane(), {}, request.writing);
  });
  return report;
}

Report locate(const Request& request) {
  Report report;
  const std::vector<io::Named_layer> layers = all_layers(read_layers(request, report));
  const std::vector<Point> points = read_points(request, report);

  const auto start = Clock::now();
  const io::detail::Label_groups groups(layers);
  const detail::Overlay_core overlay(groups.shapes(), {});
  std::vector<Finding> findings;
  for (const auto& cell : overlay.locate_all(points)) {
    findings.push_back(
        {{}, {}, std::array{"vertex", "edge", "face"}[cell.index()], overlay.cover(cell)});
  }
  const auto time = Clock::now() - start;

  std::vector<std::string> objects;
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < points.size(); ++i) {
    auto& [x, y, cell, labels] = findings[i];
    std::tie(x, y) = coordinate_texts(points[i]);
    std::vector<std::string> names;
    for (const detail::Index label : labels) names.push_back(json_string(groups.name({label})));
    objects.push_back(joined({"{\"x\": ", x, ", \"y\": ", y, ", \"cell\": \"", cell,
                              "\", \"labels\": [", joined(names, ", "), "]}"},
                             ""));
    lines.push_back(joined({x, y, "", cell, "", groups.name(labels)}, " "));
  }
  report.add("points", points.size());
  report.add("covered", std::count_if(findings.begin(), findings.end(),
                                      [](const Finding& f) { return !f.labels.empty(); }));
  report.add("locations", '[' + joined(objects, ", ") + ']', listing(std::move(lines)));
  report.add_seconds(time);
  write_output(request, report, [&] {
    return detail::extension_of(request.output) == ".csv"
               ? write_findings(request.output, groups, findings)
               : write_points(request, groups, points, findings);
  });
  return report;
}

}  // namespace oscula::cli
