#include "io/Output_table.h"

#include <atomic>
#include <limits>
#include <set>

#include <oscula/detail/support/parallel.h>

#include "approximate/fill_ordinates.h"
#include "features/tiles.h"
#include "io/encoding.h"
#include "io/print.h"
#include "io/svg/View.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// The frame of the pictures, around all that is bounded and a part of each ray and line.
Shape frame_for_rays(const Geometries& geometries) {
  std::vector<Curve> curves;
  for (const Shape& shape : geometries.shapes())
    curves.insert(curves.end(), shape.curves().begin(), shape.curves().end());
  return View(subdivide(list_of(curves))).frame();
}

void fill_gaps(std::vector<Rounded_shape>& shapes, const Ordinate& ordinate, Write_report& report) {
  std::atomic<std::size_t> filled{0};
  for_ranges(shapes.size(), 256, [&](std::size_t begin, std::size_t end) {
    std::size_t own = 0;
    for (std::size_t i = begin; i < end; ++i) own += fill_ordinate(shapes[i], ordinate);
    filled += own;
  });
  if (filled == 0) return;
  report.notes.push_back(std::string("filled in the missing ") + ordinate.name + " of " +
                         counted(filled, "corner") +
                         ", from those beside it on its ring or path, or else with 0");
}

void note_lost_fields(Output_table& table) {
  std::vector<std::string> lost;
  for (const Field* column : table.columns()) lost.push_back(quote(as_utf8(column->name())));
  if (lost.empty()) return;
  constexpr std::size_t most_shown = 6;
  const std::string count = counted(lost.size(), "field");
  if (lost.size() > most_shown) {
    lost.resize(most_shown);
    lost.back() = "...";
  }
  table.note("left out " + count + " (" + joined(lost, ", ") + "), as " + table.format.name +
             " has none; GeoJSON, CSV and GeoPackage keep them");
}

void note_losses(Output_table& table) {
  const Table_format& format = table.format;
  const Feature_table& features = table.features;
  if (!format.holds(Table_format::fields)) note_lost_fields(table);
  if (!format.holds(Table_format::shapes)) return;
  const auto note_ordinate = [&](const std::string& name) {
    table.note("left out the " + name + " values, as " + format.name +
               " has none; WKT and GeoPackage keep them");
  };
  if (features.geometries.has_z() && !format.holds(Table_format::z)) note_ordinate("Z");
  if (features.geometries.has_m() && !format.holds(Table_format::m)) note_ordinate("M");
  if (format.write == write_table_svg) return;  // A picture has pixels.
  const bool goes_without_saying =
      format.write == write_geojson_lines && features.system.code == "EPSG:4326";
  if (features.system.is_declared() && !format.holds(Table_format::system) &&
      !goes_without_saying) {
    table.note("left out the coordinate system " + describe(features.system) + ", as " +
               format.name + " has none; GeoJSON, GeoPackage and .ewkt keep it");
  }
  if (!features.unit.empty() && !format.holds(Table_format::unit) &&
      !features.system.is_declared()) {
    table.note("left out the unit " + quote(features.unit) + ", as " + format.name +
               " has none; DXF keeps it");
  }
}

}  // namespace

void add_rounding(const Rounding_report& rounding, Write_report& report) {
  report.flattened_arcs = rounding.flattened_arcs;
  report.lost_slivers = rounding.lost_slivers;
  report.mended = rounding.mended;
  report.notes.insert(report.notes.end(), rounding.notes.begin(), rounding.notes.end());
}

std::vector<Rounded_shape> round_for_output(const Geometries& geometries,
                                            const Rounding_options& options, bool writes_z,
                                            bool writes_m, Write_report& report) {
  Rounding_report rounding;
  std::vector<Rounded_shape> shapes = round_geometries(geometries, options, rounding);
  report.tolerance = options.tolerance.value_or(0);
  add_rounding(rounding, report);
  if (writes_z && geometries.has_z()) fill_gaps(shapes, z_ordinate, report);
  if (writes_m && geometries.has_m()) fill_gaps(shapes, m_ordinate, report);
  return shapes;
}

