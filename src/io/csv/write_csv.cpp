#include <oscula/measure.h>

#include "io/Output_table.h"
#include "io/csv/csv.h"
#include "support/text.h"

namespace oscula::io::detail {

void write_csv(Output_file& out, const Output_table& table) {
  const auto as_fields = [](std::vector<std::string> texts) {
    for (std::string& text : texts) text = csv_text(text);
    return texts;
  };
  // The columns of our own come first here, so that they keep their names.
  std::vector<std::string> header{"area", "length"};
  if (table.has_shapes) header.emplace_back("WKT");
  const std::size_t own = header.size();
  header.insert(header.end(), table.columns.begin(), table.columns.end());
  header = distinct_names(std::move(header));
  std::rotate(header.begin(), header.begin() + own, header.end());
  out << csv_row(as_fields(std::move(header)));

  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    const Tile& tile = table.tiles[i];
    if (!table.has_shapes && tile.regions.is_empty() && tile.strokes.paths().empty()) continue;
    std::vector<std::string> row = as_fields(table.rows[i].cells);
    row.insert(row.end(), {to_text(area(tile.regions)), to_text(length(tile.strokes))});
    if (table.has_shapes) row.push_back(csv_text(to_wkt(table.shapes[i])));
    out << csv_row(row);
  }
}

}  // namespace oscula::io::detail
