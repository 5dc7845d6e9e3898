#pragma once

#include <vector>

#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

/// Immutable sets of indices that share their structure, as hash-consed Patricia trees.
///
/// A set is named by an Index, and equal sets have equal names. A set that differs from another in
/// one member adds a logarithmic number of nodes, so the labels of all faces take far less than
/// faces times features.
class Index_sets {
 public:
  static constexpr Index empty = 0;

  Index_sets() {
    nodes_.reserve(first_capacity);
    nodes_.push_back({0, leaf_level, 0, 0});
  }

  Index with(Index set, Index member) { return unite(set, leaf(member, bit_of(member))); }
  Index without(Index set, Index member);
  Index unite(Index a, Index b);
  Index intersect(Index a, Index b);

  std::size_t count(Index set) const { return nodes_[set].count; }
  bool contains(Index set, Index member) const;
  /// In ascending order.
  std::vector<Index> members(Index set) const;
  /// Visits the members from `first` up to `last`, in ascending order.
  template <class Visit>
  void for_each_member(Index set, Index first, Index last, const Visit& visit) const {
    const Node node = nodes_[set];
    if (node.base >= last || node.base + (std::uint64_t{1} << node.level) <= first) return;
    if (!node.is_leaf()) {
      for_each_member(node.low, first, last, visit);
      return for_each_member(node.high, first, last, visit);
    }
    for (Index bits = node.low; bits != 0; bits &= bits - 1) {
      if (const Index member = node.base + __builtin_ctz(bits); member >= first && member < last)
        visit(member);
    }
  }

  /// Every name is below this.
  std::size_t size() const { return nodes_.size(); }
  /// The name here of a set of `other`. `names` remembers earlier copies, and starts empty.
  Index copy_from(const Index_sets& other, Index set, std::vector<Index>& names);

 private:
  /// Holds the members that agree with `base` in all but the last `level` bits. A leaf has them as
  /// bits in `low`; a branch has two non-empty halves.
  struct Node {
    Index base;
    Index level;
    Index low;
    Index high;
    Index count = 0;  ///< Of its members; set by `intern`.

    bool is_leaf() const { return level == leaf_level; }
    bool spans(Index member) const { return (std::uint64_t{member ^ base} >> level) == 0; }
    bool is_high(Index member) const { return ((member >> (level - 1)) & 1) != 0; }
  };
  static constexpr Index leaf_level = 5;
  static Index bit_of(Index member) { return Index{1} << (member % 32); }

  Index leaf(Index member, Index bits) {
    return bits == 0 ? empty : intern({member / 32 * 32, leaf_level, bits, 0});
  }
  Index branch(const Node& like, Index low, Index high);
  Index intern(const Node& node);
  std::size_t slot_of(const Node& node) const;

  Buffer<Node> nodes_;
  Buffer<Index> table_ = Buffer<Index>(16, empty);  ///< Open addressing, half full at most.
};

}  // namespace oscula::detail
