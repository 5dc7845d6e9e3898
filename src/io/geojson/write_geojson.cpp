#include <rapidjson/reader.h>

#include <atomic>

#include "features/tables.h"
#include "io/Output_table.h"
#include "io/print.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

void print_json_string(std::string& out, std::string_view bytes) {
  std::string storage;
  out += '"';
  for (const char c : valid_text(bytes, storage)) {
    const auto code = static_cast<unsigned char>(c);
    if (code >= ' ' && c != '"' && c != '\\') {
      out += c;
    } else if (const std::size_t k = std::string_view("\"\\\b\f\n\r\t").find(c);
               k != std::string_view::npos) {
      out += {'\\', "\"\\bfnrt"[k]};
    } else {
      out += {'\\', 'u', '0', '0', "01"[code / 16], "0123456789ABCDEF"[code % 16]};
    }
  }
  out += '"';
}

/// An array or object on one line, with null for each number that JSON lacks.
std::string as_strict_json(std::string_view text, std::size_t& lost_numbers) {
  std::string strict;
  bool is_in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto skips = [&](std::string_view word) {
      const bool is_there = !is_in_string && starts_with(text.substr(i), word);
      if (is_there) i += word.size() - 1;
      return is_there;
    };
    if (skips("NaN") || skips("Infinity") || skips("-Infinity")) {
      strict += "null";
      ++lost_numbers;
      continue;
    }
    if (text[i] == '"') is_in_string = !is_in_string;
    strict += !is_in_string && (text[i] == '\n' || text[i] == '\r') ? ' ' : text[i];
    if (text[i] == '\\' && i + 1 < text.size()) strict += text[++i];
  }
  return strict;
}

bool is_valid_json(const std::string& text) {
  rapidjson::StringStream stream(text.c_str());
  rapidjson::BaseReaderHandler<> ignore;
  constexpr unsigned flags = rapidjson::kParseIterativeFlag | rapidjson::kParseNumbersAsStringsFlag;
  return rapidjson::Reader().Parse<flags>(stream, ignore) && stream.Tell() == text.size();
}

class Geojson_printer {
 public:
  explicit Geojson_printer(Output_table& table) : table_(table), features_(table.features) {
    std::vector<const Field*> fields;
    for (const Field& field : features_.fields) fields.push_back(&field);
    for (const std::string& name : output_names(fields, table)) {
      std::string key = keys_.empty() ? "" : ", ";
      print_json_string(key, name);
      keys_.push_back(key + ": ");
    }
  }

