#include "Input.h"

#include <utility>

namespace oscula::bench {
namespace {

std::optional<Rational> rational_root(const Rational& square) {
  const mpq_class root(sqrt(square.mpq().get_num()), sqrt(square.mpq().get_den()));
  if (root * root != square.mpq()) return std::nullopt;
  return root;
}

Input::Coordinates coordinates(const Point& point) {
  if (!point.is_rational()) throw Error("the benchmark takes only curves with rational ends");
  return {point.exact_x().a, point.exact_y().a};
}

}  // namespace

Input::Input(const std::vector<Curve>& curves) {
  const auto add = [this](Coordinates point) {
    points.push_back(std::move(point));
    return points.size() - 1;
  };
  std::optional<Point> last_end;
  std::size_t last_end_index = 0;

  shapes.reserve(curves.size());
  for (const Curve& curve : curves) {
    Shape& shape = shapes.emplace_back();
    shape.kind = curve.kind();
    if (curve.has_source()) {
      shape.source = last_end == curve.source() ? last_end_index : add(coordinates(curve.source()));
    }
    if (curve.is_linear()) shape.line = curve.line_coefficients();
    if (curve.is_circular()) {
      shape.centre = add(coordinates(curve.centre()));
      shape.squared_radius = curve.squared_radius();
      shape.radius = rational_root(shape.squared_radius);
    }
    if (shape.kind == Curve::Kind::ray) {
      const auto [x, y] = coordinates(curve.source());
      shape.target = add({x.mpq() + shape.line[1].mpq(), y.mpq() - shape.line[0].mpq()});
    }
    if (shape.kind == Curve::Kind::segment || shape.kind == Curve::Kind::arc) {
      last_end = curve.target();
      shape.target = last_end_index = add(coordinates(curve.target()));
      if (curve.is_clockwise()) std::swap(shape.source, shape.target);
    }
  }
}

}  // namespace oscula::bench
