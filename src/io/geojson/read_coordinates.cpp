#include "io/geojson/read_coordinates.h"

#include "io/ordinate.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

class Coordinates_reader {
 public:
  Coordinates_reader(Json_cursor& in, Table_builder& table)
      : in_(in), table_(table), geometry_(table.geometry()) {}

  void part(Coordinates_type::Part type) {
    if (type == Coordinates_type::Part::point) {
      position();
      geometry_.end_chain(Chain_entry::Kind::point);
    } else if (type == Coordinates_type::Part::line_string) {
      positions("a line string");
      geometry_.end_chain(Chain_entry::Kind::path);
    } else {
      require_array(in_, "a polygon");
      table_.start_polygon();
      in_.for_each_item([this] {
        positions("a ring");
        table_.end_ring();
      });
    }
  }

 private:
  void positions(const char* what) {
    require_array(in_, what);
    in_.for_each_item([this] { position(); });
  }

  void position() {
    if (in_.peek() != '[') require_array(in_, "a position");
    const std::size_t start = in_.offset();
    in_.take('[');
    if (in_.peek() == ']') refuse_short_position(start);
    const Coordinate x = coordinate();
    if (!in_.take(',')) refuse_short_position(start);
    const Coordinate y = coordinate();
    Ordinates ordinates;
    if (in_.take(',')) ordinates = more_numbers();
    in_.require(']', Json_mark::end_of_array);
    geometry_.add_corner(x, y, ordinates);
  }

  [[noreturn]] void refuse_short_position(std::size_t start) {
    in_.move_to(start);
    throw Json_error(start, "a position needs x and y, not " + quote(in_.value().dump()));
  }

  Coordinate coordinate() {
    std::int64_t digits = 0;
    int places = 0;
    return in_.take_short_decimal(digits, places) ? decimal(digits, places) : other_coordinate();
  }

  Coordinate other_coordinate() {
    const std::size_t start = in_.next_offset();
    const Json value = in_.value();
    if (value.type != Json::Type::number)
      throw Json_error(start, "a coordinate must be a finite number, not " + quote(value.dump()));
    if (value.text.find('N') != std::string::npos)
      throw Not_finite_error(start, "NaN is not a finite number");
    if (value.text.find('I') != std::string::npos)
      throw Not_finite_error(start, "infinity is not a finite number");
    try {
      return geometry_.parse(value.text);
    } catch (const Error& error) {
      throw Json_error(start, error.what());
    }
  }

  Ordinates more_numbers() {
    Ordinates ordinates;
    ordinates.z = ordinate();
    if (in_.take(',')) ordinates.m = ordinate();
    while (in_.take(',')) {
      in_.value();
      table_.remark("the values of a position after x, y, Z and M were left out");
    }
    return ordinates;
  }

  double ordinate() {
    std::int64_t digits = 0;
    int places = 0;
    if (in_.take_short_decimal(digits, places)) return decimal(digits, places).nearest;
    const Json value = in_.value();
    if (value.type == Json::Type::number) {
      if (const std::optional<double> number = parse_ordinate(value.text)) return *number;
    }
    if (value.type != Json::Type::null)
      table_.remark("a Z or M that is no finite number was left out");
    return Ordinates().z;
  }

  Json_cursor& in_;
  Table_builder& table_;
  Geometry_builder& geometry_;
};

}  // namespace

void require_array(Json_cursor& in, const char* what) {
  if (in.peek() == '[') return;
  const std::size_t start = in.offset();
  throw Json_error(start, std::string(what) + " must be an array, not " + quote(in.value().dump()));
}

void read_coordinates(Json_cursor& in, Coordinates_type type, Table_builder& table) {
  require_array(in, "\"coordinates\"");
  const std::size_t start = in.offset();
  if (in.take('[') && in.take(']')) return;
  in.move_to(start);
  Coordinates_reader reader(in, table);
  if (!type.is_multi) return reader.part(type.part);
  in.for_each_item([&] { reader.part(type.part); });
}

}  // namespace oscula::io::detail
