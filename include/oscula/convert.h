// Exact conversions between CGAL's types and Oscula's.
//
//     auto curve = oscula::convert<oscula::Curve>(stock_curve);
//     auto shape = oscula::convert<oscula::Shape>(CGAL::approximated_offset_2(polygon, 1, 1e-6));
//     oscula::convert(stock_arrangement, arrangement);
//
// Types are told apart by their members, so this header includes none of the stock traits. Only a
// target whose kernel computes in floating point gets rounded values.
#pragma once

#include <vector>

#include <oscula/build.h>
#include <oscula/detail/cgal/build_anew.h>
#include <oscula/detail/overlay/convert_polygons.h>

namespace oscula {

/// The same points and direction, as a `To`.
///
/// - A point of Oscula, of the stock circle traits or of a kernel becomes any of these.
/// - A curve or x-monotone curve of Oscula or of the stock circle, segment or linear traits becomes
///   one of Oscula or of the stock circle traits.
/// - A `Polygon_2`, `General_polygon_2` or Ring becomes a `General_polygon_2` or a Ring.
/// - These, their kinds with holes, or a Region become a `General_polygon_with_holes_2` or a Shape.
/// - A `Polygon_set_2` or `General_polygon_set_2` becomes a Shape.
///
/// \throws Error if `To` cannot hold the value, such as a ray for the stock circle traits.
template <class To, class From>
To convert(const From& from) {
  if constexpr (std::is_same_v<To, Shape>) {
    return detail::to_shape(from);
  } else if constexpr (detail::has<detail::Outer_boundary_of, To>) {
    return detail::from_holed_ring<To>(detail::to_holed_ring(from));
  } else if constexpr (std::is_same_v<To, Ring> || detail::has<detail::Curves_of, To>) {
    return detail::from_ring<To>(detail::to_ring(from));
  } else if constexpr (std::is_base_of_v<Point, To> || detail::has<detail::X_of, To>) {
    return detail::from_point<To>(detail::to_point(from));
  } else {
    return detail::from_curve<To>(detail::to_curve(from));
  }
}

/// Replaces the content of `to` with the vertices, edges and faces of `from`, without their data or
/// history. Each may be on any traits whose curves convert; `to` must have no history.
///
/// \throws Error if `to` cannot hold a curve, and then leaves it unchanged.
template <class From_arrangement, class To_arrangement>
void convert(const From_arrangement& from, To_arrangement& to) {
  using Point_2 = typename To_arrangement::Point_2;
  using Topology = typename To_arrangement::Topology_traits;
  using X_monotone_curve_2 = typename To_arrangement::X_monotone_curve_2;
  static_assert(std::is_same_v<X_monotone_curve_2, typename Topology::X_monotone_curve_2>,
                "an arrangement with history is filled by CGAL::insert, from converted curves");
  std::vector<Curve> curves;
  for (auto e = from.edges_begin(); e != from.edges_end(); ++e) {
    curves.push_back(detail::to_curve(e->curve()));
    if (!detail::has_frame<To_arrangement>) detail::require_bounded(curves.back());
  }
  for (auto v = from.vertices_begin(); v != from.vertices_end(); ++v) {
    if (v->is_isolated()) curves.push_back(Curve::point(detail::to_point(v->point())));
  }

  if constexpr (detail::is_buildable<To_arrangement>) {
    detail::build_anew(to, curves, {}, [](const auto&... /*unused*/) {});
  } else {
    std::vector<X_monotone_curve_2> edges;
    std::vector<Point_2> points;
    for (const Curve& curve : curves) {
      if (curve.kind() == Curve::Kind::point) {
        points.push_back(detail::from_point<Point_2>(curve.source()));
      } else {
        edges.push_back(detail::from_curve<X_monotone_curve_2>(curve));
      }
    }
    to.clear();
    CGAL::non_intersecting_insert_empty(to, edges.begin(), edges.end(), points.begin(),
                                        points.end());
  }
}

}  // namespace oscula
