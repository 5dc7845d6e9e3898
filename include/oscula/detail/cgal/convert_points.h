// The points of CGAL's kernels and traits, as Points.
#pragma once

#include <algorithm>
#include <iterator>
#include <type_traits>
#include <utility>
#include <vector>

#include <oscula/Point.h>
#include <oscula/detail/cgal/kernel_numbers.h>

namespace oscula::detail {

template <class T>
using X_of = decltype(std::declval<const T&>().x());

template <class From>
Point to_point(const From& p) {
  if constexpr (std::is_convertible_v<const From&, Point>) {
    return p;
  } else {
    return {to_root_number(p.x()), to_root_number(p.y())};
  }
}

template <class T>
using If_point = std::enable_if_t<std::is_convertible_v<const T&, Point> || has<X_of, T>, int>;
template <class Range>
using If_points = If_point<std::decay_t<decltype(*std::begin(std::declval<const Range&>()))>>;

template <class Range>
std::vector<Point> to_points(const Range& range) {
  std::vector<Point> points;
  std::transform(std::begin(range), std::end(range), std::back_inserter(points),
                 [](const auto& p) { return to_point(p); });
  return points;
}

}  // namespace oscula::detail
