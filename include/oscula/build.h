// Builds a `CGAL::Arrangement_2` on all cores.
//
//     std::vector<oscula::Curve> curves = {oscula::Curve::circle({0, 0}, 5),
//                                          oscula::Curve::line({0, 3}, {1, 3})};
//     oscula::Arrangement arrangement;
//     oscula::build(arrangement, curves.begin(), curves.end());
#pragma once

#include <cstddef>
#include <deque>
#include <iterator>
#include <type_traits>
#include <vector>

#include <oscula/Arr_line_circle_traits_2.h>
#include <oscula/Build_options.h>
#include <oscula/detail/cgal/build_into.h>
#include <oscula/detail/support/call.h>

namespace oscula {
namespace detail {

template <class Any_curve>
inline constexpr bool is_plain_curve = false;
template <class Kernel>
inline constexpr bool is_plain_curve<Traits_x_monotone_curve<Kernel>> = true;

/// Whether the edges hold Oscula's curves, and no data that the builder could not supply.
template <class Arrangement>
constexpr bool is_buildable =
    is_plain_curve<typename Arrangement::Topology_traits::X_monotone_curve_2>;

/// Lists a range as curves. Those that are not there to point at are made, and kept in `made`.
template <class Traits, class Iterator>
Curve_list list_curves(Iterator first, Iterator last, std::deque<Curve>& made) {
  using Item = std::decay_t<decltype(*first)>;
  constexpr bool stays =
      std::is_lvalue_reference_v<decltype(*first)> &&
      std::is_base_of_v<std::forward_iterator_tag,
                        typename std::iterator_traits<Iterator>::iterator_category>;
  Curve_list curves;
  if constexpr (stays) curves.reserve(static_cast<std::size_t>(std::distance(first, last)));
  for (; first != last; ++first) {
    if constexpr (stays && std::is_base_of_v<Curve, Item>) {
      curves.push_back(&*first);
    } else if constexpr (std::is_base_of_v<typename Traits::X_monotone_curve_2, Item>) {
      curves.push_back(&made.emplace_back((*first).curve()));
    } else if constexpr (std::is_convertible_v<Item, typename Traits::Point_2>) {
      curves.push_back(&made.emplace_back(Curve::point(typename Traits::Point_2(*first))));
    } else {
      curves.push_back(&made.emplace_back(typename Traits::Curve_2(*first)));
    }
  }
  return curves;
}

/// Builds, and then calls `finish(subdivision, filler, number of curves in the range)`.
template <class Arrangement, class Iterator, class Finish>
void build(Arrangement& arrangement, Iterator first, Iterator last, const Build_options& options,
           const Finish& finish) {
  using Traits = typename Arrangement::Geometry_traits_2;
  static_assert(is_buildable<Arrangement>,
                "oscula::build needs an Arrangement_2 over Oscula's traits, without history or "
                "curve data; use CGAL::insert, or oscula::build_with_origins on a plain one");
  std::deque<Curve> made;
  Curve_list curves = list_curves<Traits>(first, last, made);
  if constexpr (!has_frame<Arrangement>) {
    for (const Curve* curve : curves) require_bounded(*curve);
  }
  const std::size_t given = curves.size();
  build_into<Arrangement>(arrangement, curves, options,
                          [&](const Subdivision& s, const Dcel_filler<Arrangement>& filler) {
                            finish(s, filler, given);
                          });
}

}  // namespace detail

/// Adds the curves in [first, last) to the arrangement, with the same result as `CGAL::insert`.
///
/// The arrangement may have any DCEL. The range may hold curves, x-monotone curves, points, or the
/// kernel's points, segments, rays, lines and circles. What the arrangement held stays, with its
/// handles and data; an edge or face that is split lives on as one of its parts. Observers see one
/// global change, during which they are detached and attached again.
///
/// After any exception the arrangement is as it was, with its handles and data. Only if memory runs
/// out both while the DCEL is being filled and again while that is undone, is it left empty.
template <class Arrangement, class Iterator>
void build(Arrangement& arrangement, Iterator first, Iterator last,
           const Build_options& options = {}) {
  detail::build(arrangement, first, last, options, [](const auto&... /*unused*/) {});
}

/// Like `build`, and then calls `report(halfedge, origins)` once for each edge, on this thread.
///
/// The `Halfedge_handle` points from left to right. `origins` is a `const
/// std::vector<std::size_t>&` with the ascending positions in the range of the curves on which the
/// edge lies. It is empty for an edge that only the arrangement's earlier content gave.
/// If `report` throws, the new curves are taken out again.
template <class Arrangement, class Iterator, class Report>
void build_with_origins(Arrangement& arrangement, Iterator first, Iterator last, Report&& report,
                        const Build_options& options = {}) {
  const auto finish = [&report](const detail::Subdivision& s, const auto& records,
                                std::size_t given) {
    const detail::Index_lists pieces_on = detail::pieces_by_edge(s);
    std::vector<std::size_t> origins;
    for (detail::Index edge = 0; edge < s.edges.size(); ++edge) {
      if (s.edges[edge].is_frame()) continue;
      origins.clear();
      for (const detail::Index piece : pieces_on[edge]) {
        if (s.pieces[piece].curve < given) origins.push_back(s.pieces[piece].curve);
      }
      detail::call_with(
          report, typename Arrangement::Halfedge_handle(records.halfedges[detail::rightward(edge)]),
          origins);
    }
  };
  detail::build(arrangement, first, last, options, finish);
}

}  // namespace oscula
