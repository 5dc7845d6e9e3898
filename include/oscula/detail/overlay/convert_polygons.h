// CGAL's polygons, to and from rings and shapes.
#pragma once

#include <iterator>
#include <utility>
#include <vector>

#include <oscula/Shape.h>
#include <oscula/detail/cgal/convert_curves.h>

namespace oscula::detail {

/// `General_polygon_2`, `Polygon_2`, their kinds with holes, and their sets.
template <class T>
using Curves_of = decltype(std::declval<const T&>().curves_begin());
template <class T>
using Corners_of = decltype(std::declval<const T&>().vertices_begin());
template <class T>
using Outer_boundary_of = std::decay_t<decltype(std::declval<const T&>().outer_boundary())>;
template <class T>
using Polygon_count_of = decltype(std::declval<const T&>().number_of_polygons_with_holes());
/// Region
template <class T>
using Outer_ring_of = decltype(std::declval<const T&>().outer);

/// A polygon with holes. Without an outer ring, it is the plane less the holes.
struct Holed_ring {
  Ring outer;
  std::vector<Ring> holes;
};

template <class From>
Ring to_ring(const From& polygon) {
  Ring ring;
  if constexpr (std::is_same_v<From, Ring>) {
    ring = polygon;
  } else if constexpr (has<Corners_of, From>) {
    for (auto e = polygon.edges_begin(); e != polygon.edges_end(); ++e) {
      if (!(*e).is_degenerate()) ring.push_back(to_curve(*e));
    }
  } else {
    for (auto c = polygon.curves_begin(); c != polygon.curves_end(); ++c) {
      ring.push_back(to_curve(*c));
    }
  }
  return ring;
}

template <class To>
To from_ring(const Ring& ring) {
  if constexpr (std::is_same_v<To, Ring>) {
    return ring;
  } else {
    To polygon;
    for (const Curve& curve : ring) {
      require_bounded(curve);
      const spans::Monotone_parts split = spans::make_monotone(curve);
      for (int k = 0; k < split.count; ++k) {
        const Monotone_curve& part = split.parts[k];
        const Span span{{part.support.get(), part.sense}, part.left.get(), part.right.get()};
        polygon.push_back(
            from_curve<typename To::X_monotone_curve_2>(spans::as_curve(span, part.heading)));
      }
    }
    return polygon;
  }
}

template <class From>
Holed_ring to_holed_ring(const From& polygon) {
  if constexpr (has<Outer_ring_of, From>) {
    for (const Curve& curve : polygon.outer) require_bounded(curve);
    return {polygon.outer, polygon.holes};
  } else if constexpr (has<Outer_boundary_of, From>) {
    Holed_ring outline{to_ring(polygon.outer_boundary()), {}};
    for (auto hole = polygon.holes_begin(); hole != polygon.holes_end(); ++hole) {
      outline.holes.push_back(to_ring(*hole));
    }
    return outline;
  } else {
    Ring ring = to_ring(polygon);
    if (ring.empty()) throw Error("an empty polygon has no outer boundary");
    return {std::move(ring), {}};
  }
}

template <class To>
To from_holed_ring(const Holed_ring& outline) {
  To polygon(from_ring<Outer_boundary_of<To>>(outline.outer));
  for (const Ring& hole : outline.holes) polygon.add_hole(from_ring<Outer_boundary_of<To>>(hole));
  return polygon;
}

template <class From>
Shape to_shape(const From& from) {
  if constexpr (has<Polygon_count_of, From>) {
    std::vector<typename From::Polygon_with_holes_2> polygons;
    from.polygons_with_holes(std::back_inserter(polygons));
    std::vector<Shape> shapes;
    shapes.reserve(polygons.size());
    for (const auto& polygon : polygons) shapes.push_back(to_shape(polygon));
    return Shape::collection(shapes);
  } else if constexpr (has<Outer_ring_of, From> || has<Outer_boundary_of, From>) {
    auto [outer, rings] = to_holed_ring(from);
    const bool is_unbounded = outer.empty();
    if (!is_unbounded) rings.insert(rings.begin(), std::move(outer));
    Shape enclosed = Shape::region(std::move(rings));
    if (!is_unbounded) return enclosed;
    Shape_data outside = Shape_access::data(enclosed);
    outside.parts.front().covers_corner = true;
    return Shape_access::shape(std::move(outside));
  } else {
    return Shape::region({to_ring(from)});
  }
}

}  // namespace oscula::detail
