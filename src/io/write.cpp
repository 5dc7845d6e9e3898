#include <oscula/io/write.h>

#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>

#include "features/tables.h"
#include "io/Labelled_tiles.h"
#include "io/Output_table.h"
#include "io/exact/save.h"
#include "io/svg/View.h"
#include "io/svg/write_svg.h"

namespace oscula::io {
namespace detail {
namespace {

/// Runs `write(destination)` under the options.
template <class Write>
Write_report write_to(const std::filesystem::path& file, const Build_options& options,
                      const Write_options& write_options, const Write& write) {
  Write_report report;
  with_options(options, [&] { report = write(Destination(file, write_options.format)); });
  return report;
}

/// The frame of the pictures, around all vertices of the tiles.
Shape frame_around(const std::vector<Output_tile>& tiles) {
  Curve_list curves;
  for (const Output_tile& tile : tiles) {
    for (const Shape* shape : {&tile.regions, &tile.strokes}) {
      for (const Curve& curve : shape->curves()) curves.push_back(&curve);
    }
  }
  return View(subdivide(curves)).frame();
}

/// The layers with one feature for each label, cut to a shape.
std::vector<Named_layer> clip_layers(const Label_groups& groups, const Shape& within) {
  std::vector<Named_layer> layers;
  layers.reserve(groups.layer_names().size());
  for (const std::string& name : groups.layer_names()) layers.push_back({name, {}});
  const std::vector<Regular_shape> shapes = clip_shapes(groups.shapes(), within);
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    if (!shapes[i].is_empty())
      layers[groups.group(i).layer].features.push_back({shapes[i], groups.group(i).label});
  }
  return layers;
}

Write_report write_layers(const Destination& destination, const std::vector<Named_layer>& layers,
                          const Shape& within, const Write_options& options) {
  if (destination.extension == ".oscula") {
    const bool is_whole = within.curves().empty() && !join(within).is_empty();
    return save_layers(destination, is_whole ? layers : clip_layers(Label_groups(layers), within),
                       options);
  }
  if (destination.extension == ".svg") {
    write_overlay_svg(destination, Label_groups(layers), within);
    return {};
  }
  const Table_format format = table_format(destination, options);
  const Label_groups groups(layers);
  Overlay_tiles overlay = overlay_tiles(groups.shapes(), within);
  const bool is_cut = is_too_wide(overlay.tiles, format);
  if (is_cut)
    overlay = overlay_tiles(groups.shapes(), intersection(within, frame_around(overlay.tiles)));

  Labelled_tiles tiles{std::move(overlay.tiles)};
  tiles.is_cut = is_cut;
  label_tiles(groups, overlay.shapes, tiles);
  add_layer_fields(layers, groups, overlay.shapes, tiles);
  return write_tiles(destination, format, std::move(tiles), options);
}

/// Each bounded face, with its number and any style, and then whatever bounds none.
Labelled_tiles face_tiles(const Arrangement_cells& cells) {
  const Subdivision s = subdivide(list_of(cells.curves));
  const std::vector<std::size_t> numbers = number_faces(s, cells.sides);
  Labelled_tiles tiles{arrangement_tiles(s)};
  std::vector<Field> columns{Field("face", Field_type::text), Field("label"), Field("colour")};
  for (Index face = 1; face < s.faces.size(); ++face) {
    if (s.faces[face].is_unbounded) continue;
    const Face_style style = cells.styles ? (*cells.styles)[numbers[face]] : Face_style();
    const auto add = [](Field& column, const std::string& text) {
      column.add(text.empty() ? Field_type::null : Field_type::text, text);
    };
    add(columns[0], std::to_string(columns[0].size() + 1));
    add(columns[1], style.label);
    add(columns[2], style.colour);
    add(tiles.names, style.label.empty() ? style.colour : style.label);
  }
  if (tiles.names.size() < tiles.tiles.size()) {
    tiles.names.add_null();
    for (Field& column : columns) column.add_null();
  }
  std::copy_if(columns.begin(), columns.end(), std::back_inserter(tiles.labels),
               [](const Field& column) { return column.type() != Field_type::null; });
  return tiles;
}

/// The same for a .oscula file.
Named_layer face_layer(const Arrangement_cells& cells) {
  const Labelled_tiles tiles = face_tiles(cells);
  Named_layer layer{"arrangement", {}};
  for (std::size_t i = 0; i < tiles.tiles.size(); ++i) {
    layer.features.push_back({Shape::collection({tiles.tiles[i].regions, tiles.tiles[i].strokes}),
                              std::string(tiles.names.text(i))});
  }
  return layer;
}

Write_report write_faces_or_edges(const Destination& destination, const Arrangement_cells& cells,
                                  const Write_options& options) {
  const auto write_layer = [&](const Named_layer& layer) {
    return write_layers(destination, {layer}, Shape::plane(), options);
  };
  const auto edges = [&cells] {
    return Named_layer{"arrangement", {{Shape::path(cells.curves), ""}}};
  };
  if (destination.extension == ".oscula")
    return write_layer(cells.styles ? face_layer(cells) : edges());
  const Table_format format = table_format(destination, options);
  if (format.holds(Table_format::rays) && !cells.styles) return write_layer(edges());

  Labelled_tiles tiles = face_tiles(cells);
  tiles.is_cut = is_too_wide(tiles.tiles, format);
  if (tiles.is_cut) {
    Regular_shape& rest = tiles.tiles.back().strokes;
    rest = intersection(rest, frame_around(tiles.tiles));
  }
  return write_tiles(destination, format, std::move(tiles), options);
}

/// DXF takes the field "layer" for its layers.
void take_layer_names(Output_table& table) {
  std::vector<Field>& fields = table.features.fields;
  const Field* layer = table.features.find_field("layer");
  const auto found = std::find_if(fields.begin(), fields.end(),
                                  [layer](const Field& field) { return &field == layer; });
  if (found == fields.end()) return;
  table.names = std::move(*found);
  fields.erase(found);
}

}  // namespace

Write_report write_cells(const std::filesystem::path& file, const Arrangement_cells& cells,
                         const Build_options& options, const Write_options& write_options) {
  return write_to(file, options, write_options, [&](const Destination& destination) {
    if (destination.extension != ".svg")
      return write_faces_or_edges(destination, cells, write_options);
    write_arrangement_svg(destination, cells);
    return Write_report();
  });
}

Write_report write_regular_shape(const std::filesystem::path& file, const Regular_shape& shape,
                                 const std::string& name, const Build_options& options,
                                 const Write_options& write_options) {
  return write_to(file, options, write_options, [&](const Destination& destination) {
    const std::vector<Named_layer> layers{{name, {{shape, ""}}}};
    Labelled_tiles tiles{{{shape, {}}}};
    const bool is_one_tile = !shape.is_empty() && shape.paths().empty() && shape.points().empty() &&
                             !has_unbounded_region(tiles.tiles[0]);
    if (!is_one_tile || destination.extension == ".oscula" || destination.extension == ".svg")
      return write_layers(destination, layers, Shape::plane(), write_options);
    label_tiles(Label_groups(layers), {{0}}, tiles);
    return write_tiles(destination, table_format(destination, write_options), std::move(tiles),
                       write_options);
  });
}

}  // namespace detail

