// The stock traits on the exact circular kernel.

#include <CGAL/Exact_circular_kernel_2.h>

#include <CGAL/Arr_circular_arc_traits_2.h>
#include <CGAL/Arr_circular_line_arc_traits_2.h>

#include "contenders/stock.h"

namespace oscula::bench {
namespace {

using Kernel = CGAL::Exact_circular_kernel_2;
using Arc_traits = CGAL::Arr_circular_arc_traits_2<Kernel>;
using Line_arc_traits = CGAL::Arr_circular_line_arc_traits_2<Kernel>;
using Kind = Curve::Kind;

Kernel::FT number(const Rational& value) { return {value.mpq().get_mpq_t()}; }

Kernel::Circular_arc_2 circular_curve(const Input::Shape& shape,
                                      const std::vector<Kernel::Point_2>& points) {
  const Kernel::Circle_2 circle(points[shape.centre], number(shape.squared_radius));
  if (shape.kind == Kind::circle) return {circle};
  return {circle, Kernel::Circular_arc_point_2(points[shape.source]),
          Kernel::Circular_arc_point_2(points[shape.target])};
}

template <class Traits>
Stock_curves<Traits> make_curves(const Input& input) {
  const auto points = input.points_as<Kernel::Point_2>(number);
  Stock_curves<Traits> made;
  made.curves.reserve(input.shapes.size());
  for (const Input::Shape& shape : input.shapes) {
    if (shape.kind == Kind::point) {
      made.points.emplace_back(points[shape.source]);
    } else if (shape.kind != Kind::segment) {
      made.curves.emplace_back(circular_curve(shape, points));
    } else if constexpr (std::is_same_v<Traits, Line_arc_traits>) {
      made.curves.emplace_back(Kernel::Line_arc_2(points[shape.source], points[shape.target]));
    }
  }
  return made;
}

template <class Traits>
Measurement run(const Input& input, double limit_seconds) {
  return measure_insert(Traits(), make_curves<Traits>, input, limit_seconds);
}

}  // namespace

std::vector<Contender> circular_kernel_peers() {
  return {{"circular_arc", {Kind::point, Kind::circle, Kind::arc}, run<Arc_traits>},
          {"circular_line_arc",
           {Kind::point, Kind::segment, Kind::circle, Kind::arc},
           run<Line_arc_traits>}};
}

}  // namespace oscula::bench
