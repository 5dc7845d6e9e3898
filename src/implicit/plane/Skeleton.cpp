#include "implicit/plane/Skeleton.h"

#include <algorithm>
#include <numeric>

#include "implicit/plane/examine.h"

namespace oscula::detail::plane {

Skeleton::Skeleton(Box_tree& tree, const Equations& equations, const Precise& level, Budget& budget)
    : tree_(tree), equations_(equations), seams_(list_seams(tree)) {
  for (int i = 0; i < 4; ++i) corners_[i] = {equations.box[0][i % 2], equations.box[1][i / 2]};
  solve_seams(level, budget);
  index_seams();
}

void Skeleton::solve_seams(const Precise& level, Budget& budget) {
  std::vector<Seam*> crossed;
  for (Seam& seam : seams_) {
    if (may_have_roots(tree_, seam)) crossed.push_back(&seam);
  }
  roots_.reserve(crossed.size());
  Phase phase("ordering curves", crossed.size());
  budget.run(
      phase, crossed.size(),
      [&](std::size_t i) { return std::size_t{2} * tree_[crossed[i]->node].cost; },
      [&](std::size_t i, Workspace& workspace) {
        return solve_seam(tree_, *crossed[i], level, workspace);
      },
      [&](std::size_t i, std::optional<Seam_roots> roots, std::size_t /*cost*/) {
        if (!roots) return;
        crossed[i]->roots = roots_.size();
        roots_.push_back(std::move(*roots));
      });
  for (const Seam* seam : crossed) {
    if (seam->roots != none) continue;
    withdraw(seam->node);
    withdraw(seam->other);
  }
}

void Skeleton::index_seams() {
  const auto for_each_use = [this](const auto& visit) {
    for (Index i = 0; i < seams_.size(); ++i) {
      const Seam_roots* found = roots_of(seams_[i]);
      if (found == nullptr || found->roots.empty()) continue;
      visit(seams_[i].node, i);
      if (seams_[i].other != none) visit(seams_[i].other, i);
    }
  };
  starts_.assign(tree_.size() + 1, 0);
  for_each_use([this](Index node, Index /*seam*/) { ++starts_[node]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  seams_of_.resize(starts_.back());
  for_each_use([this](Index node, Index seam) { seams_of_[--starts_[node]] = seam; });
}

void Skeleton::withdraw(Index node) {
  if (!is_resolved(node)) return;
  tree_[node].state = Node::State::unresolved;
  has_withdrawn_ = true;
}

std::vector<Index> Skeleton::visited_leaves() const {
  std::vector<Index> result;
  for (const Index node : tree_.leaves()) {
    if (is_resolved(node) && (starts_[node] != starts_[node + 1] || curve_at_corner(node))) {
      result.push_back(node);
    }
  }
  return result;
}

std::optional<std::pair<Presence, int>> Skeleton::curve_at_corner(Index node) const {
  std::optional<std::pair<Presence, int>> result;
  tree_.for_each_active(node, [&](const Presence& p) {
    const int corner = corner_on_curve(tree_, node, equations_, p.curve);
    if (corner >= 0) result = {p, corner};
  });
  return result;
}

std::optional<Port> Skeleton::touched_corner(Index node) const {
  const auto found = curve_at_corner(node);
  if (!found || leads_inwards(found->second, found->first)) return std::nullopt;
  return Port{found->first.curve, false, &corners_[found->second]};
}

std::vector<Port> Skeleton::ports(Index node) const {
  std::vector<Port> result;
  result.reserve(4);
  for (Index i = starts_[node]; i < starts_[node + 1]; ++i) {
    const Seam& seam = seams_[seams_of_[i]];
    const int side = seam.node == node ? seam.side : opposite(seam.side);
    for (const Root& root : roots_[seam.roots].roots) {
      result.push_back({root.curve, root.rises == runs_counterclockwise(side), &root.vertex, &root,
                        side, seam.node == node ? seam.other : seam.node});
    }
  }
  // The sign changes an even number of times around the leaf, so an odd one is at the corner.
  if (const auto found = curve_at_corner(node); found && result.size() == 1) {
    result.push_back({found->first.curve, !result[0].is_entry, &corners_[found->second]});
  }
  std::sort(result.begin(), result.end(), [](const Port& a, const Port& b) {
    return std::pair(a.curve, b.is_entry) < std::pair(b.curve, a.is_entry);
  });
  for (auto first = result.begin(); first != result.end();) {
    const auto last =
        std::find_if(first, result.end(), [&](const Port& p) { return p.curve != first->curve; });
    if (last - first > 2) order_ports(node, first, last);
    for (bool enters = true; first != last || !enters; ++first, enters = !enters) {
      if (first == last || first->is_entry != enters) {
        throw Error("internal error: a curve does not enter and leave a box in turn");
      }
    }
  }
  return result;
}

/// The curve is a graph over one axis, so its arcs follow one another along it, with gaps between
/// them. Two brackets on opposite sides may overlap. But one end of each is surely in a gap, and
/// those ends are ordered as the roots are.
void Skeleton::order_ports(Index node, std::vector<Port>::iterator first,
                           std::vector<Port>::iterator last) const {
  const std::array<std::int8_t, 2> slope = tree_.find_active(node, first->curve)->slope;
  const int axis = slope[1] != 0 ? 0 : 1;
  const bool ascends = axis == 0 ? slope[1] < 0 : slope[0] > 0;
  const auto key = [&](const Port& p) {
    const int rank = fixed_axis(p.side) == axis ? 2 * end_of(p.side) : 1;
    return std::pair<int, const Coordinate&>(rank,
                                             p.is_entry == ascends ? p.root->low : p.root->high);
  };
  std::sort(first, last, [&](const Port& a, const Port& b) { return key(a) < key(b); });
  if (!ascends) std::reverse(first, last);
}

/// All bends on one side rise at one slope, so nested ones stay apart. That slope is less than that
/// of any chord from this side, and keeps the bends below every port on another.
std::optional<Point> Skeleton::bend(Index node, const std::vector<Port>& ports, const Port& entry,
                                    const Port& exit) const {
  const int side = entry.side;
  if (side != exit.side) return std::nullopt;
  const Exact_box box = tree_.exact(node);
  const int across = fixed_axis(side);
  const mpq_class& base = box[across][end_of(side)];
  const mpq_class length = box[1 - across][1] - box[1 - across][0];
  mpq_class room =
      std::min<mpq_class>({box[across][1] - box[across][0], equations_.sixteenth(), length >> 30});
  for (const Port& port : ports) {
    if (fixed_axis(port.side) != across)
      room = std::min<mpq_class>(room, abs(port.root->at.exact() - base));
  }
  const mpq_class half = (exit.root->at.exact() - entry.root->at.exact()) / 2;
  const mpq_class height = times_power_of_two(abs(half), exponent_of(mpq_class(room / length)) - 2);
  const Rational fixed = end_of(side) == 0 ? mpq_class(base + height) : mpq_class(base - height);
  const Rational running = entry.root->at.exact() + half;
  return across == 0 ? Point(fixed, running) : Point(running, fixed);
}

}  // namespace oscula::detail::plane