Write_report write_table(const std::filesystem::path& file, const Feature_table& table,
                         const Build_options& options, const Write_options& write_options) {
  using namespace detail;
  return write_to(file, options, write_options, [&](const Destination& destination) {
    naming_errors(destination, [&] { check_sizes(table); });
    if (destination.extension == ".oscula") return save_table(destination, table, write_options);
    Output_table output(destination, table_format(destination, write_options), table,
                        write_options);
    if (output.format.write == write_csv) add_csv_columns(output, table.geometries);
    if (output.format.write == write_dxf) take_layer_names(output);
    return output.write();
  });
}

Write_report write_overlay(const std::filesystem::path& file,
                           const std::vector<Named_layer>& layers, const Shape& within,
                           const Build_options& options, const Write_options& write_options) {
  using namespace detail;
  return write_to(file, options, write_options, [&](const Destination& destination) {
    naming_errors(destination, [&] {
      for (const Named_layer& layer : layers) {
        for (const Field& field : layer.fields) check_size(field, layer.features.size());
      }
    });
    return write_layers(destination, layers, within, write_options);
  });
}

Write_report write_shape(const std::filesystem::path& file, const Shape& shape,
                         const std::string& name, const Build_options& options,
                         const Write_options& write_options) {
  // Every other format takes the normal form itself.
  const bool is_saved = detail::Destination(file, write_options.format).extension == ".oscula";
  return write_overlay(file, {{name, {{is_saved ? Shape(join(shape, options)) : shape, ""}}}},
                       Shape::plane(), options, write_options);
}

Write_report write_arrangement(const std::filesystem::path& file, const std::vector<Curve>& curves,
                               const Build_options& options, const Write_options& write_options) {
  return detail::write_cells(file, {curves}, options, write_options);
}

void write_svg(const std::filesystem::path& file, const std::vector<Curve>& curves,
               const Build_options& options) {
  write_arrangement(file, curves, options, detail::as_svg());
}

}  // namespace oscula::io