  void print_feature(std::string& out, std::size_t row) {
    out += R"({"type": "Feature", )";
    if (features_.ids && !features_.ids->is_null(row)) {
      out += "\"id\": ";
      print_id(out, *features_.ids, row);
      out += ", ";
    }
    out += "\"properties\": {";
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      out += keys_[i];
      print_value(out, features_.fields[i], row);
    }
    out += "}, \"geometry\": ";
    print_geometry(out, table_.shapes[row]);
    out += '}';
  }

  void add_notes() {
    if (lost_numbers_ == 0) return;
    table_.note("wrote " + counted(lost_numbers_, "value") +
                " as null, as JSON has no NaN or infinity; CSV keeps them");
  }

 private:
  /// It must be a number or a string.
  static void print_id(std::string& out, const Field& ids, std::size_t row) {
    if (is_numeric(ids.type(row)) && is_json_number(ids.text(row))) {
      out += ids.text(row);
    } else {
      print_json_string(out, ids.text(row));
    }
  }

  void print_value(std::string& out, const Field& field, std::size_t row) {
    const std::string_view text = field.text(row);
    switch (field.type(row)) {
      case Field_type::null: out += "null"; return;
      case Field_type::boolean:
      case Field_type::integer: out += text; return;
      case Field_type::real:
        if (text.back() > '9') ++lost_numbers_;
        out += text.back() > '9' ? "null" : text;
        return;
      case Field_type::json: return print_nested(out, text);
      default: return print_json_string(out, text);
    }
  }

  void print_nested(std::string& out, std::string_view text) {
    std::string storage;
    std::size_t lost = 0;
    const std::string strict = as_strict_json(valid_text(text, storage), lost);
    if (!is_valid_json(strict)) return print_json_string(out, text);
    out += strict;
    if (lost != 0) lost_numbers_ += lost;
  }

  static void print_position(std::string& out, Xy at, const std::vector<double>& z, std::size_t i) {
    out += '[';
    print_pair(out, at, ',');
    if (!z.empty()) {
      out += ',';
      print_number(out, z[i]);
    }
    out += ']';
  }

  static void print_coordinates(std::string& out, const Rounded_chain& chain) {
    for (std::size_t i = 0; i <= chain.edge_count(); ++i) {
      const std::size_t corner = i < chain.corners.size() ? i : 0;
      out += i == 0 ? '[' : ',';
      print_position(out, chain.corners[corner].at, chain.z, corner);
    }
    out += ']';
  }

  static void print_coordinates(std::string& out, const Rounded_region& region) {
    for (const Rounded_chain& ring : region) {
      out += &ring == region.data() ? '[' : ',';
      print_coordinates(out, ring);
    }
    out += ']';
  }

  static void print_geometry(std::string& out, const Rounded_shape& shape) {
    int kinds = 0;
    for (const std::size_t count : {shape.regions.size(), shape.paths.size(), shape.points.size()})
      kinds += count != 0 ? 1 : 0;
    if (kinds == 0) out += "null";
    if (kinds > 1) out += R"({"type": "GeometryCollection", "geometries": [)";
    const std::size_t start = out.size();
    const auto print_kind = [&](std::string_view type, std::size_t count, const auto& print_part) {
      if (count == 0) return;
      print_all(out, {out.size() != start ? ", " : "", R"({"type": ")", count > 1 ? "Multi" : "",
                      type, R"(", "coordinates": )"});
      for (std::size_t i = 0; i < count; ++i) {
        if (count > 1) out += i == 0 ? '[' : ',';
        print_part(i);
      }
      out += count > 1 ? "]}" : "}";
    };
    print_kind("Polygon", shape.regions.size(),
               [&](std::size_t i) { print_coordinates(out, shape.regions[i]); });
    print_kind("LineString", shape.paths.size(),
               [&](std::size_t i) { print_coordinates(out, shape.paths[i]); });
    print_kind("Point", shape.points.size(),
               [&](std::size_t i) { print_position(out, shape.points[i], shape.point_z, i); });
    if (kinds > 1) out += "]}";
  }

  Output_table& table_;
  const Feature_table& features_;
  std::vector<std::string> keys_;  ///< With what stands before and after each.
  std::atomic<std::size_t> lost_numbers_{0};
};

/// The "crs" of GeoJSON's 2008 edition, as GDAL writes it. That also reads a definition there.
std::string crs_member(const Coordinate_system& system) {
  if (!system.is_declared()) return {};
  std::string name = system.code.empty() ? system.definition : system.code;
  if (const std::size_t colon = system.code.find(':');
      colon != std::string::npos && colon == system.code.rfind(':')) {
    name = "urn:ogc:def:crs:" + name.insert(colon, starts_with(name, "OGC:") ? ":1.3" : ":");
  }
  std::string member = R"("crs": {"type": "name", "properties": {"name": )";
  print_json_string(member, name);
  return member + "}}, ";
}

}  // namespace

void write_geojson(Output_file& out, Output_table& table) {
  Geojson_printer printer(table);
  out << R"({"type": "FeatureCollection", )" << crs_member(table.features.system)
      << "\"features\": [";
  table.print_rows(out, [&](std::string& text, std::size_t row) {
    text += row == 0 ? "\n" : ",\n";
    printer.print_feature(text, row);
  });
  out << "\n]}\n";
  printer.add_notes();
}

void write_geojson_lines(Output_file& out, Output_table& table) {
  Geojson_printer printer(table);
  const bool has_separators = table.destination.extension == ".geojsons";  // As in RFC 8142.
  table.print_rows(out, [&](std::string& text, std::size_t row) {
    if (has_separators) text += '\x1e';
    printer.print_feature(text, row);
    text += '\n';
  });
  printer.add_notes();
}

}  // namespace oscula::io::detail
