#include <oscula/io/write.h>

#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>

#include "io/Output_table.h"
#include "io/exact/exact_format.h"
#include "io/svg/View.h"
#include "support/text.h"

namespace oscula::io {
namespace {

namespace fs = std::filesystem;
using detail::Output_table;
using oscula::detail::extension_of;

const detail::Table_format& require_table_format(const fs::path& file) {
  if (const detail::Table_format* format = detail::table_format(file)) return *format;
  throw Error(file.string() +
              ": cannot tell the format: the name must end in .svg, .wkt, .dxf, .geojson, .curves, "
              ".csv or .oscula");
}

/// The frame of the pictures, around all vertices of the tiles.
Shape frame_around(const std::vector<detail::Tile>& tiles) {
  oscula::detail::Curve_list curves;
  for (const detail::Tile& tile : tiles) {
    for (const Shape* shape : {&tile.regions, &tile.strokes}) {
      for (const Curve& curve : shape->curves()) curves.push_back(&curve);
    }
  }
  return detail::View(oscula::detail::subdivide(curves)).frame();
}

Write_report noting_cut(Write_report report, bool is_cut) {
  report.is_cut = is_cut;
  if (is_cut)
    report.notes.emplace_back(
        "cut what is unbounded to a frame around the rest, as the format cannot hold it");
  return report;
}

Write_report write_overlay_table(const fs::path& file, const detail::Label_groups& groups,
                                 const Shape& within, const Write_options& options) {
  const detail::Table_format& format = require_table_format(file);
  detail::Overlay_tiles overlay = overlay_tiles(groups, within);
  const bool is_cut = is_too_wide(overlay.tiles, format, options);
  if (is_cut) overlay = overlay_tiles(groups, intersection(within, frame_around(overlay.tiles)));

  Output_table table{groups.layer_names(), {}, std::move(overlay.tiles)};
  for (const detail::Label_groups::Combination& labels : overlay.labels)
    table.rows.push_back(detail::labelled_row(groups.columns(labels)));
  return noting_cut(write_table(file, std::move(table), options), is_cut);
}

Write_report write_faces(const fs::path& file, const std::vector<Curve>& curves,
                         const Write_options& options) {
  Output_table table{{"face"}, {}, detail::arrangement_tiles(curves)};
  const bool is_cut = is_too_wide(table.tiles, require_table_format(file), options);
  if (is_cut)
    table.tiles.back().strokes =
        intersection(table.tiles.back().strokes, frame_around(table.tiles));
  for (const detail::Tile& tile : table.tiles) {
    table.rows.push_back(
        {{tile.regions.is_empty() ? "" : std::to_string(table.rows.size() + 1)}, {}});
  }
  return noting_cut(write_table(file, std::move(table), options), is_cut);
}

}  // namespace

Write_report write_overlay(const fs::path& file, const std::vector<Named_layer>& layers,
                           const Shape& within, const Build_options& options,
                           const Write_options& write_options) {
  Write_report report;
  oscula::detail::with_options(options, [&] {
    if (extension_of(file) == ".svg") {
      write_overlay_svg(file, detail::Label_groups(layers), within);
    } else if (extension_of(file) != ".oscula") {
      report = write_overlay_table(file, detail::Label_groups(layers), within, write_options);
    } else if (within.curves().empty() && !join(within).is_empty()) {
      detail::write_exact_format(file, layers);
    } else {
      detail::write_exact_format(file, clip_layers(detail::Label_groups(layers), within));
    }
  });
  return report;
}

Write_report write_shape(const fs::path& file, const Shape& shape, const std::string& name,
                         const Build_options& options, const Write_options& write_options) {
  const bool is_saved =
      extension_of(file) == ".oscula";  // Every other format takes the normal form itself.
  return write_overlay(file, {{name, {{is_saved ? Shape(join(shape, options)) : shape, ""}}}},
                       Shape::plane(), options, write_options);
}

Write_report write_arrangement(const fs::path& file, const std::vector<Curve>& curves,
                               const Build_options& options, const Write_options& write_options) {
  const std::string extension = extension_of(file);
  Write_report report;
  if (extension == ".svg") {
    write_svg(file, curves, options);
  } else if (extension == ".oscula" || require_table_format(file).has_rays) {
    report = write_overlay(file, {{"arrangement", {{Shape::path(curves), ""}}}}, Shape::plane(),
                           options, write_options);
  } else {
    oscula::detail::with_options(options,
                                 [&] { report = write_faces(file, curves, write_options); });
  }
  return report;
}

}  // namespace oscula::io
