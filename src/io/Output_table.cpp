#include "io/Output_table.h"

#include <oscula/measure.h>

#include "support/text.h"

namespace oscula::io::detail {
namespace {

bool has_shapes(const Table_format& format, const Write_options& options) {
  return format.write != write_csv || options.has_geometry;
}

double default_tolerance(const std::vector<Tile>& tiles) {
  Box box;
  for (const Tile& tile : tiles) {
    box.add(enclosing_box(tile.regions));
    box.add(enclosing_box(tile.strokes));
  }
  return 1e-5 * longer_side(box);
}

void add_notes(Write_report& report) {
  if (report.flattened_arcs != 0) {
    report.notes.push_back("flattened " + counted(report.flattened_arcs, "arc") +
                           " to a tolerance of " +
                           to_text(report.tolerance, std::chars_format::general, 3));
  }
  if (report.lost_slivers != 0) {
    report.notes.push_back("lost " + counted(report.lost_slivers, "sliver") +
                           " to rounding; .oscula keeps all");
  }
  if (report.mended != 0) {
    report.notes.push_back("mended " + counted(report.mended, "feature") +
                           " in which rounding closed a sliver or a gap");
  }
}

}  // namespace

Output_table::Row labelled_row(std::vector<std::string> cells) {
  std::vector<std::string> present;
  std::copy_if(cells.begin(), cells.end(), std::back_inserter(present),
               std::not_fn(&std::string::empty));
  return {std::move(cells), joined(present, " + ")};
}

const Table_format* table_format(const std::filesystem::path& file) {
  static constexpr std::array<Table_format, 6> formats{
      {{".csv", true, false, write_csv},
       {".curves", true, true, write_curves_format},
       {".dxf", true, true, write_dxf},
       {".geojson", false, false, write_geojson},
       {".json", false, false, write_geojson},
       {".wkt", true, false, write_wkt}}};
  for (const Table_format& format : formats) {
    if (extension_of(file) == format.extension) return &format;
  }
  return nullptr;
}

bool is_too_wide(const std::vector<Tile>& tiles, const Table_format& format,
                 const Write_options& options) {
  return has_shapes(format, options) &&
         std::any_of(tiles.begin(), tiles.end(), [&](const Tile& tile) {
           const std::vector<Curve>& strokes = tile.strokes.curves();
           const bool covers_corner = !tile.regions.is_empty() &&
                                      Shape_access::data(tile.regions).parts.front().covers_corner;
           const std::vector<Curve>& edges = tile.regions.curves();
           return covers_corner ||
                  std::any_of(edges.begin(), edges.end(), std::mem_fn(&Curve::is_unbounded)) ||
                  (!format.has_rays &&
                   std::any_of(strokes.begin(), strokes.end(), std::mem_fn(&Curve::is_unbounded)));
         });
}

Write_report write_table(const std::filesystem::path& file, Output_table table,
                         const Write_options& options) {
  const Table_format& format = *table_format(file);
  Output_file out(file);
  Write_report report;
  try {
    std::optional<double> tolerance;
    if (!format.has_arcs)
      tolerance = report.tolerance =
          options.tolerance ? *options.tolerance : default_tolerance(table.tiles);
    if (options.tolerance && !(*options.tolerance > 0))
      throw Error("the tolerance must be above zero");
    Rounding_report rounding;
    if (has_shapes(format, options)) table.shapes = round_tiles(table.tiles, tolerance, rounding);
    report.flattened_arcs = rounding.flattened_arcs;
    report.lost_slivers = rounding.lost_slivers;
    report.mended = rounding.mended;
  } catch (const Cancelled&) {
    throw;
  } catch (const Error& error) {
    throw Error(file.string() + ": cannot write: " + error.what());
  }
  table.has_shapes = has_shapes(format, options);
  format.write(out, table);
  out.commit();
  add_notes(report);
  return report;
}

std::string pair_text(Xy p, const char* separator) {
  return to_text(p.x + 0.0) + separator + to_text(p.y + 0.0);
}

}  // namespace oscula::io::detail
