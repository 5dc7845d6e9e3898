#include "io/geojson/Json.h"
#include "io/labels.h"
#include "io/readers.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

class Geojson_reader {
 public:
  explicit Geojson_reader(const Source& source) : source_(source) {}

  Layer<Record> read() {
    Json value;
    std::size_t offset = 0;
    std::size_t reported = 0;
    const auto take = [&](const Json& feature, std::size_t end) {
      add(feature);
      source_.mark_read(end - std::exchange(reported, end));
    };
    const Json_stream features{"features", take};
    if (!parse_json(source_, offset, value, features)) source_.fail(0, "the file holds no JSON");
    do {
      if (type_of(value) == "featurecollection") {
        array(member(value, "features"), "\"features\"");
      } else if (const Json* misplaced = value.find("features")) {
        fail(*misplaced, "only a FeatureCollection may have \"features\"");
      } else {
        take(value, offset);
      }
    } while (parse_json(source_, offset, value, features));
    return std::move(layer_);
  }

 private:
  [[noreturn]] void fail(const Json& where, const std::string& cause) const {
    source_.fail(where.offset, feature_name_ + cause);
  }

  const Json& member(const Json& object, const std::string& name) const {
    if (object.type != Json::Type::object) {
      fail(object, "expected a GeoJSON object, not " + quote(object.dump()));
    }
    const Json* found = object.find(name);
    if (found == nullptr) fail(object, "the member \"" + name + "\" is missing");
    for (const Json* other = found + 1; other != object.items.data() + object.items.size();
         ++other) {
      if (other->key == name) fail(*other, "the member \"" + name + "\" is given twice");
    }
    return *found;
  }

  const std::vector<Json>& array(const Json& value, const char* what) const {
    if (value.type != Json::Type::array) {
      fail(value, std::string(what) + " must be an array, not " + quote(value.dump()));
    }
    return value.items;
  }

  std::string type_of(const Json& object) const { return lower_case(member(object, "type").text); }

  /// A feature, or a bare geometry.
  void add(const Json& value) {
    feature_name_ = feature_name(layer_.size(), {}) + ": ";
    Record record{source_.line_at(value.offset), {}};
    const bool is_feature = type_of(value) == "feature";
    if (const Json* properties = value.find("properties"); is_feature && properties != nullptr) {
      read_properties(*properties, record);
    }
    layer_.push_back({geometry(is_feature ? member(value, "geometry") : value), std::move(record)});
    feature_name_.clear();
  }

  void read_properties(const Json& properties, Record& record) {
    // PHP and others write an empty map as [].
    if (properties.type == Json::Type::null ||
        (properties.type == Json::Type::array && properties.items.empty())) {
      return;
    }
    if (properties.type != Json::Type::object) fail(properties, "\"properties\" must be an object");
    for (const Json& item : properties.items) {
      const bool is_text = item.type == Json::Type::string || item.type == Json::Type::null;
      record.properties[item.key] = is_text ? item.text : item.dump();
    }
    feature_name_ = feature_name(layer_.size(), record) + ": ";
  }

  Shape geometry(const Json& value) const {
    if (value.type == Json::Type::null) return {};
    const std::string type = type_of(value);
    if (type == "geometrycollection") {
      std::vector<Shape> parts;
      for (const Json& part : array(member(value, "geometries"), "\"geometries\"")) {
        parts.push_back(geometry(part));
      }
      return Shape::collection(parts);
    }
    const bool is_multi = type.rfind("multi", 0) == 0;
    const std::string single = type.substr(is_multi ? 5 : 0);
    if (single != "point" && single != "linestring" && single != "polygon") {
      fail(value, "unknown geometry type " + quote(member(value, "type").text));
    }
    const Json& coordinates = member(value, "coordinates");
    if (array(coordinates, "\"coordinates\"").empty()) return {};

    std::vector<Ring> chains;
    const auto add_part = [&](const Json& part) {
      if (single == "polygon") {
        for (const Json& ring : array(part, "a polygon")) chains.push_back(chain(ring, true));
      } else {
        chains.push_back(single == "point" ? Ring{Curve::point(position(part))}
                                           : chain(part, false));
      }
    };
    if (!is_multi) add_part(coordinates);
    for (std::size_t i = 0; is_multi && i < coordinates.items.size(); ++i)
      add_part(coordinates.items[i]);

    if (single == "polygon") return Shape::region(std::move(chains));
    std::vector<Curve> curves;
    for (const Ring& part : chains) curves.insert(curves.end(), part.begin(), part.end());
    return Shape::path(std::move(curves));
  }

  std::vector<Curve> chain(const Json& positions, bool is_ring) const {
    std::vector<Point> corners;
    corners.reserve(positions.items.size());
    for (const Json& item : array(positions, is_ring ? "a ring" : "a line string")) {
      corners.push_back(position(item));
    }
    if (is_ring && !corners.empty()) {
      if (corners.front() != corners.back()) {
        fail(positions.items.back(), "a ring is not closed: it starts at " +
                                         positions.items.front().dump() + " and ends at " +
                                         positions.items.back().dump());
      }
      corners.back() = corners.front();
    }
    return Shape::polyline(corners).curves();
  }

  /// A height or measure after x and y is left out.
  Point position(const Json& value) const {
    const std::vector<Json>& numbers = array(value, "a position");
    if (numbers.size() < 2) fail(value, "a position needs x and y, not " + quote(value.dump()));
    return {number(numbers[0]), number(numbers[1])};
  }

  Rational number(const Json& value) const {
    if (value.type != Json::Type::number) {
      fail(value, "a coordinate must be a finite number, not " + quote(value.dump()));
    }
    try {
      return Rational::parse(value.digits);
    } catch (const Error& error) {
      fail(value, error.what());
    }
  }

  const Source& source_;
  Layer<Record> layer_;
  std::string feature_name_;  ///< The start of a message about the current feature.
};

}  // namespace

void read_geojson(Input& input, Contents& contents) {
  const Source source(input, contents.notes);
  contents.features = Geojson_reader(source).read();
}

}  // namespace oscula::io::detail
