// The traversal that the source files of Span_index share.
#pragma once

#include <oscula/detail/overlay/Span_index.h>

namespace oscula::detail {

template <class Any_tree, class Enters, class Visit>
void Span_index::search(Any_tree& tree, std::size_t level, std::size_t first, const Enters& enters,
                        const Visit& visit) {
  const Buffer<Box>& boxes = tree.levels[level];
  for (std::size_t i = first; i < std::min(first + fan_out, boxes.size()); ++i) {
    if (!enters(boxes[i])) continue;
    if (level != 0) {
      search(tree, level - 1, i * fan_out, enters, visit);
    } else if (tree.items[i] != 0) {
      visit(tree.items[i], boxes[i]);
    }
  }
}

template <class Enters, class Visit>
void Span_index::search(const Enters& enters, const Visit& visit) const {
  for (const Tree& tree : trees_) search(tree, tree.levels.size() - 1, 0, enters, visit);
}

}  // namespace oscula::detail
