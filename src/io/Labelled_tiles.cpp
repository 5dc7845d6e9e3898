#include "io/Labelled_tiles.h"

#include <map>

#include <oscula/detail/support/parallel.h>
#include <oscula/measure.h>

#include "io/Output_table.h"
#include "io/csv/csv.h"
#include "io/encoding.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

bool are_alike(const Field& field, std::size_t a, std::size_t b) {
  return field.type(a) == field.type(b) && field.text(a) == field.text(b);
}

/// By combination, a row of the layer's field that stands for all its features there, or `no_row`.
std::vector<std::size_t> common_rows(const Field& field, std::size_t layer,
                                     const Label_groups& groups,
                                     const std::vector<Label_groups::Combination>& combinations,
                                     std::size_t& conflicts) {
  std::vector<bool> is_uniform(groups.shapes().size(), false);
  for (std::size_t i = 0; i < is_uniform.size(); ++i) {
    const std::vector<std::size_t>& rows = groups.group(i).features;
    is_uniform[i] = groups.group(i).layer == layer &&
                    std::all_of(rows.begin(), rows.end(),
                                [&](std::size_t row) { return are_alike(field, row, rows[0]); });
  }
  std::vector<std::size_t> result;
  for (const Label_groups::Combination& combination : combinations) {
    std::size_t row = Field::no_row;
    bool has_conflict = false;
    for (const Index i : combination) {
      if (groups.group(i).layer != layer) continue;
      const std::size_t own = groups.group(i).features.front();
      has_conflict |= !is_uniform[i] || (row != Field::no_row && !are_alike(field, row, own));
      row = own;
    }
    conflicts += has_conflict ? 1 : 0;
    result.push_back(has_conflict ? Field::no_row : row);
  }
  return result;
}

struct Tile_row {
  std::size_t tile;
  double area;
  double length;
};

std::vector<Tile_row> measure_tiles(const std::vector<Output_tile>& tiles) {
  std::vector<Tile_row> rows(tiles.size());
  for_each_index(
      tiles.size(),
      [&](std::size_t i) {
        const auto& [regions, strokes] = tiles[i];
        rows[i] = {i, regions.is_empty() ? 0 : area(regions),
                   strokes.is_empty() ? 0 : length(strokes)};
      },
      32);
  return rows;
}

/// Gives regions, paths and points rows of their own, as a GIS keeps them in separate layers.
std::vector<Tile_row> split_by_kind(const std::vector<Tile_row>& rows,
                                    std::vector<Rounded_shape>& shapes) {
  std::vector<Tile_row> split;
  std::vector<Rounded_shape> parts;
  for (const auto& [tile, area, length] : rows) {
    Rounded_shape& shape = shapes[tile];
    if (!shape.regions.empty()) {
      split.push_back({tile, area, 0});
      parts.emplace_back().regions = std::move(shape.regions);
    }
    if (!shape.paths.empty()) {
      split.push_back({tile, 0, length});
      parts.emplace_back().paths = std::move(shape.paths);
    }
    if (!shape.points.empty()) {
      split.push_back({tile, 0, 0});
      parts.emplace_back().points = std::move(shape.points);
    }
  }
  shapes = std::move(parts);
  return split;
}

Geometries empty_features(std::size_t count) {
  return Geometries(std::vector<Regular_shape>(count));
}

/// The labels, the area and length, and the values.
void add_tile_columns(const Labelled_tiles& tiles, const std::vector<Tile_row>& rows,
                      Output_table& table) {
  const bool is_csv = table.format.write == write_csv;
  std::vector<std::size_t> positions;
  std::vector<Field> measures{Field("area", Field_type::real), Field("length", Field_type::real)};
  for (const auto& [tile, area, length] : rows) {
    positions.push_back(tile);
    add_number(measures[0], area);
    add_number(measures[1], length);
  }
  // The columns of our own come first here, so that they keep their names.
  std::vector<std::string> names{"area", "length"};
  if (is_csv && table.format.holds(Table_format::shapes)) names.emplace_back("WKT");
  const std::size_t own = names.size();
  std::vector<Field>& fields = table.features.fields;
  for (const std::vector<Field>* columns : {&tiles.labels, &tiles.values}) {
    for (const Field& column : *columns) {
      fields.push_back(column.select(positions));
      names.push_back(column.name());
    }
  }
  names = distinct_names(std::move(names));
  for (std::size_t i = 0; i < fields.size(); ++i) fields[i].rename(names[own + i]);
  table.label_columns = tiles.labels.size();
  table.geometry_column = table.label_columns + measures.size();
  fields.insert(fields.begin() + table.label_columns, measures.begin(), measures.end());
  table.features.geometries = empty_features(rows.size());
}

}  // namespace

