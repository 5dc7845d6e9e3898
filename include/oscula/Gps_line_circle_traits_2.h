// CGAL's Boolean set operations on polygons of segments and circular arcs.
//
//     using Traits = oscula::Gps_line_circle_traits_2<CGAL::Epeck>;
//     CGAL::General_polygon_set_2<Traits> set(first);
//     set.join(second);
#pragma once

#include <CGAL/Gps_traits_2.h>

#include <oscula/Arr_line_circle_traits_2.h>

namespace oscula {

/// Models `GeneralPolygonSetTraits_2`. Its points and curves are those of
/// `Arr_line_circle_traits_2`, and a polygon's curves must be bounded.
template <class Kernel, bool Filter = true>
class Gps_line_circle_traits_2
    : public CGAL::Gps_traits_2<Arr_line_circle_traits_2<Kernel, Filter>> {
 public:
  /// The parameter switches on a cache in the stock circle traits. These need none.
  Gps_line_circle_traits_2(bool /*use_cache*/ = false) {}
};

}  // namespace oscula
