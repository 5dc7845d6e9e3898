// The frame: the edges without curves that CGAL keeps at infinity.
#pragma once

#include <type_traits>

#include <CGAL/Arr_tags.h>

namespace oscula::detail {

/// False for traits that take only bounded curves.
template <class Arrangement>
constexpr bool has_frame =
    std::is_same_v<typename Arrangement::Geometry_traits_2::Left_side_category,
                   CGAL::Arr_open_side_tag>;

/// Chooses the half-edge that stands for a linked vertex at infinity. CGAL's trapezoidal map finds
/// an uncut line only if it comes last around its ends.
template <class Vertex>
void put_curve_last(Vertex* vertex) {
  auto* h = vertex->halfedge();
  for (int degree = 0; degree < 3; ++degree) {
    auto* following = h->next()->opposite();
    if (!h->has_null_curve()) vertex->set_halfedge(following);
    h = following;
  }
}

}  // namespace oscula::detail
