// The geometries of the OGC's Simple Features and of SQL/MM, which WKT and WKB both spell.
#pragma once

#include <string_view>
#include <vector>

#include "io/Table_builder.h"

namespace oscula::io::detail {

/// Its coordinates belong to the builder that the parser was given.
struct Position {
  Coordinate x;
  Coordinate y;
  Ordinates ordinates = {};
};

/// The exact point at a position.
Point point_at(const Position& position, const Geometry_builder& builder);

struct Simple_feature {
  /// By their codes in WKB.
  enum class Type {
    point = 1,
    line_string,
    polygon,
    multi_point,
    multi_line_string,
    multi_polygon,
    collection,
    circular_string,
    compound_curve,
    curve_polygon,
    multi_curve,
    multi_surface,
    polyhedral_surface = 15,
    tin,
    triangle,
  };

  Type type;
  std::vector<Position> points = {};
  std::vector<Simple_feature> parts = {};

  bool has_points() const {
    return type == Type::point || type == Type::line_string || type == Type::circular_string;
  }
  /// The type of a part that does not name its own. \pre It has parts, and is no collection.
  Type plain_part() const;

  /// Adds its chains to the table's open feature. An open ring is closed if `closes_rings`.
  /// \throws Error for a part of the wrong type, a gap, or an open ring that is not to be closed.
  void add_to(Table_builder& table, bool closes_rings = true) const;
};

/// As WKT has it; empty for a code that is no type.
std::string_view type_name(unsigned code);
constexpr unsigned type_codes = 18;

}  // namespace oscula::io::detail
