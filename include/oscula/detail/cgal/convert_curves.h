// Points and curves of CGAL's traits, to and from Point and Curve.
#pragma once

#include <type_traits>
#include <utility>

#include <oscula/detail/cgal/Traits_x_monotone_curve.h>
#include <oscula/detail/cgal/convert_points.h>

namespace oscula::detail {

template <class T>
using Coordinate_of = typename T::CoordNT;
/// Our x-monotone curves.
template <class T>
using Span_of = decltype(std::declval<const T&>().span());
/// Curves of the circle traits, and those of them that need not be x-monotone.
template <class T>
using Circle_of = decltype(std::declval<const T&>().supporting_circle());
template <class T>
using Fullness_of = decltype(std::declval<const T&>().is_full());
/// Curves of the linear traits.
template <class T>
using Ray_of = decltype(std::declval<const T&>().ray());

template <class To>
To from_point(const Point& p) {
  if constexpr (std::is_base_of_v<Point, To>) {
    return p;
  } else if constexpr (has<Coordinate_of, To>) {
    return {from_root_number<Coordinate_of<To>>(p.exact_x()),
            from_root_number<Coordinate_of<To>>(p.exact_y())};
  } else {
    if (!p.is_rational()) throw Error("a kernel's point cannot hold an irrational coordinate");
    return to_kernel_point<typename To::R>(p);
  }
}

template <class Line>
Curve to_line(const Line& l) {
  return Curve::line(to_rational(l.a()), to_rational(l.b()), to_rational(l.c()));
}

template <class From>
Curve to_arc_or_circle(const From& c) {
  const auto& circle = c.supporting_circle();
  Curve whole = Curve::circle_with_squared_radius(to_point(circle.center()),
                                                  to_rational(circle.squared_radius()));
  if (c.orientation() == CGAL::CLOCKWISE) whole = whole.reversed();
  if constexpr (has<Fullness_of, From>) {
    if (c.is_full() || !whole.is_circular()) return whole;
  }
  return whole.trimmed(to_point(c.source()), to_point(c.target()));
}

template <class From>
Curve to_curve(const From& c) {
  if constexpr (std::is_base_of_v<Curve, From>) {
    return c;
  } else if constexpr (has<Span_of, From>) {
    return c.curve();
  } else {
    if constexpr (has<Circle_of, From>) {
      if (c.is_circular()) return to_arc_or_circle(c);
    } else if constexpr (has<Ray_of, From>) {
      if (c.is_line()) return to_line(c.line());
      if (c.is_ray()) {
        const auto ray = c.ray();
        const Curve outward = Curve::ray(to_point(ray.source()), to_point(ray.second_point()));
        return c.has_left() == c.is_directed_right() ? outward : outward.reversed();
      }
    }
    return spans::segment_between(to_point(c.source()), to_point(c.target()));
  }
}

template <class To>
To to_stock_circle_curve(const Curve& curve) {
  using Kernel = typename To::Kernel;
  using End = typename To::Point_2;
  require_bounded(curve);
  const Traits_curve<Kernel> c = curve;
  if constexpr (has<Fullness_of, To>) {
    if (c.is_full()) return To(c.supporting_circle());
    if (c.kind() == Curve::Kind::point) {
      return To(typename Kernel::Circle_2(from_point<typename Kernel::Point_2>(c.source())));
    }
  } else {
    spans::as_monotone(curve);  // Throws if it is not.
  }
  const End source = from_point<End>(c.source());
  const End target = from_point<End>(c.target());
  if (c.is_linear()) return To(c.supporting_line(), source, target);
  if constexpr (has<Fullness_of, To>) {
    return To(c.supporting_circle(), source, target);
  } else {
    return To(c.supporting_circle(), source, target, c.orientation());
  }
}

template <class To>
To from_curve(const Curve& curve) {
  if constexpr (std::is_same_v<To, Curve>) {
    return curve;
  } else if constexpr (std::is_base_of_v<Curve, To>) {
    return To(Traits_curve<typename To::Kernel>(curve));
  } else if constexpr (has<Span_of, To>) {
    return To(Traits_x_monotone_curve<typename To::Kernel>(curve));
  } else {
    static_assert(has<Circle_of, To>, "curves convert to Oscula's and the stock circle traits'");
    return to_stock_circle_curve<To>(curve);
  }
}

}  // namespace oscula::detail
