// The tree of smaller boxes, its nodes, into which the box is split, and what is proved about the
// curves in each.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <oscula/implicit/Implicit_arrangement.h>

#include "implicit/plane/Axis.h"

namespace oscula::detail::plane {

/// Side 2 × axis + end of a node is where that coordinate is lowest (end 0) or highest: left,
/// right, bottom, top.
constexpr int fixed_axis(int side) { return side / 2; }
constexpr int running_axis(int side) { return 1 - side / 2; }
constexpr int end_of(int side) { return side % 2; }
constexpr int opposite(int side) { return side ^ 1; }
/// Whether its running coordinate increases counterclockwise around the node.
constexpr bool runs_counterclockwise(int side) { return side == 1 || side == 2; }

/// Bit i is set if axis i is cut.
using Axes = std::uint8_t;
constexpr Axes both_axes = 3;

/// One function on one closed node.
struct Presence {
  Index curve;
  bool is_active = true;               ///< Its curve may meet the node.
  Sign sign = Sign::undefined;         ///< On all the node, if it is not active.
  std::array<std::int8_t, 2> slope{};  ///< The signs of its partial derivatives; 0 if not known.
};

enum class Contact : std::uint8_t {
  apart,            ///< No two curves meet in the node.
  once,             ///< It has two curves, one arc of each at most, that cross at most once.
  once_by_partner,  ///< The same, proved with `Equations::partner` in place of the second.
};

/// One closed box of the tree.
struct Node {
  enum class State : std::uint8_t { open, split, resolved, unresolved };

  std::array<Index, 2> intervals{};
  Index parent = none;
  Index first_child = none;
  Index first_presence = 0;  ///< Of the functions that were active in the parent, in their order.
  Index presence_count = 0;
  std::uint32_t cost = 1;  ///< Of examining it, or at first its parent.
  int bits = double_bits;  ///< The precision which that took.
  std::uint16_t level = 0;
  State state = State::open;
  bool has_curve = true;  ///< Some function is active in it.
  Contact contact = Contact::apart;
};

/// A quadtree, except that a whole level may be cut across one axis only. Node 0 is the root.
class Box_tree {
 public:
  Box_tree(const Exact_box& box, Index curves, std::uint64_t seed);

  Node& operator[](Index node) { return nodes_[node]; }
  const Node& operator[](Index node) const { return nodes_[node]; }
  Index size() const { return nodes_.size(); }

  /// How the nodes of each level are cut. A level needs its entry before any of them is split.
  std::vector<Axes> cuts;
  void split(Index node);
  /// \pre It has been split.
  Index child_count(Index node) const { return cuts[nodes_[node].level] == both_axes ? 4 : 2; }
  /// Those below an unresolved node do not count.
  std::vector<Index> leaves() const;
  /// The node of the same level across that side, or else the larger leaf there; `none` outside.
  Index neighbour(Index node, int side) const;
  bool is_outer_side(Index node, int side) const {
    return axes_[fixed_axis(side)].is_outermost(nodes_[node].intervals[fixed_axis(side)],
                                                end_of(side));
  }

  void set_presences(Index node, const std::vector<Presence>& presences);
  template <class Visit>
  void for_each_active(Index node, const Visit& visit) const {
    for (Index i = 0; i < nodes_[node].presence_count; ++i) {
      const Presence& presence = presences_[nodes_[node].first_presence + i];
      if (presence.is_active) visit(presence);
    }
  }
  /// Null if the curve is not active there.
  const Presence* find_active(Index node, Index curve) const;
  /// Writes the signs of the functions that are not active there.
  void copy_signs(Index node, Signs& signs) const;

  /// The precision that the node's coordinates call for.
  int least_bits(Index node) const;
  mpq_class exact(Index node, int side) const {
    return axes_[fixed_axis(side)].exact(nodes_[node].intervals[fixed_axis(side)], end_of(side));
  }
  Exact_box exact(Index node) const {
    return {{{exact(node, 0), exact(node, 1)}, {exact(node, 2), exact(node, 3)}}};
  }
  /// The point of that side with the given running coordinate.
  Point point_on_side(Index node, int side, const Rational& at) const;
  /// Encloses the fixed coordinate of each side.
  template <class Number>
  std::array<Bounds<Number>, 4> sides(Index node, int bits) const {
    const auto [x, y] = nodes_[node].intervals;
    return {axes_[0].bounds<Number>(x, 0, bits), axes_[0].bounds<Number>(x, 1, bits),
            axes_[1].bounds<Number>(y, 0, bits), axes_[1].bounds<Number>(y, 1, bits)};
  }

 private:
  Index child(Index node, std::array<Index, 2> place) const;

  std::array<Axis, 2> axes_;
  std::vector<Node> nodes_;
  std::vector<Presence> presences_;
};

template <class B>
std::array<B, 2> box_between(const std::array<B, 4>& sides) {
  return {hull(sides[0], sides[1]), hull(sides[2], sides[3])};
}

}  // namespace oscula::detail::plane
