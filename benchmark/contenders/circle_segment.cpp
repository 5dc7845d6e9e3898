// The stock circle-segment traits on Epeck, with and without their cache of intersections.

#include <CGAL/Arr_circle_segment_traits_2.h>

#include "contenders/epeck.h"
#include "contenders/stock_locators.h"

namespace oscula::bench {
namespace {

using Kernel = CGAL::Epeck;
using Traits = CGAL::Arr_circle_segment_traits_2<Kernel>;
using Kind = Curve::Kind;

Traits::Point_2 traits_point(const Kernel::Point_2& point) {
  return {Traits::CoordNT(point.x()), Traits::CoordNT(point.y())};
}

/// Passes the radius where it is rational, which keeps roots out of the extreme points.
Traits::Curve_2 circular_curve(const Input::Shape& shape,
                               const std::vector<Kernel::Point_2>& points) {
  const Kernel::Point_2& centre = points[shape.centre];
  const auto circle = [&] { return Kernel::Circle_2(centre, epeck_number(shape.squared_radius)); };
  if (shape.kind == Kind::circle) {
    if (shape.radius) return {centre, epeck_number(*shape.radius)};
    return {circle()};
  }
  const Traits::Point_2 source = traits_point(points[shape.source]);
  const Traits::Point_2 target = traits_point(points[shape.target]);
  if (shape.radius) {
    return {centre, epeck_number(*shape.radius), CGAL::COUNTERCLOCKWISE, source, target};
  }
  return {circle(), source, target};
}

Stock_curves<Traits> make_curves(const Input& input) {
  const auto points = input.points_as<Kernel::Point_2>(epeck_number);
  Stock_curves<Traits> made;
  made.curves.reserve(input.shapes.size());
  for (const Input::Shape& shape : input.shapes) {
    if (shape.kind == Kind::point) {
      made.points.push_back(traits_point(points[shape.source]));
    } else if (shape.kind == Kind::segment) {
      made.curves.emplace_back(points[shape.source], points[shape.target]);
    } else {
      made.curves.push_back(circular_curve(shape, points));
    }
  }
  return made;
}

template <bool use_cache>
Measurement run(const Input& input, double limit_seconds) {
  return measure_insert(Traits(use_cache), make_curves, input, limit_seconds);
}

}  // namespace

std::vector<Contender> circle_segment_peers() {
  const Kinds bounded{Kind::point, Kind::segment, Kind::circle, Kind::arc};
  return {{"circle_segment", bounded, run<false>}, {"circle_segment_cached", bounded, run<true>}};
}

// These traits have no landmarks.
std::vector<Peer> circle_segment_locators(const Load_queries& load) {
  return {stock_locator<Batched_location>("batched", make_curves, load),
          stock_locator<CGAL::Arr_trapezoid_ric_point_location>("trapezoid", make_curves, load)};
}

}  // namespace oscula::bench
