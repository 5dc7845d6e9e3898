#include "io/geojson/read_item.h"

#include <array>

#include "features/tables.h"
#include "io/geojson/read_coordinates.h"
#include "io/readers.h"
#include "io/text_types.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

using namespace std::string_view_literals;

struct Object_type {
  enum class Role { feature, collection, coordinates };

  std::string_view name;
  Role role;
  Coordinates_type coordinates;
};

const Object_type* object_type_named(std::string_view name) {
  using Role = Object_type::Role;
  using Part = Coordinates_type::Part;
  static constexpr std::array<Object_type, 8> types{
      {{"Feature", Role::feature, {}},
       {"Polygon", Role::coordinates, {Part::polygon, false}},
       {"MultiPolygon", Role::coordinates, {Part::polygon, true}},
       {"LineString", Role::coordinates, {Part::line_string, false}},
       {"MultiLineString", Role::coordinates, {Part::line_string, true}},
       {"Point", Role::coordinates, {Part::point, false}},
       {"MultiPoint", Role::coordinates, {Part::point, true}},
       {"GeometryCollection", Role::collection, {}}}};
  for (const Object_type& type : types) {
    if (type.name == name) return &type;
  }
  for (const Object_type& type : types) {
    if (lower_case(type.name) == lower_case(name)) return &type;
  }
  return nullptr;
}

/// Calls `add(type, text)` with the value at the cursor.
template <class Add>
void read_typed_value(Json_cursor& in, const Add& add) {
  if (in.peek() == '"') {
    const std::string_view text = in.string();
    return add(type_of_text(text), text);
  }
  const std::size_t start = in.offset();
  std::int64_t digits = 0;
  if (int places = 0; in.take_short_decimal(digits, places))
    return add(places == 0 ? Field_type::integer : Field_type::real, in.since(start));

  const Json value = in.value();
  const std::string& text = value.text;
  if (value.type == Json::Type::null) return add(Field_type::null, "");
  if (value.type == Json::Type::boolean) return add(Field_type::boolean, text);
  if (value.type != Json::Type::number) return add(Field_type::json, value.dump());
  if (is_json_number(text)) return add(type_of_number(text), text);
  if (text == "NaN" || text == "-NaN") return add(Field_type::real, "NaN");
  if (text == "Infinity" || text == "Inf") return add(Field_type::real, "Infinity");
  if (text == "-Infinity" || text == "-Inf") return add(Field_type::real, "-Infinity");
  throw Json_error(start, quote(text) + " is not a number");
}

/// One Feature or geometry, whose members may come in any order.
class Object_reader {
 public:
  /// Only at depth 0 may it be a Feature.
  Object_reader(Json_cursor& in, Table_builder& table, std::size_t depth)
      : in_(in), table_(table), depth_(depth), start_(in.next_offset()) {}

  void read() {
    if (in_.peek() != '{') refuse_non_object(in_);
    if (depth_ > max_depth) throw Json_error(start_, "the geometries are nested too deep");
    in_.for_each_member([this](std::string_view name) { member(name); });
    if (type_ == nullptr) refuse_missing("type");
    if (type_->role != Role::feature && has_geometry_)
      throw Json_error(start_, "only a Feature may have \"geometry\"");
    if (type_->role == Role::feature && !has_geometry_) refuse_missing("geometry");
    if (type_->role == Role::coordinates && !has_coordinates_) refuse_missing("coordinates");
    if (type_->role == Role::collection && !has_geometries_) refuse_missing("geometries");

    const std::size_t end = in_.offset();
    if (early_coordinates_ != 0) {
      in_.move_to(early_coordinates_);
      coordinates();
    }
    if (early_geometries_ != 0) {
      in_.move_to(early_geometries_);
      geometries();
    }
    in_.move_to(end);
  }

 private:
  using Role = Object_type::Role;

  [[noreturn]] void refuse_missing(const std::string& name) const {
    throw Json_error(start_, "the member \"" + name + "\" is missing");
  }

  void take_once(bool& has_it, std::string_view name) {
    if (!std::exchange(has_it, true)) return;
    throw Json_error(in_.next_offset(), "the member \"" + std::string(name) + "\" is given twice");
  }

