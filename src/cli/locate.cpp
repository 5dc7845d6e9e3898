#include <oscula/Overlay.h>

#include "cli/layers.h"
#include "features/tables.h"
#include "io/Label_groups.h"
#include "io/Output_file.h"
#include "io/csv/csv.h"
#include "io/geojson/Json.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

/// Where one point is.
struct Finding {
  std::size_t row;  ///< In the points' table.
  std::string x = {};
  std::string y = {};
  std::string cell = {};
  io::detail::Label_groups::Combination labels = {};
};

std::vector<Point> list_points(const std::string& file, const io::Table_contents& contents,
                               std::vector<Finding>& findings, Report& report) {
  std::vector<Point> points;
  const std::vector<Shape> shapes = contents.table.geometries.shapes();
  for (std::size_t row = 0; row < shapes.size(); ++row) {
    for (const Curve& curve : shapes[row].curves()) {
      if (curve.kind() != Curve::Kind::point) {
        throw Error(file + ':' + std::to_string(contents.lines[row]) + ": feature " +
                    std::to_string(row + 1) + ": --points takes only points");
      }
      points.push_back(curve.source());
      findings.push_back({row});
    }
  }
  const auto empty = std::count_if(shapes.begin(), shapes.end(),
                                   [](const Shape& s) { return s.curves().empty(); });
  if (empty != 0)
    report.add_note(file, "left out " + detail::counted(empty, "feature") + " without a point");
  return points;
}

/// One row for each point: its labels by layer, its cell, and then its own fields.
Feature_table table_of(const Feature_table& given, const std::vector<Point>& points,
                       const io::detail::Label_groups& groups,
                       const std::vector<Finding>& findings) {
  std::vector<Field> fields;
  for (const std::string& name : groups.layer_names()) fields.emplace_back(name, Field_type::text);
  fields.emplace_back("cell", Field_type::text);
  std::vector<std::size_t> rows;
  for (const Finding& finding : findings) {
    rows.push_back(finding.row);
    std::vector<std::string> texts = groups.columns(finding.labels);
    texts.push_back(finding.cell);
    for (std::size_t i = 0; i < texts.size(); ++i)
      fields[i].add(texts[i].empty() ? Field_type::null : Field_type::text, texts[i]);
  }
  Feature_table table = given.select(rows);
  if (std::adjacent_find(rows.begin(), rows.end()) != rows.end()) {
    std::vector<Shape> singles(points.size());
    std::transform(points.begin(), points.end(), singles.begin(), Shape::point);
    table.geometries = Geometries(singles);
  }
  for (Field& own : table.fields) {
    own.rename(detail::free_name(own.name(), "_2", fields));
    fields.push_back(std::move(own));
  }
  table.fields = std::move(fields);
  return table;
}

/// The columns that `overlay` gives a format: measures in GeoJSON, and one name in a drawing.
void add_format_fields(const std::string& extension, std::size_t layer_count,
                       Feature_table& table) {
  const auto add = [&table](const char* name, Field_type type, const auto& text_of) {
    Field field(name, type);
    for (std::size_t row = 0; row < table.size(); ++row) field.add(type, text_of(row));
    if (table.find_field(name) == nullptr) table.fields.push_back(std::move(field));
  };
  if (extension == ".geojson" || extension == ".json") {
    for (const char* name : {"area", "length"})
      add(name, Field_type::real, [](std::size_t /*row*/) { return "0"; });
  } else if (extension == ".dxf" || extension == ".curves") {
    add("layer", Field_type::text, [&](std::size_t row) {
      std::vector<std::string> labels;
      for (std::size_t i = 0; i < layer_count; ++i) {
        if (!table.fields[i].is_null(row)) labels.emplace_back(table.fields[i].text(row));
      }
      return detail::joined(labels, " + ");
    });
  }
}

/// x, y and the cell come first.
void write_findings(const Request& request, const Feature_table& table, std::size_t layer_count,
                    const std::vector<Finding>& findings) {
  std::vector<const Field*> columns{&table.fields[layer_count]};
  for (const Field& field : table.fields) {
    if (&field != columns[0]) columns.push_back(&field);
  }
  if (table.ids) columns.insert(columns.begin() + 1 + layer_count, &*table.ids);
  std::vector<std::string> header{"x", "y"};
  for (const Field* field : columns) header.push_back(io::detail::csv_text(field->name()));

  io::detail::Output_file out(io::detail::Destination(request.output, request.writing.format));
  out << io::detail::csv_row(io::detail::distinct_names(header));
  for (std::size_t i = 0; i < findings.size(); ++i) {
    std::vector<std::string> row{findings[i].x, findings[i].y};
    for (const Field* field : columns) {
      const std::string text(field->text(i));
      row.push_back(detail::is_numeric(field->type(i)) ? text : io::detail::csv_text(text));
    }
    out << io::detail::csv_row(row);
  }
  out.commit();
}

void add_findings(Report& report, const io::detail::Label_groups& groups,
                  const std::vector<Finding>& findings) {
  using detail::joined;
  std::vector<std::string> objects;
  std::vector<std::string> lines;
  for (const auto& [row, x, y, cell, labels] : findings) {
    std::vector<std::string> names;
    names.reserve(labels.size());
    for (const detail::Index label : labels)
      names.push_back(io::detail::json_string(groups.name({label})));
    objects.push_back(joined({"{\"x\": ", x, ", \"y\": ", y, ", \"cell\": \"", cell,
                              "\", \"labels\": [", joined(names, ", "), "]}"},
                             ""));
    lines.push_back(joined({x, y, "", cell, "", groups.name(labels)}, " "));
  }
  report.add("points", findings.size());
  report.add("covered", std::count_if(findings.begin(), findings.end(),
                                      [](const Finding& f) { return !f.labels.empty(); }));
  report.add("locations", '[' + joined(objects, ", ") + ']', listing(std::move(lines)));
}

}  // namespace

Report locate(const Request& request) {
  Report report;
  Files files(request, report);
  const std::vector<io::Named_layer> layers = all_layers(read_layers(request, files, report));
  const io::Table_contents given = files.read_points();
  std::vector<Finding> findings;
  const std::vector<Point> points = list_points(request.points, given, findings, report);

  const auto start = std::chrono::steady_clock::now();
  const io::detail::Label_groups groups(layers);
  const detail::Overlay_core overlay(groups.shapes(), {});
  auto finding = findings.begin();
  for (const auto& cell : overlay.locate_all(points)) {
    finding->cell = std::array{"vertex", "edge", "face"}[cell.index()];
    finding++->labels = overlay.cover(cell);
  }
  const auto time = std::chrono::steady_clock::now() - start;

  for (std::size_t i = 0; i < points.size(); ++i)
    std::tie(findings[i].x, findings[i].y) = coordinate_texts(points[i]);
  add_findings(report, groups, findings);
  report.add_seconds(time);
  files.write([&](const io::Write_options& options) {
    Feature_table table = table_of(given.table, points, groups, findings);
    add_format_fields(request.output_extension(), layers.size(), table);
    if (request.output_extension() != ".csv")
      return io::write_table(request.output, table, {}, options);
    write_findings(request, table, layers.size(), findings);
    return io::Write_report();
  });
  return report;
}

}  // namespace oscula::cli
