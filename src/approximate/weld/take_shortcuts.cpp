#include <numeric>

#include "approximate/weld/Sites.h"

namespace oscula::detail {
namespace {

/// The straight steps of all rings, from node to node.
class Ring_steps {
 public:
  Ring_steps(const Geometry_data& data, const Routes& routes)
      : starts_(routes.nodes.corners.size() + 2, 0) {
    const auto for_each_step = [&](const auto& act) {
      for (Index feature = 0; feature < data.size(); ++feature) {
        for (const Index chain : data.chains_of(feature)) {
          if (!data.chains[chain].is_ring()) continue;
          const Visit* from = &routes.visits[chain].back();
          for (const Visit& to : routes.visits[chain]) {
            if (!starts_arc(data, from->edge)) act(from->node, Step{to.node, feature});
            from = &to;
          }
        }
      }
    };
    for_each_step([&](Index from, Step /*step*/) { ++starts_[from + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    steps_.resize(starts_.back());
    for_each_step([&](Index from, Step step) { steps_[starts_[from + 1]++] = step; });
    for (std::size_t node = 0; node + 2 < starts_.size(); ++node)
      std::sort(steps_.begin() + starts_[node], steps_.begin() + starts_[node + 1], ends_lower);
  }

  bool is_taken_by_another(Index from, Index to, Index feature) const {
    const auto [first, last] =
        std::equal_range(steps_.begin() + starts_[from], steps_.begin() + starts_[from + 1],
                         Step{to, feature}, ends_lower);
    return std::any_of(first, last, [&](Step step) { return step.feature != feature; });
  }

 private:
  struct Step {
    Index to;
    Index feature;
  };

  static bool ends_lower(Step a, Step b) { return a.to < b.to; }

  Buffer<Index> starts_;  ///< By node.
  Buffer<Step> steps_;
};

class Shortcut_finder {
 public:
  Shortcut_finder(const Geometry_data& data, const Routes& routes, double distance)
      : data_(data), routes_(routes), distance_(distance), steps_(data, routes) {}

  /// Returns whether there was any.
  bool shorten(Index feature, Index ring, std::vector<Visit>& visits) const {
    constexpr std::size_t most_skipped = 3;
    std::vector<Index> skipped;
    const std::size_t count = visits.size();
    const auto visit = [&](std::size_t i) -> const Visit& { return visits[i % count]; };
    for (std::size_t first = 0, end = count; first < end; ++first) {
      for (std::size_t last = first + 2; last <= first + 1 + most_skipped; ++last) {
        if (last - first + 1 >= count || (!skipped.empty() && last >= skipped[0] + count)) break;
        const Index p = visit(first).node;
        const Index q = visit(last).node;
        if (!steps_.is_taken_by_another(q, p, feature) &&
            !steps_.is_taken_by_another(p, q, feature)) {
          continue;
        }
        // A neighbour that takes the long way too fills the space between the two.
        if (steps_.is_taken_by_another(visit(first + 1).node, p, feature) ||
            !stays_near(ring, visit(first).edge, visit(last - 1).edge,
                        {routes_.at(p), routes_.at(q), 0})) {
          continue;
        }
        while (first + 1 < last) skipped.push_back(++first);
        break;
      }
    }
    for (const Index i : skipped) visits[i % count].node = none;
    visits.erase(std::remove_if(visits.begin(), visits.end(),
                                [](const Visit& own) { return own.node == none; }),
                 visits.end());
    return !skipped.empty();
  }

 private:
  /// Whether the edges from `first` to `last` are straight, with their joints near the shortcut.
  bool stays_near(Index ring, Index first, Index last, const Bow& shortcut) const {
    for (Index edge = first; !starts_arc(data_, edge);) {
      if (edge == last) return true;
      edge = data_.next(ring, edge);
      if (shortcut.distance(xy_of(data_.corners[edge])) > distance_) break;
    }
    return false;
  }

  const Geometry_data& data_;
  const Routes& routes_;
  double distance_;
  Ring_steps steps_;
};

}  // namespace

void take_shortcuts(const Short_edges& edges, Routes& routes, double distance) {
  const Geometry_data& data = edges.data();
  const Shortcut_finder finder(data, routes, distance);
  for (Index feature = 0; feature < data.size(); ++feature) {
    for (const Index chain : data.chains_of(feature)) {
      if (data.chains[chain].is_ring() && finder.shorten(feature, chain, routes.visits[chain]))
        routes.strays.push_back(feature);
    }
  }
}

}  // namespace oscula::detail