void label_tiles(const Label_groups& groups,
                 const std::vector<Label_groups::Combination>& combinations,
                 Labelled_tiles& tiles) {
  for (const std::string& name : groups.layer_names())
    tiles.labels.emplace_back(name, Field_type::text);
  for (const Label_groups::Combination& combination : combinations) {
    const std::vector<std::string> cells = groups.columns(combination);
    std::vector<std::string> present;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      tiles.labels[i].add(cells[i].empty() ? Field_type::null : Field_type::text, cells[i]);
      if (!cells[i].empty()) present.push_back(cells[i]);
    }
    tiles.names.add_text(joined(present, " + "));
  }
}

void add_layer_fields(const std::vector<Named_layer>& layers, const Label_groups& groups,
                      const std::vector<Label_groups::Combination>& combinations,
                      Labelled_tiles& tiles) {
  std::map<std::string, int> uses{{"area", 1}, {"length", 1}, {"wkt", 1}};
  for (const Named_layer& layer : layers) {
    ++uses[lower_case(layer.name)];
    for (const Field& field : layer.fields) ++uses[lower_case(field.name())];
  }
  for (std::size_t i = 0; i < layers.size(); ++i) {
    for (const Field& field : layers[i].fields) {
      std::size_t conflicts = 0;
      Field column = field.select(common_rows(field, i, groups, combinations, conflicts));
      const bool clashes = uses[lower_case(field.name())] > 1;
      column.rename(as_utf8(field.name()) + (clashes ? '_' + std::to_string(i + 1) : ""));
      if (conflicts != 0) {
        tiles.notes.push_back("the field " + quote(column.name()) + " is null in " +
                              counted(conflicts, "row") + " where features of " +
                              quote(groups.layer_names()[i]) + " with different values overlap");
      }
      tiles.values.push_back(std::move(column));
    }
  }
}

bool is_too_wide(const std::vector<Output_tile>& tiles, const Table_format& format) {
  return format.holds(Table_format::shapes) &&
         std::any_of(tiles.begin(), tiles.end(), [&](const Output_tile& tile) {
           const std::vector<Curve>& strokes = tile.strokes.curves();
           return has_unbounded_region(tile) ||
                  (!format.holds(Table_format::rays) &&
                   std::any_of(strokes.begin(), strokes.end(), std::mem_fn(&Curve::is_unbounded)));
         });
}

Write_report write_tiles(const Destination& destination, const Table_format& format,
                         Labelled_tiles tiles, const Write_options& options) {
  const bool has_shapes = format.holds(Table_format::shapes);
  Output_table table(destination, format, {has_shapes ? geometries_of(tiles.tiles) : Geometries()},
                     options);
  if (format.holds(Table_format::fields)) {
    std::vector<Tile_row> rows = measure_tiles(tiles.tiles);
    if (format.write != write_csv) rows = split_by_kind(rows, table.shapes);
    const auto has_no_measure = [&](const Tile_row& row) {
      const Output_tile& tile = tiles.tiles[row.tile];
      return !has_shapes && tile.regions.is_empty() && tile.strokes.paths().empty();
    };
    rows.erase(std::remove_if(rows.begin(), rows.end(), has_no_measure), rows.end());
    add_tile_columns(tiles, rows, table);
    for (std::string& note : tiles.notes) table.note(std::move(note));
  } else if (format.write == write_wkt || format.write == write_wkb) {
    table.features.fields = std::move(tiles.values);  // For the note that they are left out.
  } else {
    table.names = std::move(tiles.names);
  }
  if (tiles.is_cut) table.note_cut();
  return table.write();
}

}  // namespace oscula::io::detail
