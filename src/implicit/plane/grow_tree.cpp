// The tree grows in rounds, breadth first. Trouble must not starve the rest of the box, so the box
// is divided into about 65,000 tiles, the nodes of one level, and each is given up on its own: when
// one of its nodes is hopeless or too deep, or when it is among the costliest and the budget runs
// low. A pole or a shared curve doubles its nodes with each round, and a near tangency does not.
#include "implicit/plane/grow_tree.h"

#include <algorithm>
#include <map>
#include <set>

#include "implicit/plane/Budget.h"
#include "implicit/plane/examine.h"

namespace oscula::detail::plane {
namespace {

using State = Node::State;

class Tree_grower {
 public:
  Tree_grower(const Equations& equations, Grown_tree& grown)
      : equations_(equations),
        grown_(grown),
        tree_(grown.tree),
        budget_(equations, equations.options.max_boxes) {}

  void run() {
    resolve({0});
    balance();
    grown_.cost = budget_.spent();
  }

 private:
  static constexpr int cuts_per_tile = 16;
  /// An unresolved box is at most this many levels below its tile.
  static constexpr int finest_report = 20;

  /// A node that is still to be split.
  struct Open {
    Index node;
    Axes wanted_cuts = both_axes;
    bool is_lost = false;
    bool blames_grid = false;
    bool insists = false;
    bool is_steep = false;
  };

  void resolve(std::vector<Index> fresh) {
    while (!fresh.empty()) {
      std::vector<Open> open = examine_all(fresh);
      give_up(open, lost_tiles(open));
      give_up(open, unaffordable_tiles(open));
      fresh = split(open);
    }
  }

  std::vector<Open> examine_all(const std::vector<Index>& nodes) {
    std::vector<Open> open;
    const std::size_t done = budget_.run(
        phase_, nodes.size(), [&](std::size_t i) { return tree_[nodes[i]].cost; },
        [&](std::size_t i, Workspace& workspace) { return examine(tree_, nodes[i], workspace); },
        [&](std::size_t i, const Verdict& verdict, std::size_t cost) {
          tree_[nodes[i]].cost = std::min<std::size_t>(cost, 1U << 30);
          record(nodes[i], verdict, open);
        });
    for (std::size_t i = done; i < nodes.size(); ++i) open.push_back({nodes[i], both_axes, true});
    return open;
  }

  void record(Index index, const Verdict& verdict, std::vector<Open>& open) {
    using Outcome = Verdict::Outcome;
    tree_.set_presences(index, verdict.presences);
    Node& node = tree_[index];
    node.bits = verdict.bits;
    node.contact = verdict.contact;
    grown_.band_exponent = std::min(grown_.band_exponent, verdict.band_exponent);
    if (verdict.outcome == Outcome::resolved) {
      node.state = State::resolved;
      return;
    }
    const bool is_lost = verdict.outcome == Outcome::vanishes ||
                         (verdict.outcome == Outcome::hopeless && node.level >= tile_level_) ||
                         node.level >= equations_.options.max_depth;
    open.push_back({index, verdict.wanted_cuts, is_lost, verdict.blames_grid, verdict.insists,
                    verdict.is_steep});
  }

  Index ancestor(Index node, int level) const {
    while (tree_[node].level > level) node = tree_[node].parent;
    return node;
  }
  Index tile_of(const Open& open) const { return tiles_[open.node]; }

  /// Steep nodes multiply where a curve runs into the edge of a root's domain.
  std::set<Index> lost_tiles(const std::vector<Open>& open) const {
    constexpr int most_steep_nodes = 64;
    std::set<Index> tiles;
    std::map<Index, int> steep_nodes;
    for (const Open& o : open) {
      if (o.is_lost || (o.is_steep && ++steep_nodes[tile_of(o)] > most_steep_nodes))
        tiles.insert(tile_of(o));
    }
    return tiles;
  }

  /// None, while the next round should take no more than half of what is left. Otherwise so many
  /// that it takes a small share.
  std::set<Index> unaffordable_tiles(const std::vector<Open>& open) const {
    const auto cost_of = [this](const Open& o) { return std::size_t{4} * tree_[o.node].cost; };
    std::size_t total = 0;
    for (const Open& o : open) total += cost_of(o);
    if (total <= budget_.left() / 2) return {};
    std::map<Index, std::size_t> costs;
    for (const Open& o : open) costs[tile_of(o)] += cost_of(o);
    std::vector<std::pair<std::size_t, Index>> by_cost;
    by_cost.reserve(costs.size());
    for (const auto& [tile, cost] : costs) by_cost.emplace_back(cost, tile);
    std::sort(by_cost.begin(), by_cost.end());
    std::set<Index> tiles;
    for (; total > budget_.left() / 64; by_cost.pop_back()) {
      total -= by_cost.back().first;
      tiles.insert(by_cost.back().second);
    }
    return tiles;
  }

