// The stock traits for straight curves, on Epeck.

#include <CGAL/Arr_landmarks_point_location.h>
#include <CGAL/Arr_linear_traits_2.h>
#include <CGAL/Arr_segment_traits_2.h>

#include "contenders/epeck.h"
#include "contenders/stock_locators.h"

namespace oscula::bench {
namespace {

using Kernel = CGAL::Epeck;
using Segment_traits = CGAL::Arr_segment_traits_2<Kernel>;
using Linear_traits = CGAL::Arr_linear_traits_2<Kernel>;
using Kind = Curve::Kind;

template <class Traits>
Stock_curves<Traits> make_curves(const Input& input) {
  const auto points = input.points_as<Kernel::Point_2>(epeck_number);
  Stock_curves<Traits> made;
  made.curves.reserve(input.shapes.size());
  for (const Input::Shape& shape : input.shapes) {
    if (shape.kind == Kind::point) {
      made.points.push_back(points[shape.source]);
    } else if (shape.kind == Kind::segment) {
      made.curves.emplace_back(points[shape.source], points[shape.target]);
    } else if constexpr (std::is_same_v<Traits, Linear_traits>) {
      if (shape.kind == Kind::ray) {
        made.curves.emplace_back(Kernel::Ray_2(points[shape.source], points[shape.target]));
      } else {
        const auto& [a, b, c] = shape.line;
        made.curves.emplace_back(Kernel::Line_2(epeck_number(a), epeck_number(b), epeck_number(c)));
      }
    }
  }
  return made;
}

template <class Traits>
Measurement run(const Input& input, double limit_seconds) {
  return measure_insert(Traits(), make_curves<Traits>, input, limit_seconds);
}

}  // namespace

std::vector<Contender> linear_peers() {
  return {{"segment", {Kind::point, Kind::segment}, run<Segment_traits>},
          {"linear", {Kind::point, Kind::segment, Kind::ray, Kind::line}, run<Linear_traits>}};
}

std::vector<Peer> segment_locators(const Load_queries& load) {
  // The first sets the cutoff for the rest. Landmarks take many minutes on a map.
  return {stock_locator<Batched_location>("batched", make_curves<Segment_traits>, load),
          stock_locator<CGAL::Arr_landmarks_point_location>("landmarks",
                                                            make_curves<Segment_traits>, load),
          stock_locator<CGAL::Arr_trapezoid_ric_point_location>("trapezoid",
                                                                make_curves<Segment_traits>, load)};
}

}  // namespace oscula::bench