  bool may_be_feature() const {
    return type_ != nullptr ? type_->role == Role::feature
                            : depth_ == 0 && !has_coordinates_ && !has_geometries_;
  }

  void member(std::string_view name) {
    if (name == "type"sv) {
      take_once(has_type_, name);
      type();
    } else if (name == "coordinates"sv) {
      take_once(has_coordinates_, name);
      coordinates();
    } else if (name == "geometry"sv && depth_ == 0 && (type_ == nullptr || may_be_feature())) {
      take_once(has_geometry_, name);
      geometry();
    } else if (name == "properties"sv && may_be_feature()) {
      properties();
    } else if (name == "id"sv && may_be_feature()) {
      read_typed_value(in_, [this](Field_type type, std::string_view text) {
        if (type != Field_type::null) table_.add_id(type, text);
      });
    } else if (name == "geometries"sv) {
      take_once(has_geometries_, name);
      geometries();
    } else if (name == "features"sv && depth_ == 0) {
      throw Json_error(in_.next_offset(), "only a FeatureCollection may have \"features\"");
    } else if (const Json value = in_.value(); name == "crs"sv && !declare_crs(value, table_)) {
      table_.remark("a \"crs\" that names no coordinate system was left out");
    }
  }

  void type() {
    const auto take = [this](std::string_view name) {
      type_ = object_type_named(name);
      if (type_ == nullptr || (type_->role == Role::feature && depth_ != 0))
        throw Json_error(start_, "unknown geometry type " + quote(name));
    };
    if (in_.peek() == '"') return take(in_.string());
    take(in_.value().text);
  }

  void coordinates() {
    if (type_ == nullptr) {
      early_coordinates_ = in_.offset();
      in_.put_off();
    } else if (type_->role == Role::coordinates) {
      read_coordinates(in_, type_->coordinates, table_);
    } else {
      in_.value();
    }
  }

  void geometries() {
    if (type_ == nullptr) early_geometries_ = in_.offset();
    if (type_ == nullptr || type_->role != Role::collection) {
      in_.value();
    } else {
      require_array(in_, "\"geometries\"");
      in_.for_each_item([this] { geometry(); });
    }
  }

  void geometry() {
    if (in_.peek() == 'n') {
      in_.value();  // Nothing but null starts so.
    } else {
      Object_reader(in_, table_, depth_ + 1).read();
    }
  }

  void properties() {
    if (in_.peek() == '{') {
      return in_.for_each_member([this](std::string_view name) {
        read_typed_value(in_, [&](Field_type type, std::string_view text) {
          table_.add_value(name, type, text);
        });
      });
    }
    // PHP and others write an empty map as [].
    const std::size_t start = in_.offset();
    if (const std::string value = in_.value().dump(); value != "null" && value != "[]")
      throw Json_error(start, "\"properties\" must be an object");
  }

  Json_cursor& in_;
  Table_builder& table_;
  std::size_t depth_;
  std::size_t start_;
  const Object_type* type_ = nullptr;
  bool has_type_ = false;
  bool has_geometry_ = false;
  bool has_coordinates_ = false;
  bool has_geometries_ = false;
  /// Where each starts if it stands before the type, and else 0.
  std::size_t early_coordinates_ = 0;
  std::size_t early_geometries_ = 0;
};

}  // namespace

void read_geojson_item(Json_cursor& in, Table_builder& table) {
  in.forget_strings();
  Object_reader(in, table, 0).read();
}

bool declare_crs(const Json& crs, Table_builder& table) {
  const Json* name = &crs;
  if (const Json* properties = crs.find("properties")) {
    name = properties->find("name");
    if (name == nullptr) name = properties->find("code");  // As drafts of the format had it.
    if (name == nullptr) name = properties->find("urn");
  }
  if (name == nullptr || name->type == Json::Type::boolean || trimmed(name->text).empty())
    return crs.type == Json::Type::null;
  table.declare_system(name->text);
  return true;
}

void refuse_non_object(Json_cursor& in) {
  const std::size_t start = in.next_offset();
  throw Json_error(start, "expected a GeoJSON object, not " + quote(in.value().dump()));
}

}  // namespace oscula::io::detail
