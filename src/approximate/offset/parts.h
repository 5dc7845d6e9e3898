// Taking shapes apart, and putting them together.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include <oscula/Shape.h>

namespace oscula::detail::offsetting {

/// Calls `visit(part, first curve, end of its curves)`.
template <class Visit>
void for_each_part(const Shape& shape, const Visit& visit) {
  const Shape_data& data = Shape_access::data(shape);
  std::size_t start = 0;
  for (const Shape_part& part : data.parts) {
    visit(part, data.curves.begin() + start, data.curves.begin() + part.end);
    start = part.end;
  }
}

/// Either the paths and points, or all the rest.
inline Shape parts_of(const Shape& shape, bool are_strokes) {
  const auto is_chosen = [&](const Shape_part& part) {
    return (part.role == Shape_part::Role::stroke) == are_strokes;
  };
  const std::vector<Shape_part>& parts = Shape_access::data(shape).parts;
  if (std::all_of(parts.begin(), parts.end(), is_chosen)) return shape;
  Shape_data data;
  for_each_part(shape, [&](const Shape_part& part, auto first, auto last) {
    if (!is_chosen(part)) return;
    data.curves.insert(data.curves.end(), first, last);
    data.parts.push_back({data.curves.size(), part.role, part.covers_corner});
  });
  return Shape_access::shape(std::move(data));
}
inline Shape regions_of(const Shape& shape) { return parts_of(shape, false); }
inline Shape strokes_of(const Shape& shape) { return parts_of(shape, true); }

/// Where closed curves wind a positive number of times, counting from 1 if it is unbounded.
inline Shape wound_by(std::vector<Curve> curves, bool is_unbounded) {
  const Shape_part part{curves.size(), Shape_part::Role::positive, is_unbounded};
  return Shape_access::shape({std::move(curves), {part}});
}

inline void reverse(std::vector<Curve>& chain) {
  std::reverse(chain.begin(), chain.end());
  for (Curve& curve : chain) curve = curve.reversed();
}

}  // namespace oscula::detail::offsetting
