#include "implicit/plane/Box_tree.h"

#include <algorithm>

namespace oscula::detail::plane {
namespace {

bool has_axis(Axes axes, int axis) { return (axes >> axis & 1) != 0; }

}  // namespace

Box_tree::Box_tree(const Exact_box& box, Index curves, std::uint64_t seed)
    : axes_{Axis(box[0][0], box[0][1], 2 * seed + 1), Axis(box[1][0], box[1][1], 2 * seed + 2)},
      cells_(1) {
  // Room that is never touched costs next to nothing, but each move to a larger array faults anew.
  constexpr std::size_t usual_cells = 1 << 14;
  cells_.reserve(usual_cells);
  presences_.reserve(4 * usual_cells);
  for (Index curve = 0; curve < curves; ++curve) presences_.push_back({curve});
  cells_[0].presence_count = curves;
}

void Box_tree::split(Index cell) {
  cells_[cell].state = Cell::State::split;
  cells_[cell].first_child = cells_.size();
  Cell half = cells_[cell];
  const Axes axes = cuts[half.level++];
  half.parent = cell;
  half.first_child = none;
  half.state = Cell::State::open;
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
      cells_.push_back(half);
    }
  }
}

Index Box_tree::child(Index cell, std::array<Index, 2> place) const {
  const Axes axes = cuts[cells_[cell].level];
  return cells_[cell].first_child + (axes == both_axes ? place[0] + 2 * place[1] : place[axes - 1]);
}

std::vector<Index> Box_tree::leaves() const {
  std::vector<Index> result;
  for (std::vector<Index> stack{0}; !stack.empty();) {
    const Index cell = stack.back();
    stack.pop_back();
    if (cells_[cell].state != Cell::State::split) {
      result.push_back(cell);
      continue;
    }
    for (Index i = child_count(cell); i-- > 0;) stack.push_back(cells_[cell].first_child + i);
  }
  return result;
}

Index Box_tree::neighbour(Index cell, int side) const {
  const Index parent = cells_[cell].parent;
  if (parent == none) return none;
  const Axes axes = cuts[cells_[parent].level];
  const Index rank = cell - cells_[parent].first_child;
  std::array<Index, 2> place{rank % 2, axes == both_axes ? rank / 2 : rank};
  const int axis = fixed_axis(side);
  const bool is_sibling = has_axis(axes, axis) && static_cast<int>(place[axis]) != end_of(side);
  const Index above = is_sibling ? parent : neighbour(parent, side);
  if (above == none || (!is_sibling && cells_[above].state != Cell::State::split)) return above;
  place[axis] = is_sibling ? end_of(side) : 1 - end_of(side);
  return child(above, place);
}

void Box_tree::set_presences(Index cell, const std::vector<Presence>& presences) {
  cells_[cell].first_presence = presences_.size();
  cells_[cell].presence_count = presences.size();
  cells_[cell].has_curve = std::any_of(presences.begin(), presences.end(),
                                       [](const Presence& p) { return p.is_active; });
  presences_.insert(presences_.end(), presences.begin(), presences.end());
}

const Presence* Box_tree::find_active(Index cell, Index curve) const {
  const Presence* first = presences_.data() + cells_[cell].first_presence;
  const Presence* last = first + cells_[cell].presence_count;
  const Presence* found =
      std::partition_point(first, last, [curve](const Presence& p) { return p.curve < curve; });
  return found != last && found->curve == curve && found->is_active ? found : nullptr;
}

void Box_tree::copy_signs(Index cell, Signs& signs) const {
  for (; cell != none; cell = cells_[cell].parent) {
    for (Index i = 0; i < cells_[cell].presence_count; ++i) {
      const Presence& presence = presences_[cells_[cell].first_presence + i];
      if (!presence.is_active) signs[presence.curve] = presence.sign;
    }
  }
}

Point Box_tree::point_on_side(Index cell, int side, const Rational& at) const {
  const int axis = fixed_axis(side);
  const Range near =
      axes_[axis].bounds<double>(cells_[cell].intervals[axis], end_of(side), double_bits);
  const Rational fixed = near.low == near.high ? Rational(near.low) : Rational(exact(cell, side));
  return axis == 0 ? Point(fixed, at) : Point(at, fixed);
}

int Box_tree::least_bits(Index cell) const {
  const auto [x, y] = cells_[cell].intervals;
  return std::max(axes_[0].bits(x), axes_[1].bits(y));
}

}  // namespace oscula::detail::plane
