#include "implicit/plane/Skeleton.h"

#include <algorithm>
#include <numeric>

#include "implicit/plane/examine.h"

namespace oscula::detail::plane {

Skeleton::Skeleton(Box_tree& tree, const Equations& equations, const Precise& level, Budget& budget)
    : tree_(tree), equations_(equations), links_(list_links(tree)) {
  for (int i = 0; i < 4; ++i) corners_[i] = {equations.box[0][i % 2], equations.box[1][i / 2]};
  solve_links(level, budget);
  index_links();
}

void Skeleton::solve_links(const Precise& level, Budget& budget) {
  std::vector<Link*> crossed;
  for (Link& link : links_) {
    if (may_have_roots(tree_, link)) crossed.push_back(&link);
  }
  roots_.reserve(crossed.size());
  Phase phase("ordering curves", crossed.size());
  budget.run(
      phase, crossed.size(),
      [&](std::size_t i) { return std::size_t{2} * tree_[crossed[i]->cell].cost; },
      [&](std::size_t i, Workspace& workspace) {
        return solve_link(tree_, *crossed[i], level, workspace);
      },
      [&](std::size_t i, std::optional<Link_roots> roots, std::size_t /*cost*/) {
        if (!roots) return;
        crossed[i]->roots = roots_.size();
        roots_.push_back(std::move(*roots));
      });
  for (const Link* link : crossed) {
    if (link->roots != none) continue;
    withdraw(link->cell);
    withdraw(link->other);
  }
}

void Skeleton::index_links() {
  const auto for_each_use = [this](const auto& visit) {
    for (Index i = 0; i < links_.size(); ++i) {
      const Link_roots* found = roots_of(links_[i]);
      if (found == nullptr || found->roots.empty()) continue;
      visit(links_[i].cell, i);
      if (links_[i].other != none) visit(links_[i].other, i);
    }
  };
  starts_.assign(tree_.size() + 1, 0);
  for_each_use([this](Index cell, Index /*link*/) { ++starts_[cell]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  links_of_.resize(starts_.back());
  for_each_use([this](Index cell, Index link) { links_of_[--starts_[cell]] = link; });
}

void Skeleton::withdraw(Index cell) {
  if (!is_resolved(cell)) return;
  tree_[cell].state = Cell::State::unresolved;
  has_withdrawn_ = true;
}

std::vector<Index> Skeleton::visited_leaves() const {
  std::vector<Index> result;
  for (const Index cell : tree_.leaves()) {
    if (is_resolved(cell) && (starts_[cell] != starts_[cell + 1] || curve_at_corner(cell))) {
      result.push_back(cell);
    }
  }
  return result;
}

std::optional<std::pair<Presence, int>> Skeleton::curve_at_corner(Index cell) const {
  std::optional<std::pair<Presence, int>> result;
  tree_.for_each_active(cell, [&](const Presence& p) {
    const int corner = corner_on_curve(tree_, cell, equations_, p.curve);
    if (corner >= 0) result = {p, corner};
  });
  return result;
}

std::optional<Port> Skeleton::touched_corner(Index cell) const {
  const auto found = curve_at_corner(cell);
  if (!found || leads_inwards(found->second, found->first)) return std::nullopt;
  return Port{found->first.curve, false, &corners_[found->second]};
}

std::vector<Port> Skeleton::ports(Index cell) const {
  std::vector<Port> result;
  result.reserve(4);
  for (Index i = starts_[cell]; i < starts_[cell + 1]; ++i) {
    const Link& link = links_[links_of_[i]];
    const int side = link.cell == cell ? link.side : opposite(link.side);
    for (const Root& root : roots_[link.roots].roots) {
      result.push_back({root.curve, root.rises == runs_counterclockwise(side), &root.vertex, &root,
                        side, link.cell == cell ? link.other : link.cell});
    }
  }
  // The sign changes an even number of times around the leaf, so an odd one is at the corner.
  if (const auto found = curve_at_corner(cell); found && result.size() == 1) {
    result.push_back({found->first.curve, !result[0].is_entry, &corners_[found->second]});
  }
  std::sort(result.begin(), result.end(), [](const Port& a, const Port& b) {
    return std::pair(a.curve, b.is_entry) < std::pair(b.curve, a.is_entry);
  });
  for (auto first = result.begin(); first != result.end();) {
    const auto last =
        std::find_if(first, result.end(), [&](const Port& p) { return p.curve != first->curve; });
    if (last - first > 2) order_ports(cell, first, last);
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
void Skeleton::order_ports(Index cell, std::vector<Port>::iterator first,
                           std::vector<Port>::iterator last) const {
  const std::array<std::int8_t, 2> slope = tree_.find_active(cell, first->curve)->slope;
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
std::optional<Point> Skeleton::bend(Index cell, const std::vector<Port>& ports, const Port& entry,
                                    const Port& exit) const {
  const int side = entry.side;
  if (side != exit.side) return std::nullopt;
  const Exact_box box = tree_.exact(cell);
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
