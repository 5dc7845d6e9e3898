#include "implicit/plane/Box_tree.h"

#include <algorithm>

namespace oscula::detail::plane {
namespace {

bool has_axis(Axes axes, int axis) { return (axes >> axis & 1) != 0; }

}  // namespace

Box_tree::Box_tree(const Exact_box& box, Index curves, std::uint64_t seed)
    : axes_{Axis(box[0][0], box[0][1], 2 * seed + 1), Axis(box[1][0], box[1][1], 2 * seed + 2)},
      nodes_(1) {
  // Room that is never touched costs next to nothing, but each move to a larger array faults anew.
  constexpr std::size_t usual_nodes = 1 << 14;
  nodes_.reserve(usual_nodes);
  presences_.reserve(4 * usual_nodes);
  for (Index curve = 0; curve < curves; ++curve) presences_.push_back({curve});
  nodes_[0].presence_count = curves;
}

void Box_tree::split(Index node) {
  nodes_[node].state = Node::State::split;
  nodes_[node].first_child = nodes_.size();
  Node half = nodes_[node];
  const Axes axes = cuts[half.level++];
  half.parent = node;
  half.first_child = none;
  half.state = Node::State::open;
  std::array<Index, 2> first = half.intervals;
  std::array<Index, 2> count{1, 1};
  for (int axis = 0; axis < 2; ++axis) {
    if (!has_axis(axes, axis)) continue;
    first[axis] = axes_[axis].halve(first[axis]);
    count[axis] = 2;
  }
  for (Index j = 0; j < count[1]; ++j) {
    for (Index i = 0; i < count[0]; ++i) {
      half.intervals = {first[0] + i, first[1] + j};
      nodes_.push_back(half);
    }
  }
}

Index Box_tree::child(Index node, std::array<Index, 2> place) const {
  const Axes axes = cuts[nodes_[node].level];
  return nodes_[node].first_child + (axes == both_axes ? place[0] + 2 * place[1] : place[axes - 1]);
}

std::vector<Index> Box_tree::leaves() const {
  std::vector<Index> result;
  for (std::vector<Index> stack{0}; !stack.empty();) {
    const Index node = stack.back();
    stack.pop_back();
    if (nodes_[node].state != Node::State::split) {
      result.push_back(node);
      continue;
    }
    for (Index i = child_count(node); i-- > 0;) stack.push_back(nodes_[node].first_child + i);
  }
  return result;
}

Index Box_tree::neighbour(Index node, int side) const {
  const Index parent = nodes_[node].parent;
  if (parent == none) return none;
  const Axes axes = cuts[nodes_[parent].level];
  const Index rank = node - nodes_[parent].first_child;
  std::array<Index, 2> place{rank % 2, axes == both_axes ? rank / 2 : rank};
  const int axis = fixed_axis(side);
  const bool is_sibling = has_axis(axes, axis) && static_cast<int>(place[axis]) != end_of(side);
  const Index above = is_sibling ? parent : neighbour(parent, side);
  if (above == none || (!is_sibling && nodes_[above].state != Node::State::split)) return above;
  place[axis] = is_sibling ? end_of(side) : 1 - end_of(side);
  return child(above, place);
}

void Box_tree::set_presences(Index node, const std::vector<Presence>& presences) {
  nodes_[node].first_presence = presences_.size();
  nodes_[node].presence_count = presences.size();
  nodes_[node].has_curve = std::any_of(presences.begin(), presences.end(),
                                       [](const Presence& p) { return p.is_active; });
  presences_.insert(presences_.end(), presences.begin(), presences.end());
}

const Presence* Box_tree::find_active(Index node, Index curve) const {
  const Presence* first = presences_.data() + nodes_[node].first_presence;
  const Presence* last = first + nodes_[node].presence_count;
  const Presence* found =
      std::partition_point(first, last, [curve](const Presence& p) { return p.curve < curve; });
  return found != last && found->curve == curve && found->is_active ? found : nullptr;
}

void Box_tree::copy_signs(Index node, Signs& signs) const {
  for (; node != none; node = nodes_[node].parent) {
    for (Index i = 0; i < nodes_[node].presence_count; ++i) {
      const Presence& presence = presences_[nodes_[node].first_presence + i];
      if (!presence.is_active) signs[presence.curve] = presence.sign;
    }
  }
}

Point Box_tree::point_on_side(Index node, int side, const Rational& at) const {
  const int axis = fixed_axis(side);
  const Range near =
      axes_[axis].bounds<double>(nodes_[node].intervals[axis], end_of(side), double_bits);
  const Rational fixed =
      near.low() == near.high() ? Rational(near.low()) : Rational(exact(node, side));
  return axis == 0 ? Point(fixed, at) : Point(at, fixed);
}

int Box_tree::least_bits(Index node) const {
  const auto [x, y] = nodes_[node].intervals;
  return std::max(axes_[0].bits(x), axes_[1].bits(y));
}

}  // namespace oscula::detail::plane
