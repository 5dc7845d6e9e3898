#include "io/wkt/Simple_feature.h"

#include <algorithm>
#include <array>
#include <string>

#include "features/decimals.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

using Type = Simple_feature::Type;

std::string name_of(const Simple_feature& g) {
  return std::string(type_name(static_cast<unsigned>(g.type)));
}

std::string shown(const Position& p) {
  return '(' + to_text(p.x.nearest) + ' ' + to_text(p.y.nearest) + ')';
}

mpq_class exact_number(const Coordinate& c, const Geometry_builder& builder) {
  if (c.places == Coordinate::binary) return c.nearest;
  if (c.places == Coordinate::listed) return builder.data().long_numbers[c.digits];
  return mpq_class(c.digits) / powers_of_ten[c.places];
}

bool is_curve(Type type) {
  return type == Type::line_string || type == Type::circular_string || type == Type::compound_curve;
}

bool is_surface(Type type) {
  return type == Type::polygon || type == Type::curve_polygon || type == Type::triangle;
}

void check_parts(const Simple_feature& g) {
  for (const Simple_feature& part : g.parts) {
    const Type plain = g.plain_part();
    const bool fits = plain == Type::line_string ? is_curve(part.type)
                      : plain == Type::point     ? part.type == Type::point
                                                 : is_surface(part.type);
    if (!fits) throw Error("a " + name_of(g) + " cannot hold a " + name_of(part));
  }
}

/// Adds the corners of one ring or path to the builder's open chain.
class Chain {
 public:
  Chain(const Simple_feature& g, Geometry_builder& builder) : builder_(builder) {
    collect(g);
    if (is_whole_circle()) {
      const Curve circle = circle_through(*first_, strings_[0]->points[1]);
      builder_.add_curve(circle, first_->ordinates);
      builder_.add_curve(Curve::point(start_of_curve(circle)), last_->ordinates);
      return;
    }
    for (const Simple_feature* string : strings_) add(*string);
  }

  void require_closed() const {
    if (first_ != nullptr && !are_equal(*first_, *last_)) {
      throw Error("a ring is not closed: it starts at " + shown(*first_) + " and ends at " +
                  shown(*last_));
    }
  }

 private:
  Point point(const Position& p) const { return point_at(p, builder_); }
  bool are_equal(const Position& p, const Position& q) const {
    const auto is_same = [this](const Coordinate& a, const Coordinate& b) {
      return a.nearest == b.nearest && ((a.places == b.places && a.digits == b.digits) ||
                                        exact_number(a, builder_) == exact_number(b, builder_));
    };
    return is_same(p.x, q.x) && is_same(p.y, q.y);
  }

  void collect(const Simple_feature& g) {
    if (g.type == Type::compound_curve) {
      check_parts(g);
      for (const Simple_feature& part : g.parts) collect(part);
    }
    const std::vector<Position>& p = g.points;
    if (p.empty()) return;
    if (last_ != nullptr && !are_equal(p.front(), *last_))
      throw Error("a COMPOUNDCURVE has a gap from " + shown(*last_) + " to " + shown(p.front()));
    if (g.type == Type::circular_string && (p.size() % 2 == 0 || p.size() < 3)) {
      throw Error("a CIRCULARSTRING needs an odd number of points, at least three, but has " +
                  std::to_string(p.size()));
    }
    if (first_ == nullptr) first_ = p.data();
    last_ = &p.back();
    strings_.push_back(&g);
  }

  bool is_whole_circle() const {
    return strings_.size() == 1 && strings_[0]->type == Type::circular_string &&
           strings_[0]->points.size() == 3 && are_equal(*first_, *last_) &&
           !are_equal(*first_, strings_[0]->points[1]);
  }

  void add(const Simple_feature& g) {
    const std::vector<Position>& p = g.points;
    if (g.type != Type::circular_string) {
      for (const Position& corner : p) add_corner(corner);
      return;
    }
    for (std::size_t i = 1; i < p.size(); i += 2) add_arc(p[i - 1], p[i], p[i + 1]);
    add_corner(p.back());
  }

  void add_corner(const Position& p) { builder_.add_corner(p.x, p.y, p.ordinates); }

  std::array<mpq_class, 2> step(const Position& from, const Position& to) const {
    return {exact_number(to.x, builder_) - exact_number(from.x, builder_),
            exact_number(to.y, builder_) - exact_number(from.y, builder_)};
  }

  /// The circle on which the two lie opposite each other.
  Curve circle_through(const Position& p, const Position& q) const {
    const auto [dx, dy] = step(p, q);
    return Curve::circle_with_squared_radius(
        {exact_number(p.x, builder_) + dx / 2, exact_number(p.y, builder_) + dy / 2},
        (dx * dx + dy * dy) / 4);
  }

  /// Adds all but its end. An arc that comes back to its start is the full circle with that
  /// diameter. One whose points are collinear is straight, as in PostGIS.
  void add_arc(const Position& from, const Position& through, const Position& to) {
    const Point p = point(from);
    const Point q = point(through);
    const Point r = point(to);
    const auto [dx, dy] = step(from, through);
    const auto [ex, ey] = step(from, to);
    if (r == p && q != r) {
      builder_.add_curve(circle_through(from, through).trimmed(p, p), {from.x, from.y},
                         from.ordinates);
    } else if (dx * ey != dy * ex) {
      builder_.add_curve(Curve::arc(p, q, r), {from.x, from.y}, from.ordinates);
    } else {
      add_corner(from);
      const bool is_between = (p < q) == (q < r);
      if (!is_between) add_corner(through);
    }
  }

  Geometry_builder& builder_;
  std::vector<const Simple_feature*> strings_;  ///< Those that have points.
  const Position* first_ = nullptr;
  const Position* last_ = nullptr;
};

}  // namespace

Point point_at(const Position& position, const Geometry_builder& builder) {
  return {exact_number(position.x, builder), exact_number(position.y, builder)};
}

Type Simple_feature::plain_part() const {
  if (type == Type::multi_point) return Type::point;
  const bool has_surfaces = type == Type::multi_polygon || type == Type::multi_surface ||
                            type == Type::polyhedral_surface || type == Type::tin;
  return has_surfaces ? Type::polygon : Type::line_string;
}

void Simple_feature::add_to(Table_builder& table, bool closes_rings) const {
  if (type == Type::point || is_curve(type)) {
    const Chain chain(*this, table.geometry());
    table.geometry().end_chain(Chain_entry::Kind::path);
    return;
  }
  if (type != Type::collection) check_parts(*this);
  if (!is_surface(type)) {
    for (const Simple_feature& part : parts) part.add_to(table, closes_rings);
    return;
  }
  table.start_polygon();
  for (const Simple_feature& part : parts) {
    const Chain ring(part, table.geometry());
    if (!closes_rings) ring.require_closed();
    table.end_ring();
  }
}

std::string_view type_name(unsigned code) {
  constexpr std::array<std::string_view, type_codes> names{"",
                                                           "POINT",
                                                           "LINESTRING",
                                                           "POLYGON",
                                                           "MULTIPOINT",
                                                           "MULTILINESTRING",
                                                           "MULTIPOLYGON",
                                                           "GEOMETRYCOLLECTION",
                                                           "CIRCULARSTRING",
                                                           "COMPOUNDCURVE",
                                                           "CURVEPOLYGON",
                                                           "MULTICURVE",
                                                           "MULTISURFACE",
                                                           "",
                                                           "",
                                                           "POLYHEDRALSURFACE",
                                                           "TIN",
                                                           "TRIANGLE"};
  return code < names.size() ? names[code] : "";
}

}  // namespace oscula::io::detail
