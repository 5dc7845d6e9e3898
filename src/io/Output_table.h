// What the formats that round have in common: a table, with a rounded shape for each row.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "approximate/rounding/Rounded_shape.h"
#include "io/Output_file.h"
#include "io/Table_format.h"

namespace oscula::io::detail {

struct Output_table {
  /// Rounds the features for the format, and cuts the rays and lines that it cannot hold.
  Output_table(Destination where, Table_format how, Feature_table table,
               const Write_options& write_options);

  /// Writes the file, and notes what it cannot hold.
  Write_report write();

  /// Writes what `print(text, row)` appends for each row. It is called on all threads.
  void print_rows(Output_file& out,
                  const std::function<void(std::string&, std::size_t)>& print) const;
  /// The ids, if there are any, and then the fields.
  std::vector<const Field*> columns() const;
  void note(std::string text) { report.notes.push_back(std::move(text)); }
  void note_cut();

  Destination destination;
  Table_format format;
  /// Opened before the rounding, so that a wrong path fails at once. GDAL opens its own.
  std::optional<Output_file> file;
  const Write_options& options;
  Feature_table features;
  /// Empty if the format needs none. A shape has a Z for all its corners or for none; so for M.
  std::vector<Rounded_shape> shapes;
  Write_report report;

  /// One name for each row, for a format with room for no more: a layer in DXF, a comment in
  /// .curves.
  std::optional<Field> names;

  // For CSV.
  std::size_t label_columns = 0;    ///< The first fields, whose text may pass for numbers.
  std::size_t geometry_column = 0;  ///< How many columns come before the WKT.
  bool has_coordinate_columns = false;
};

void add_rounding(const Rounding_report& rounding, Write_report& report);

/// Rounds, and fills the gaps in those of Z and M that will be written.
/// \throws Error as `round_geometries` does.
std::vector<Rounded_shape> round_for_output(const Geometries& geometries,
                                            const Rounding_options& options, bool writes_z,
                                            bool writes_m, Write_report& report);

/// The columns' names in UTF-8. One that is spelled just as an earlier one gets a number
/// and a note.
std::vector<std::string> output_names(const std::vector<const Field*>& columns,
                                      Output_table& table);

/// Adds a real, spelled as coordinates are.
void add_number(Field& column, double value);

/// Adds the columns that a table has only in CSV: measures, or the coordinates of points.
void add_csv_columns(Output_table& table, const Geometries& uncut);

}  // namespace oscula::io::detail
