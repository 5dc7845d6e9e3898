#include "support/stock.h"

#include <CGAL/Arr_circle_segment_traits_2.h>
#include <CGAL/Arr_linear_traits_2.h>
#include <CGAL/Arr_naive_point_location.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Cartesian.h>
#include <CGAL/Exact_rational.h>

#include "support/kernel_curves.h"

namespace oscula::test {
namespace {

// No filters and no laziness: the plainest oracle, and the quickest to compile.
using Kernel = CGAL::Cartesian<CGAL::Exact_rational>;

template <class Traits, class Make_curve>
Description insert_all(const Sketch& sketch, const Make_curve& make_curve) {
  using Arrangement = CGAL::Arrangement_2<Traits>;
  Arrangement arrangement;
  const CGAL::Arr_naive_point_location<Arrangement> locator(arrangement);
  for (const Stroke& stroke : sketch) {
    if (stroke.kind == "point") {
      const Kernel::Point_2 p = kernel_point<Kernel>(stroke, 0);
      CGAL::insert_point(arrangement, typename Traits::Point_2(p.x(), p.y()), locator);
    } else {
      CGAL::insert(arrangement, make_curve(stroke), locator);
    }
  }
  return describe(arrangement);
}

}  // namespace

Description describe_by_circle_traits(const Sketch& sketch) {
  using Traits = CGAL::Arr_circle_segment_traits_2<Kernel>;
  return insert_all<Traits>(sketch, bounded_curve<Traits>);
}

Description describe_by_linear_traits(const Sketch& sketch) {
  using Traits = CGAL::Arr_linear_traits_2<Kernel>;
  return insert_all<Traits>(sketch, [](const Stroke& stroke) -> Traits::Curve_2 {
    const Kernel::Point_2 p = kernel_point<Kernel>(stroke, 0);
    const Kernel::Point_2 q = kernel_point<Kernel>(stroke, 2);
    if (stroke.kind == "line") return Kernel::Line_2(p, q);
    if (stroke.kind == "ray") return Kernel::Ray_2(p, q);
    return Kernel::Segment_2(p, q);
  });
}

}  // namespace oscula::test
