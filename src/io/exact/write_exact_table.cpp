#include <cmath>
#include <sstream>

#include <oscula/exact_text.h>

#include "features/Geometry_builder.h"
#include "io/Output_file.h"
#include "io/exact/exact_format.h"
#include "io/print.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// A decimal if it was read as one, and else a fraction.
std::string exact_text_of(const Coordinate& c, const Geometry_data& data) {
  if (c.places == Coordinate::binary) return mpq_class(c.nearest).get_str();
  if (c.places == Coordinate::listed) return data.long_numbers[c.digits].get_str();
  std::string digits = std::to_string(std::abs(c.digits));
  const std::size_t places = static_cast<std::uint8_t>(c.places);
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  if (places != 0) digits.insert(digits.size() - places, 1, '.');
  return c.digits < 0 ? '-' + digits : digits;
}

void print_exact_corner(std::string& out, const Geometry_data& data, Index position) {
  const Corner& corner = data.corners[position];
  if (corner.is_plain()) {
    print_all(out, {"at ", exact_text_of(corner.coordinate(0), data), " ",
                    exact_text_of(corner.coordinate(1), data)});
  } else {
    std::ostringstream words;
    write_exact(words, data.curves[corner.curve]);
    out += words.str();
  }
  const auto [z, m] = ordinates_of(data, position);
  if (!std::isnan(z)) print_number(out += " z ", z);
  if (!std::isnan(m)) print_number(out += " m ", m);
  out += '\n';
}

std::string_view word_for(Field_type type) {
  return field_type_words.at(static_cast<std::size_t>(type));
}

void print_exact_row(std::string& out, const std::vector<const Field*>& columns,
                     const Geometry_data& data, Index row) {
  out += "row\n";
  for (const Field* column : columns) {
    print_all(out, {"value ", word_for(column->type(row))});
    if (!column->is_null(row)) print_all(out, {" ", quoted_bytes(column->text(row))});
    out += '\n';
  }
  for (const Index chain : data.chains_of(row)) {
    print_all(out, {chain_words.at(static_cast<std::size_t>(data.chains[chain].kind)), "\n"});
    for (const Index corner : data.corners_of(chain)) print_exact_corner(out, data, corner);
  }
}

}  // namespace

void write_exact_table(const Destination& destination, const Feature_table& table,
                       const Write_options& options) {
  Output_file out(destination);
  out << exact_format_header(2, table.system.is_declared() ? table.system : options.system,
                             table.unit.empty() ? options.unit : table.unit)
      << "table\n";
  std::vector<const Field*> columns;
  const auto declare = [&](const char* word, const Field& column) {
    out << word << " " << word_for(column.type()) << " " << quoted_bytes(column.name()) << "\n";
    columns.push_back(&column);
  };
  if (table.ids) declare("ids", *table.ids);
  for (const Field& field : table.fields) declare("field", field);

  constexpr std::size_t rows = 64;
  const Geometry_data& data = data_of(table.geometries);
  out.write_blocks((table.size() + rows - 1) / rows, [&](std::size_t block, std::string& text) {
    for (std::size_t row = block * rows; row < std::min(table.size(), (block + 1) * rows); ++row)
      print_exact_row(text, columns, data, static_cast<Index>(row));
  });
  out << "end " << std::to_string(table.size() + data.corners.size()) << "\n";
  out.commit();
}

}  // namespace oscula::io::detail
