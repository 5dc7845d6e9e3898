// WKT and WKB, in files and in memory.
#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>

#include "features/tiles.h"
#include "io/Output_table.h"
#include "io/wkt/write_well_known.h"
#include "support/text.h"

namespace oscula::io {
namespace detail {
namespace {

/// The number by which PostGIS knows the table's system; 0 if there is none, or no room for one.
std::uint32_t srid_to_write(Output_table& table) {
  const Coordinate_system& system = table.features.system;
  if (!table.format.holds(Table_format::system) || !system.is_declared()) return 0;
  const std::string code = system.code == "OGC:CRS84" ? "epsg:4326" : lower_case(system.code);
  std::uint32_t srid = 0;
  if (starts_with(code, "epsg:")) {
    const char* last = code.data() + code.size();
    if (std::from_chars(code.data() + 5, last, srid).ptr == last && srid != 0) return srid;
  }
  table.note("left out the coordinate system " + describe(system) +
             ", as an SRID needs an EPSG code; GeoJSON and GeoPackage keep it");
  return 0;
}

/// No features give one empty geometry, as many programs refuse an empty file.
void write_geometries(Output_file& out, const Output_table& table,
                      const std::function<void(std::string&, const Rounded_shape&)>& print) {
  table.print_rows(out,
                   [&](std::string& text, std::size_t row) { print(text, table.shapes[row]); });
  if (!table.shapes.empty()) return;
  std::string text;
  print(text, {});
  out << text;
}

std::vector<std::string> encode_all(const Geometries& geometries, const Write_options& options,
                                    Write_report* report,
                                    void (*print)(std::string&, const Rounded_shape&)) {
  if (!endless_curves(geometries).empty())
    throw Error("WKT and WKB cannot hold a ray or line; intersect it with a bounded shape first");
  Write_report own;
  std::vector<Rounded_shape> shapes =
      round_for_output(geometries, {options.tolerance, options.grid}, true, true, own);
  std::vector<std::string> texts(shapes.size());
  for_each_index(
      shapes.size(), [&](std::size_t i) { print(texts[i], shapes[i]); }, 64);
  if (report != nullptr) *report = std::move(own);
  return texts;
}

}  // namespace

void write_wkt(Output_file& out, Output_table& table) {
  const std::uint32_t srid = srid_to_write(table);
  const std::string prefix = srid != 0 ? "SRID=" + std::to_string(srid) + ';' : "";
  write_geometries(out, table, [&](std::string& text, const Rounded_shape& shape) {
    print_wkt(text += prefix, shape);
    text += '\n';
  });
}

void write_wkb(Output_file& out, Output_table& table) {
  const std::uint32_t srid = srid_to_write(table);
  write_geometries(out, table, [&](std::string& text, const Rounded_shape& shape) {
    print_wkb(text, shape, table.format.holds(Table_format::system), srid);
  });
}

}  // namespace detail

std::vector<std::string> to_wkt(const Geometries& geometries, const Write_options& options,
                                Write_report* report) {
  return detail::encode_all(geometries, options, report, detail::print_wkt);
}

std::vector<std::string> to_wkb(const Geometries& geometries, const Write_options& options,
                                Write_report* report) {
  return detail::encode_all(
      geometries, options, report,
      [](std::string& out, const detail::Rounded_shape& shape) { detail::print_wkb(out, shape); });
}

std::string to_wkt(const Shape& shape, const Write_options& options, Write_report* report) {
  return to_wkt(Geometries(std::vector{join(shape)}), options, report).front();
}

std::string to_wkb(const Shape& shape, const Write_options& options, Write_report* report) {
  return to_wkb(Geometries(std::vector{join(shape)}), options, report).front();
}

}  // namespace oscula::io
