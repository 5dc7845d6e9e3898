#include "io/wkt/Simple_feature.h"

#include <algorithm>
#include <array>
#include <string>

#include "support/text.h"

namespace oscula::io::detail {
namespace {

using Type = Simple_feature::Type;

std::string name_of(const Simple_feature& g) {
  return std::string(type_name(static_cast<unsigned>(g.type)));
}

std::string shown(const Point& p) {
  return '(' + to_text(p.approximate_x()) + ' ' + to_text(p.approximate_y()) + ')';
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

/// Curves that follow one another.
class Chain {
 public:
  void add(const Simple_feature& g) {
    if (g.type == Type::compound_curve) {
      check_parts(g);
      for (const Simple_feature& part : g.parts) add(part);
    }
    const std::vector<Point>& p = g.points;
    if (p.empty()) return;
    if (first_ == nullptr) first_ = last_ = p.data();
    if (p.front() != *last_) {
      throw Error("a COMPOUNDCURVE has a gap from " + shown(*last_) + " to " + shown(p.front()));
    }
    if (g.type != Type::circular_string) {
      for (const Point& corner : p) line_to(corner);
    } else if (p.size() % 2 == 0 || p.size() < 3) {
      throw Error("a CIRCULARSTRING needs an odd number of points, at least three, but has " +
                  std::to_string(p.size()));
    } else {
      for (std::size_t i = 1; i < p.size(); i += 2) arc_to(p[i], p[i + 1]);
    }
  }

  void require_closed() const {
    if (first_ != nullptr && *first_ != *last_) {
      throw Error("a ring is not closed: it starts at " + shown(*first_) + " and ends at " +
                  shown(*last_));
    }
  }

  /// A chain that never moves is a point.
  std::vector<Curve> take() {
    if (curves_.empty() && first_ != nullptr) return {Curve::point(*first_)};
    if (curves_.size() == 1 && *first_ == *last_) {
      return {Curve::circle_with_squared_radius(curves_[0].centre(), curves_[0].squared_radius())};
    }
    return std::move(curves_);
  }

 private:
  void line_to(const Point& to) {
    if (to == *last_) return;
    curves_.push_back(Curve::segment(*last_, to));
    last_ = &to;
  }

  /// An arc that comes back to its start is the full circle with that diameter. One whose points
  /// are collinear is straight, as in PostGIS.
  void arc_to(const Point& through, const Point& to) {
    const mpq_class x = last_->exact_x().a.mpq();
    const mpq_class y = last_->exact_y().a.mpq();
    const mpq_class dx = through.exact_x().a.mpq() - x;
    const mpq_class dy = through.exact_y().a.mpq() - y;
    if (to == *last_ && through != to) {
      const Curve circle =
          Curve::circle_with_squared_radius({x + dx / 2, y + dy / 2}, (dx * dx + dy * dy) / 4);
      curves_.push_back(circle.trimmed(to, to));
    } else if (dx * (to.exact_y().a.mpq() - y) != dy * (to.exact_x().a.mpq() - x)) {
      curves_.push_back(Curve::arc(*last_, through, to));
      last_ = &to;
    } else {
      const bool is_between = (*last_ < through) == (through < to);
      if (!is_between) line_to(through);
      line_to(to);
    }
  }

  std::vector<Curve> curves_;
  const Point* first_ = nullptr;
  const Point* last_ = nullptr;
};

void add_rings(const Simple_feature& g, std::vector<Ring>& rings) {
  check_parts(g);
  for (const Simple_feature& part : g.parts) {
    if (!is_surface(g.type)) {
      add_rings(part, rings);
      continue;
    }
    Chain chain;
    chain.add(part);
    chain.require_closed();
    rings.push_back(chain.take());
  }
}

void add_paths(const Simple_feature& g, std::vector<Curve>& curves) {
  if (g.type == Type::point || is_curve(g.type)) {
    Chain chain;
    chain.add(g);
    for (Curve& curve : chain.take()) curves.push_back(std::move(curve));
    return;
  }
  check_parts(g);
  for (const Simple_feature& part : g.parts) add_paths(part, curves);
}

}  // namespace

Type Simple_feature::plain_part() const {
  if (type == Type::multi_point) return Type::point;
  const bool has_surfaces = type == Type::multi_polygon || type == Type::multi_surface ||
                            type == Type::polyhedral_surface || type == Type::tin;
  return has_surfaces ? Type::polygon : Type::line_string;
}

Shape Simple_feature::to_shape() const {
  // Seen from above, the patches of a surface in space overlap rather than cancel.
  if (type == Type::collection || type == Type::polyhedral_surface || type == Type::tin) {
    if (type != Type::collection) check_parts(*this);
    std::vector<Shape> shapes;
    shapes.reserve(parts.size());
    for (const Simple_feature& part : parts) shapes.push_back(part.to_shape());
    return Shape::collection(shapes);
  }
  if (is_surface(type) || type == Type::multi_polygon || type == Type::multi_surface) {
    std::vector<Ring> rings;
    add_rings(*this, rings);
    return Shape::region(std::move(rings));
  }
  std::vector<Curve> curves;
  add_paths(*this, curves);
  return Shape::path(std::move(curves));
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