Output_table::Output_table(Destination where, Table_format how, Feature_table table,
                           const Write_options& write_options)
    : destination(std::move(where)),
      format(std::move(how)),
      options(write_options),
      features(std::move(table)) {
  if (!features.system.is_declared()) features.system = options.system;
  if (features.unit.empty()) features.unit = options.unit;
  if (!format.gdal) file.emplace(destination);
  naming_errors(destination, [this] {
    if (options.tolerance && !(*options.tolerance > 0))
      throw Error("the tolerance must be above zero");
    if (!format.holds(Table_format::shapes)) return;
    Geometries& geometries = features.geometries;
    const bool is_cut = !format.holds(Table_format::rays) && !endless_curves(geometries).empty();
    if (is_cut) geometries = cut_endless_curves(geometries, frame_for_rays(geometries));

    Rounding_options rounding{std::nullopt, options.grid};
    if (!format.holds(Table_format::arcs)) {
      rounding.tolerance = options.tolerance;
      if (!options.tolerance && has_circular_edges(geometries)) {
        rounding.tolerance = std::max(1e-5 * longer_side(geometries.enclosing_box()),
                                      std::numeric_limits<double>::min());
      }
    }
    shapes = round_for_output(geometries, rounding, format.holds(Table_format::z),
                              format.holds(Table_format::m), report);
    if (is_cut) note_cut();
  });
}

Write_report Output_table::write() {
  note_losses(*this);
  if (format.gdal) {
    write_with_gdal(destination.file, *format.gdal, features, shapes, options, report.notes);
  } else {
    format.write(*file, *this);
    file->commit();
  }
  return std::move(report);
}

void Output_table::print_rows(Output_file& out,
                              const std::function<void(std::string&, std::size_t)>& print) const {
  constexpr std::size_t values_per_block = 1 << 13;
  std::vector<std::size_t> starts;
  std::size_t values = values_per_block;
  for (std::size_t row = 0; row < features.size(); ++row) {
    if (values >= values_per_block) {
      starts.push_back(row);
      values = 0;
    }
    values += 4 + features.fields.size();
    if (shapes.empty()) continue;
    values += shapes[row].points.size();
    visit_chains(shapes[row], [&](const Rounded_chain& chain) { values += chain.corners.size(); });
  }
  starts.push_back(features.size());
  out.write_blocks(starts.size() - 1, [&](std::size_t block, std::string& text) {
    for (std::size_t row = starts[block]; row < starts[block + 1]; ++row) print(text, row);
  });
}

std::vector<const Field*> Output_table::columns() const {
  std::vector<const Field*> all;
  if (features.ids) all.push_back(&*features.ids);
  for (const Field& field : features.fields) all.push_back(&field);
  return all;
}

void Output_table::note_cut() {
  if (std::exchange(report.is_cut, true)) return;
  note("cut what is unbounded to a frame around the rest, as the format cannot hold it");
}

std::vector<std::string> output_names(const std::vector<const Field*>& columns,
                                      Output_table& table) {
  std::vector<std::string> names;
  names.reserve(columns.size());
  for (const Field* column : columns) names.push_back(as_utf8(column->name()));
  std::set<std::string> taken(names.begin(), names.end());
  std::set<std::string> seen;
  for (std::string& name : names) {
    if (seen.insert(name).second) continue;
    const std::string stem = name;
    for (int number = 2; !taken.insert(name).second; ++number)
      name = stem + " #" + std::to_string(number);
    table.note("wrote a second column " + quote(stem) + " as " + quote(name));
  }
  return names;
}

void add_number(Field& column, double value) {
  if (!std::isfinite(value)) return column.add_real(value);
  std::string text;
  print_number(text, value);
  column.add(Field_type::real, text);
}

}  // namespace oscula::io::detail
