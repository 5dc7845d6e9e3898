// The tangency-aware order of the half-edges that leave a vertex.
//
// The first key is the direction of the tangent, counterclockwise from the positive x-axis, in
// [0, 2π). The second is the signed curvature f''·n / |f'|², where n is the unit normal on the
// left: 1/r for an arc that bends left, 0 for a line and -1/r for an arc that bends right. Both are
// compared exactly, and only overlapping curves tie in both.
//
// A "leg" below is a directed curve that leaves the vertex at its source. It is a half-edge handle
// (or an iterator or circulator), an `X_monotone_curve_2`, or a `Curve` that has a source.
#pragma once

#include <algorithm>
#include <type_traits>

#include <CGAL/Arr_enums.h>
#include <CGAL/enum.h>

#include <oscula/detail/cgal/Traits_x_monotone_curve.h>

namespace oscula {
namespace detail {

struct Leg {
  const Point_record* source;  ///< Null at infinity, as is `target`.
  const Point_record* target;
  Branch branch;

  Leg reversed() const { return {target, source, branch.reversed()}; }
};

inline Leg leg_along(const Span& span, bool rightward) {
  const Leg leg{span.left, span.right, span.branch};
  return rightward ? leg : leg.reversed();
}

template <class T>
using Halfedge_direction = decltype(std::declval<const T&>()->direction());

template <class Directed>
Leg leg_of(const Directed& directed) {
  if constexpr (has<Halfedge_direction, Directed>) {
    if (directed->is_fictitious())
      throw Error("a fictitious half-edge has no direction to compare");
    return leg_along(directed->curve().span(), directed->direction() == CGAL::ARR_LEFT_TO_RIGHT);
  } else if constexpr (std::is_base_of_v<Curve, Directed>) {
    if (directed.kind() == Curve::Kind::point) throw Error("a point has no direction to compare");
    return {directed.has_source() ? &Access::source(directed) : nullptr,
            directed.has_target() ? &Access::target(directed) : nullptr, Access::branch(directed)};
  } else {
    return leg_along(directed.span(), directed.is_directed_right());
  }
}

inline int compare_legs(const Leg& a, const Leg& b) {
  if (a.source == nullptr || b.source == nullptr || spans::compare_xy(*a.source, *b.source) != 0) {
    throw Error("curves can only be ordered around a finite point that both leave");
  }
  return spans::compare_departures(*a.source, a.branch, b.branch);
}

}  // namespace detail

/// SMALLER if `a` comes before `b`, and EQUAL if they overlap near the vertex.
/// \throws Error unless both leave the same finite point.
template <class Leg_a, class Leg_b>
CGAL::Comparison_result compare_around_source(const Leg_a& a, const Leg_b& b) {
  return static_cast<CGAL::Comparison_result>(
      detail::compare_legs(detail::leg_of(a), detail::leg_of(b)));
}

/// Sorts legs that leave one point counterclockwise. Overlapping ones keep their order.
template <class Iterator>
void sort_fan(Iterator first, Iterator last) {
  std::stable_sort(first, last, [](const auto& a, const auto& b) {
    return compare_around_source(a, b) == CGAL::SMALLER;
  });
}

/// The leg of [first, last), in any order, that follows `arriving` around the face on its left: the
/// first one clockwise from the way back. The way back itself comes last, as at the tip of an
/// antenna. Returns `last` for an empty range.
/// \throws Error unless every leg leaves the finite target of `arriving`.
template <class Arriving, class Iterator>
Iterator successor(const Arriving& arriving, Iterator first, Iterator last) {
  const detail::Leg back = detail::leg_of(arriving).reversed();
  Iterator best = last;
  bool best_is_before = false;
  for (; first != last; ++first) {
    const detail::Leg leg = detail::leg_of(*first);
    const bool is_before = detail::compare_legs(leg, back) < 0;
    if (best == last ||
        (is_before == best_is_before ? detail::compare_legs(leg, detail::leg_of(*best)) > 0
                                     : is_before)) {
      best = first;
      best_is_before = is_before;
    }
  }
  return best;
}

}  // namespace oscula
