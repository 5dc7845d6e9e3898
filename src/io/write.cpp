#include <oscula/detail/Overlay_core.h>

#include "io/Label_groups.h"
#include "io/Output_file.h"
#include "io/csv.h"
#include "support/text.h"

namespace oscula::io {
namespace {

using oscula::detail::to_text;

std::vector<std::string> as_fields(std::vector<std::string> texts) {
  for (std::string& text : texts) text = detail::csv_text(text);
  return texts;
}

void write_csv(const std::filesystem::path& file, const detail::Label_groups& groups,
               const Shape& within) {
  std::vector<Shape> shapes = groups.shapes();
  shapes.push_back(within);
  const oscula::detail::Overlay_core overlay(std::move(shapes), {});

  detail::Output_file out(file);
  std::vector<std::string> header = as_fields(groups.layer_names());
  header.insert(header.end(), {"area", "length"});
  out << detail::csv_row(header);
  std::vector<std::vector<std::string>> rows;
  for (auto [combination, area, length] : overlay.totals()) {
    if (combination.size() < 2 || combination.back() != groups.shapes().size()) continue;
    combination.pop_back();
    std::vector<std::string>& row = rows.emplace_back(as_fields(groups.columns(combination)));
    row.insert(row.end(), {to_text(area), to_text(length)});
  }
  std::sort(rows.begin(), rows.end());
  for (const std::vector<std::string>& row : rows) out << detail::csv_row(row);
  out.commit();
}

}  // namespace

void write_overlay(const std::filesystem::path& file, const std::vector<Named_layer>& layers,
                   const Shape& within, const Build_options& options) {
  const std::string extension = oscula::detail::extension_of(file);
  if (extension != ".csv" && extension != ".svg") {
    throw Error(file.string() + ": cannot tell the format: the name must end in .csv or .svg");
  }
  oscula::detail::with_options(options, [&] {
    (extension == ".csv" ? write_csv : detail::write_overlay_svg)(
        file, detail::Label_groups(layers), within);
  });
}

}  // namespace oscula::io
