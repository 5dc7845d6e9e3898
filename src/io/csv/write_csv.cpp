#include <oscula/features.h>

#include "features/Geometry_data.h"
#include "features/tables.h"
#include "io/Output_table.h"
#include "io/csv/csv.h"
#include "io/print.h"
#include "io/wkt/write_well_known.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

namespace fs = std::filesystem;

/// Whether each feature is one point or nothing, and some are points.
bool is_table_of_points(const Geometry_data& data) {
  for (Index row = 0; row < data.size(); ++row) {
    const Index_range chains = data.chains_of(row);
    if (chains.size() > 1 ||
        (chains.size() == 1 && data.chains[chains.first].kind != Chain_entry::Kind::point))
      return false;
  }
  return !data.chains.empty();
}

/// Whether a field has the column's name and, but for the last digits, its numbers.
bool repeats_a_field(const Field& column, const Feature_table& table) {
  const Field* field = table.find_field(column.name());
  if (field == nullptr) return false;
  constexpr double last_digits = 1e-14;
  for (std::size_t row = 0; row < column.size(); ++row) {
    if (column.is_null(row)) continue;
    if (!is_numeric(field->type(row)) || !(std::abs(field->real(row) - column.real(row)) <=
                                           last_digits * std::abs(column.real(row))))
      return false;
  }
  return true;
}

std::vector<Field> coordinate_columns(Output_table& table) {
  const Geometries& geometries = table.features.geometries;
  std::vector<Rounded_shape> shapes;
  naming_errors(table.destination, [&] {
    shapes = round_for_output(geometries, {{}, table.options.grid}, true, true, table.report);
  });
  std::vector<Field> columns{Field("x"), Field("y"), Field("z"), Field("m")};
  for (const Rounded_shape& shape : shapes) {
    for (const Xy at : shape.points) {
      add_number(columns[0], at.x);
      add_number(columns[1], at.y);
    }
    for (const double z : shape.point_z) add_number(columns[2], z);
    for (const double m : shape.point_m) add_number(columns[3], m);
    for (Field& column : columns) {
      if (column.size() == static_cast<std::size_t>(&shape - shapes.data())) column.add_null();
    }
  }
  if (!geometries.has_m()) columns.pop_back();
  if (!geometries.has_z()) columns.erase(columns.begin() + 2);
  return columns;
}

std::vector<Field> measure_columns(const Geometries& geometries) {
  std::vector<Field> columns{Field("area"), Field("length")};
  for (const Feature_measures& measures : measure(geometries)) {
    add_number(columns[0], measures.area);
    add_number(columns[1], measures.length);
  }
  return columns;
}

/// Text that has no quotes is taken for a number or a Boolean if it looks like one.
bool passes_for_another_type(std::string_view text) {
  return text.find_first_not_of("0123456789+-.eE") == std::string_view::npos || text == "true" ||
         text == "false" || text == "NaN" || text == "Infinity";
}

void print_cell(std::string& out, const Field& column, std::size_t row, bool is_label) {
  const std::string_view text = column.text(row);
  const Field_type type = column.type(row);
  if (type == Field_type::real && text.back() == 'y') {
    out += text[0] == '-' ? "-inf" : "inf";
  } else if (type < Field_type::text) {
    out += text;
  } else {
    std::string storage;
    const std::string cell = csv_text(std::string(valid_text(text, storage)));
    const char* mark =
        type == Field_type::text && !is_label && passes_for_another_type(cell) ? "\"" : "";
    print_all(out, {mark, cell, mark});
  }
}

/// GDAL and QGIS take a table's system from the .prj file of the same name.
void write_projection_file(Output_file& out, Output_table& table) {
  const Coordinate_system& system = table.features.system;
  const Destination& destination = table.destination;
  const auto exists_with = [&destination](const char* extension) {
    std::error_code ignored;
    return fs::exists(fs::path(destination.file).replace_extension(extension), ignored);
  };
  const fs::path file = fs::path(destination.file).replace_extension(".prj");
  const std::string name = printable(file.filename().string());
  const bool can_have_one =
      !destination.is_standard_output() && !destination.is_gzipped && file != destination.file;
  if (!system.is_declared()) {
    if (can_have_one && exists_with(".prj"))
      table.note("it declares no coordinate system, but GIS tools will take that of " + name);
  } else if (!can_have_one || exists_with(".shp")) {
    table.note("left out the coordinate system " + describe(system) + ", as " +
               (can_have_one ? name + " belongs to a Shapefile"
                             : "only a plain CSV file can have a .prj file"));
  } else {
    Output_file projection(file);
    projection << (system.definition.empty() ? system.code : system.definition) << "\n";
    projection.close();
    out.commit();
    projection.commit();
    table.note("wrote the coordinate system to " + name);
  }
}

}  // namespace

void add_csv_columns(Output_table& table, const Geometries& uncut) {
  Feature_table& features = table.features;
  std::vector<Field> own;
  if (!is_table_of_points(data_of(uncut))) {
    own = measure_columns(uncut);
  } else if (!table.format.holds(Table_format::shapes)) {
    own = coordinate_columns(table);
    table.has_coordinate_columns = true;
  }
  const bool is_repeat = std::all_of(own.begin(), own.end(), [&](const Field& column) {
    return repeats_a_field(column, features);
  });
  for (Field& column : own) {
    if (is_repeat) break;
    // GDAL ignores letter case in names.
    std::vector<std::string> names;
    for (const Field* earlier : table.columns()) names.push_back(earlier->name());
    names.push_back(column.name());
    if (const std::string name = distinct_names(std::move(names)).back(); name != column.name()) {
      table.note("the result's " + column.name() + " is in the column " + quote(name) +
                 ", as a field has that name");
      column.rename(name);
    }
    features.fields.push_back(std::move(column));
  }
  table.geometry_column = table.columns().size();
}

void write_csv(Output_file& out, Output_table& table) {
  const bool has_shapes = table.format.holds(Table_format::shapes);
  std::vector<const Field*> columns = table.columns();
  // Readers know the geometry by its name, so it has the first claim to that.
  const Field geometry("WKT");
  if (has_shapes) columns.insert(columns.begin(), &geometry);
  std::vector<std::string> names = output_names(columns, table);
  if (has_shapes) {
    std::rotate(names.begin(), names.begin() + 1, names.begin() + 1 + table.geometry_column);
    std::rotate(columns.begin(), columns.begin() + 1, columns.begin() + 1 + table.geometry_column);
  }
  const char* separator = table.destination.extension == ".tsv" ? "\t" : ",";
  for (std::string& name : names) name = csv_text(name);
  out << joined(names, separator) << "\n";

  table.print_rows(out, [&](std::string& text, std::size_t row) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (i != 0) text += separator;
      if (columns[i] != &geometry) {
        print_cell(text, *columns[i], row, i < table.label_columns);
        continue;
      }
      const std::size_t start = text.size();
      print_wkt(text, table.shapes[row]);
      if (text.find(',', start) != std::string::npos) text.insert(start, 1, '"') += '"';
    }
    text += '\n';
  });
  if (has_shapes || table.has_coordinate_columns) write_projection_file(out, table);
}

}  // namespace oscula::io::detail
