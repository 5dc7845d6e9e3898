#include "approximate/Point_tree.h"

#include <algorithm>

#include <oscula/detail/support/parallel.h>

namespace oscula::detail {

Point_tree::Point_tree(const std::vector<Xy>& points) : points_(points), nodes_(points.size()) {
  for (std::uint32_t i = 0; i < nodes_.size(); ++i) nodes_[i].position = i;
  build(0, nodes_.size());
}

void Point_tree::build(std::size_t begin, std::size_t end) {
  if (begin == end) return;
  Node root{};
  for (std::size_t i = begin; i < end; ++i) root.box.add(box_of(points_[nodes_[i].position]));
  const double Xy::*axis = root.splits_x() ? &Xy::x : &Xy::y;
  const std::size_t middle = begin + (end - begin) / 2;
  std::nth_element(nodes_.begin() + begin, nodes_.begin() + middle, nodes_.begin() + end,
                   [&](const Node& a, const Node& b) {
                     return points_[a.position].*axis < points_[b.position].*axis;
                   });
  nodes_[middle].box = root.box;
  const auto build_half = [&](std::size_t half) {
    build(half == 0 ? begin : middle + 1, half == 0 ? middle : end);
  };
  if (end - begin > default_grain) return for_each_index(2, build_half, 1);
  build_half(0);
  build_half(1);
}

}  // namespace oscula::detail
