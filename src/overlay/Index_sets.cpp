#include "overlay/Index_sets.h"

#include "topology/limits.h"

namespace oscula::detail {

Index Index_sets::without(Index set, Index member) {
  const Node node = nodes_[set];
  if (set == empty || !node.spans(member)) return set;
  if (node.is_leaf()) return leaf(member, node.low & ~bit_of(member));
  return node.is_high(member) ? branch(node, node.low, without(node.high, member))
                              : branch(node, without(node.low, member), node.high);
}

Index Index_sets::unite(Index a, Index b) {
  if (a == b || b == empty) return a;
  if (a == empty) return b;
  if (nodes_[a].level < nodes_[b].level) std::swap(a, b);
  const Node wide = nodes_[a];
  const Node narrow = nodes_[b];
  if (!wide.spans(narrow.base)) {
    const auto level = static_cast<Index>(32 - __builtin_clz(wide.base ^ narrow.base));
    const auto base = static_cast<Index>(std::uint64_t{wide.base} >> level << level);
    return wide.base < narrow.base ? intern({base, level, a, b}) : intern({base, level, b, a});
  }
  if (wide.is_leaf()) return leaf(wide.base, wide.low | narrow.low);
  if (wide.level == narrow.level) {
    const Index low = unite(wide.low, narrow.low);
    return branch(wide, low, unite(wide.high, narrow.high));
  }
  return wide.is_high(narrow.base) ? branch(wide, wide.low, unite(wide.high, b))
                                   : branch(wide, unite(wide.low, b), wide.high);
}

Index Index_sets::intersect(Index a, Index b) {
  if (a == b) return a;
  if (a == empty || b == empty) return empty;
  if (nodes_[a].level < nodes_[b].level) std::swap(a, b);
  const Node wide = nodes_[a];
  const Node narrow = nodes_[b];
  if (!wide.spans(narrow.base)) return empty;
  if (wide.is_leaf()) return leaf(wide.base, wide.low & narrow.low);
  if (wide.level != narrow.level)
    return intersect(wide.is_high(narrow.base) ? wide.high : wide.low, b);
  const Index low = intersect(wide.low, narrow.low);
  return branch(wide, low, intersect(wide.high, narrow.high));
}

bool Index_sets::contains(Index set, Index member) const {
  const Node* node = &nodes_[set];
  while (!node->is_leaf()) node = &nodes_[node->is_high(member) ? node->high : node->low];
  return node->spans(member) && (node->low & bit_of(member)) != 0;
}

std::vector<Index> Index_sets::members(Index set) const {
  std::vector<Index> result;
  for_each_member(set, 0, none, [&result](Index member) { result.push_back(member); });
  return result;
}

Index Index_sets::copy_from(const Index_sets& other, Index set, std::vector<Index>& names) {
  names.resize(other.size(), empty);
  if (set == empty || names[set] != empty) return names[set];
  Node node = other.nodes_[set];
  if (!node.is_leaf()) {
    node.low = copy_from(other, node.low, names);
    node.high = copy_from(other, node.high, names);
  }
  return names[set] = intern(node);
}

Index Index_sets::branch(const Node& like, Index low, Index high) {
  if (low == empty || high == empty) return low != empty ? low : high;
  return intern({like.base, like.level, low, high});
}

std::size_t Index_sets::slot_of(const Node& node) const {
  constexpr std::uint64_t odd = 0x9e3779b97f4a7c15U;
  const std::uint64_t hash =
      ((std::uint64_t{node.low} << 32 | node.high) ^ (node.base * odd)) * odd;
  std::size_t slot = hash >> (__builtin_clzll(table_.size()) + 1);
  for (;; slot = (slot + 1) & (table_.size() - 1)) {
    const Node& held = nodes_[table_[slot]];
    if (table_[slot] == empty || (held.low == node.low && held.high == node.high &&
                                  held.base == node.base && held.level == node.level)) {
      return slot;
    }
  }
}

Index Index_sets::intern(const Node& node) {
  const std::size_t slot = slot_of(node);
  if (table_[slot] != empty) return table_[slot];
  check_index_range(nodes_.size());
  const auto name = static_cast<Index>(nodes_.size());
  const Index count = node.is_leaf() ? __builtin_popcount(node.low)
                                     : nodes_[node.low].count + nodes_[node.high].count;
  nodes_.push_back({node.base, node.level, node.low, node.high, count});
  table_[slot] = name;
  if (2 * nodes_.size() > table_.size()) {
    table_.assign(2 * table_.size(), empty);
    for (Index i = 1; i <= name; ++i) table_[slot_of(nodes_[i])] = i;
  }
  return name;
}

}  // namespace oscula::detail