  /// Takes these tiles' nodes out of `open`, and replaces them with a few unresolved ones.
  void give_up(std::vector<Open>& open, const std::set<Index>& tiles) {
    if (tiles.empty()) return;
    grown_.is_complete = false;
    const auto lost = std::stable_partition(
        open.begin(), open.end(), [&](const Open& o) { return tiles.count(tile_of(o)) == 0; });
    std::map<Index, std::vector<Index>> by_tile;
    for (auto o = lost; o != open.end(); ++o) {
      by_tile[tile_of(*o)].push_back(o->node);
      grown_.blames_grid = grown_.blames_grid || (o->is_lost && o->blames_grid);
    }
    open.erase(lost, open.end());
    for (auto& [tile, nodes] : by_tile) {
      int level = tree_[tile].level + finest_report;
      do {
        for (Index& node : nodes) node = ancestor(node, level);
        std::sort(nodes.begin(), nodes.end());
        nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
        --level;
      } while (nodes.size() > 4);
      for (const Index node : nodes) tree_[node].state = State::unresolved;
    }
  }

  /// One axis alone, if most nodes gain little from the other, and are not too thin yet.
  Axes choose_cuts(const std::vector<Open>& open) const {
    const Exact_box& box = equations_.box;
    const long aspect = std::abs(exponent_of(mpq_class(box[0][1] - box[0][0])) -
                                 exponent_of(mpq_class(box[1][1] - box[1][0])));
    for (const Axes axes : {1, 2}) {
      const long lead = std::count(tree_.cuts.begin(), tree_.cuts.end(), axes) -
                        std::count(tree_.cuts.begin(), tree_.cuts.end(), both_axes - axes);
      const std::size_t votes = std::count_if(open.begin(), open.end(), [&](const Open& o) {
        return o.wanted_cuts == axes && (o.insists || lead < 12 + aspect);
      });
      if (4 * votes >= 3 * open.size()) return axes;
    }
    return both_axes;
  }

  std::vector<Index> split(const std::vector<Open>& open) {
    std::vector<Index> children;
    for (const Open& o : open) {
      const int level = tree_[o.node].level;
      if (level == static_cast<int>(tree_.cuts.size())) {
        tree_.cuts.push_back(choose_cuts(open));
        cut_count_ += tree_.cuts.back() == both_axes ? 2 : 1;
        if (cut_count_ >= cuts_per_tile) tile_level_ = std::min(tile_level_, level + 1);
      }
      tree_.split(o.node);
      for (Index child = tree_[o.node].first_child; child < tree_.size(); ++child) {
        children.push_back(child);
        tiles_.push_back(level < tile_level_ ? child : tile_of(o));
      }
    }
    return children;
  }

  bool is_curve_leaf(Index node) const {
    return node != none && tree_[node].state == State::resolved && tree_[node].has_curve;
  }

  void balance() {
    for (std::vector<Index> suspects = tree_.leaves(); !suspects.empty();) {
      std::set<Index> too_large;
      std::vector<Index> again;
      for (const Index node : suspects) {
        for (int side = 0; side < 4 && is_curve_leaf(node); ++side) {
          const Index other = tree_.neighbour(node, side);
          if (!is_curve_leaf(other) || tree_[other].level + 1 >= tree_[node].level) continue;
          too_large.insert(other);
          if (again.empty() || again.back() != node) again.push_back(node);
        }
      }
      std::vector<Open> open;
      std::size_t cost = 0;
      for (const Index node : too_large) {
        open.push_back({node});
        cost += std::size_t{4} * tree_[node].cost;
      }
      if (cost > budget_.left() / 16) return;
      const Index first_new = tree_.size();
      resolve(split(open));
      suspects = std::move(again);
      for (Index node = first_new; node < tree_.size(); ++node) suspects.push_back(node);
    }
  }

  const Equations& equations_;
  Grown_tree& grown_;
  Box_tree& tree_;
  Budget budget_;
  Phase phase_{"subdividing", 0};
  std::vector<Index> tiles_{0};  ///< By node. One that is larger than a tile stands for itself.
  int tile_level_ = std::numeric_limits<int>::max();
  int cut_count_ = 0;
};

}  // namespace

Grown_tree grow_tree(const Equations& equations, std::uint64_t seed) {
  Grown_tree grown{Box_tree(equations.box, equations.functions.size(), seed)};
  Tree_grower(equations, grown).run();
  return grown;
}

}  // namespace oscula::detail::plane
