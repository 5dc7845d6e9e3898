// Small helpers for tests on arrangements of any traits.
#pragma once

#include <string>
#include <vector>

#include <oscula/Arrangement.h>
#include <oscula/build.h>

#include "support/describe.h"
#include "support/sketch.h"

namespace oscula::test {

inline std::vector<Traits::Curve_2> traits_curves(const Sketch& sketch) {
  const std::vector<Curve> curves = to_curves(sketch);
  return {curves.begin(), curves.end()};
}

template <class Any_arrangement = Arrangement>
Any_arrangement built(const Sketch& sketch) {
  const std::vector<Curve> curves = to_curves(sketch);
  Any_arrangement arrangement;
  build(arrangement, curves.begin(), curves.end());
  return arrangement;
}

inline Sketch joined(Sketch first, const Sketch& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

template <class Any_traits>
std::vector<typename Any_traits::X_monotone_curve_2> pieces_of(
    const typename Any_traits::Curve_2& curve) {
  using Piece = typename Any_traits::X_monotone_curve_2;
  std::vector<detail::Variant<typename Any_traits::Point_2, Piece>> parts;
  Any_traits().make_x_monotone_2_object()(curve, std::back_inserter(parts));
  std::vector<Piece> pieces;
  for (const auto& part : parts) {
    if (const auto* piece = detail::get_if<Piece>(part)) pieces.push_back(*piece);
  }
  return pieces;
}

/// The positions of the curves on which an edge lies, by brute force.
inline std::vector<int> curves_along(const Traits::X_monotone_curve_2& edge,
                                     const std::vector<Traits::Curve_2>& curves) {
  std::vector<int> positions;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    for (const auto& piece : pieces_of<Traits>(curves[i])) {
      if (detail::spans::intersect(piece.span(), edge.span()).overlaps) {
        positions.push_back(static_cast<int>(i));
      }
    }
  }
  return positions;
}

/// A located vertex, edge or face, as an address. Twins give the same.
template <class Any_arrangement, class Location>
const void* feature(const Location& location) {
  using A = Any_arrangement;
  if (const auto* v = detail::get_if<typename A::Vertex_const_handle>(location)) return &**v;
  if (const auto* f = detail::get_if<typename A::Face_const_handle>(location)) return &**f;
  return &(*detail::get_if<typename A::Halfedge_const_handle>(location))->curve();
}

}  // namespace oscula::test
