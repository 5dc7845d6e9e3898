#include <oscula/measure.h>

#include "io/Output_table.h"
#include "io/csv/csv.h"
#include "io/geojson/Json.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

class Geojson_writer {
 public:
  Geojson_writer(Output_file& out, const Output_table& table) : out_(out), table_(table) {
    keys_.insert(keys_.end(), table.columns.begin(), table.columns.end());
    keys_ = distinct_names(std::move(keys_));
  }

  /// Regions, paths and points are features of their own, as a GIS keeps them in separate layers.
  void write() {
    out_ << R"({"type": "FeatureCollection", "features": [)";
    for (std::size_t i = 0; i < table_.shapes.size(); ++i) {
      const Rounded_shape& shape = table_.shapes[i];
      const Output_table::Row& row = table_.rows[i];
      if (!shape.regions.empty())
        feature(row, area(table_.tiles[i].regions), 0, "Polygon", shape.regions);
      if (!shape.paths.empty())
        feature(row, 0, length(table_.tiles[i].strokes), "LineString", shape.paths);
      if (!shape.points.empty()) feature(row, 0, 0, "Point", shape.points);
    }
    out_ << "\n]}\n";
  }

 private:
  template <class Part>
  void feature(const Output_table::Row& row, double area, double length, const char* type,
               const std::vector<Part>& parts) {
    const auto number = [](double value) { return std::isinf(value) ? "null" : to_text(value); };
    out_ << (std::exchange(is_first_, false) ? "\n" : ",\n")
         << R"({"type": "Feature", "properties": {)";
    for (std::size_t c = 0; c < row.cells.size(); ++c) {
      out_ << json_string(keys_[c + 2]) << ": "
           << (row.cells[c].empty() ? "null" : json_string(row.cells[c])) << ", ";
    }
    out_ << "\"area\": " << number(area) << ", \"length\": " << number(length)
         << R"(}, "geometry": {"type": ")" << (parts.size() > 1 ? "Multi" : "") << type
         << R"(", "coordinates": )";
    if (parts.size() > 1) {
      coordinates(parts);
    } else {
      coordinates(parts.front());
    }
    out_ << "}}";
  }

  void coordinates(Xy p) { out_ << "[" << pair_text(p, ",") << "]"; }

  void coordinates(const Rounded_chain& chain) {
    for (std::size_t i = 0; i <= chain.edge_count(); ++i) {
      out_ << (i == 0 ? "[" : ",");
      coordinates(chain.corners[i % chain.corners.size()].at);
    }
    out_ << "]";
  }

  template <class Part>
  void coordinates(const std::vector<Part>& parts) {
    for (const Part& part : parts) {
      out_ << (&part == parts.data() ? "[" : ",");
      coordinates(part);
    }
    out_ << "]";
  }

  Output_file& out_;
  const Output_table& table_;
  std::vector<std::string> keys_{"area", "length"};
  bool is_first_ = true;
};

}  // namespace

void write_geojson(Output_file& out, const Output_table& table) {
  Geojson_writer(out, table).write();
}

}  // namespace oscula::io::detail
