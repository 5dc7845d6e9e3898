#include <cmath>
#include <iterator>

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/General_polygon_set_2.h>
#include <CGAL/Gps_circle_segment_traits_2.h>

#include <oscula/detail/cgal/Traits_point.h>
#include <oscula/detail/cgal/cgal_version.h>

#include "measure.h"
#include "tasks/booleans.h"

namespace oscula::bench {
namespace {

using Kernel = CGAL::Epeck;
using Traits = CGAL::Gps_circle_segment_traits_2<Kernel>;

/// A double stays a double, which the lazy kernel holds most cheaply.
Kernel::FT number(const Rational& value) {
  const double nearest = value.to_double();
  return value == nearest ? Kernel::FT(nearest) : detail::from_rational<Kernel::FT>(value);
}

Kernel::Point_2 point(const Point& p) { return {number(p.exact_x().a), number(p.exact_y().a)}; }

Traits::Curve_2 stock_curve(const Curve& curve) {
  if (curve.is_linear()) return {point(curve.source()), point(curve.target())};
  const mpq_class square = curve.squared_radius().mpq();
  const mpq_class radius(sqrt(square.get_num()), sqrt(square.get_den()));
  const CGAL::Orientation turn = curve.is_clockwise() ? CGAL::CLOCKWISE : CGAL::COUNTERCLOCKWISE;
  const Kernel::Circle_2 circle(point(curve.centre()), number(square), turn);
  if (curve.kind() == Curve::Kind::circle) {
    return radius * radius == square ? Traits::Curve_2(circle.center(), number(radius), turn)
                                     : circle;
  }
  const Kernel::Point_2 p = point(curve.source());
  const Kernel::Point_2 q = point(curve.target());
  return {circle, Traits::Point_2(p.x(), p.y()), Traits::Point_2(q.x(), q.y())};
}

Traits::Polygon_2 stock_polygon(const Shape& shape) {
  std::vector<detail::Variant<Traits::Point_2, Traits::X_monotone_curve_2>> parts;
  for (const Curve& curve : shape.curves()) {
    Traits().make_x_monotone_2_object()(stock_curve(curve), std::back_inserter(parts));
  }
  Traits::Polygon_2 polygon;
  for (const auto& part : parts)
    polygon.push_back(*detail::get_if<Traits::X_monotone_curve_2>(part));
  if (polygon.orientation() == CGAL::CLOCKWISE) polygon.reverse_orientation();
  return polygon;
}

double signed_area(const Traits::Polygon_2& ring) {
  double sum = 0;
  for (auto c = ring.curves_begin(); c != ring.curves_end(); ++c) {
    const double x = CGAL::to_double(c->source().x());
    const double y = CGAL::to_double(c->source().y());
    const double dx = CGAL::to_double(c->target().x()) - x;
    const double dy = CGAL::to_double(c->target().y()) - y;
    sum += (x * dy - y * dx) / 2;
    if (c->is_linear()) continue;
    const double square = CGAL::to_double(c->supporting_circle().squared_radius());
    const double angle = 2 * std::asin(std::fmin(1, std::hypot(dx, dy) / std::sqrt(4 * square)));
    sum += static_cast<int>(c->orientation()) * square * (angle - std::sin(angle)) / 2;
  }
  return sum;
}

Outcome outcome_of(double seconds, const std::vector<Traits::Polygon_with_holes_2>& regions) {
  Outcome outcome{seconds, 0, regions.size()};
  for (const auto& region : regions) {
    outcome.measure += signed_area(region.outer_boundary());
    for (auto hole = region.holes_begin(); hole != region.holes_end(); ++hole)
      outcome.measure += signed_area(*hole);
  }
  return outcome;
}

}  // namespace

Outcome by_general_polygon_set(const Layers& layers) {
  std::vector<Traits::Polygon_2> polygons;
  for (const Shape& shape : layers.front()) polygons.push_back(stock_polygon(shape));

  const Stopwatch stopwatch(600);
  CGAL::General_polygon_set_2<Traits> set;
  set.join(polygons.begin(), polygons.end());
  std::vector<Traits::Polygon_with_holes_2> regions;
  set.polygons_with_holes(std::back_inserter(regions));
  return outcome_of(stopwatch.seconds(), regions);
}

Outcome pairs_by_general_polygon_set(const std::vector<Shape>& outlines) {
  std::vector<Traits::Polygon_2> polygons(outlines.size());
  std::transform(outlines.begin(), outlines.end(), polygons.begin(), stock_polygon);

  std::vector<Traits::Polygon_with_holes_2> regions;
  const Stopwatch stopwatch(600);
  for (std::size_t i = 0; i < polygons.size(); i += 2) {
    CGAL::General_polygon_set_2<Traits> set(polygons[i]);
    switch (const Traits::Polygon_2& other = polygons[i + 1]; i / 2 % 4) {
      case 0: set.join(other); break;
      case 1: set.intersection(other); break;
      case 2: set.difference(other); break;
      default: set.symmetric_difference(other);
    }
    set.polygons_with_holes(std::back_inserter(regions));
  }
  return outcome_of(stopwatch.seconds(), regions);
}

}  // namespace oscula::bench
