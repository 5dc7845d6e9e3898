#include "approximate/weld/Open_steps.h"

#include <numeric>
#include <tuple>

namespace oscula::detail {

Open_steps::Open_steps(const Geometry_data& data, const Routes& routes)
    : starts_(routes.nodes.corners.size() + 2, 0) {
  const auto for_each_step = [&](const auto& act) {
    for (Index feature = 0; feature < data.size(); ++feature) {
      for (const Index ring : data.chains_of(feature)) {
        const std::vector<Visit>& visits = routes.visits[ring];
        if (!data.chains[ring].is_ring() || visits.size() < 2) continue;
        for (Index i = 0; i < visits.size(); ++i) {
          const Index to = visits[i + 1 < visits.size() ? i + 1 : 0].node;
          if (!starts_arc(data, visits[i].edge))
            act(Ring_step{visits[i].node, to, feature, ring, i});
        }
      }
    }
  };
  for_each_step([&](const Ring_step& step) { ++starts_[step.from + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  steps_.resize(starts_.back());
  for_each_step([&](const Ring_step& step) { steps_[starts_[step.from + 1]++] = step; });
  for (std::size_t node = 0; node + 2 < starts_.size(); ++node) {
    std::sort(steps_.begin() + starts_[node], steps_.begin() + starts_[node + 1],
              [](const Ring_step& a, const Ring_step& b) {
                return std::tie(a.to, a.ring, a.visit) < std::tie(b.to, b.ring, b.visit);
              });
  }
  surplus_.reserve(steps_.size());
  for (const Ring_step& step : steps_) {
    surplus_.push_back(static_cast<int>(between(step.from, step.to).size()) -
                       static_cast<int>(between(step.to, step.from).size()));
  }
}

Index_range Open_steps::between(Index from, Index to) const {
  const auto [first, last] =
      std::equal_range(steps_.begin() + starts_[from], steps_.begin() + starts_[from + 1],
                       Ring_step{from, to, 0, 0, 0},
                       [](const Ring_step& a, const Ring_step& b) { return a.to < b.to; });
  return {static_cast<Index>(first - steps_.begin()), static_cast<Index>(last - steps_.begin())};
}

bool Open_steps::extend(std::vector<Ring_step>& cycle, std::size_t longest, int& budget,
                        const Closer& closes) {
  const Index node = cycle.back().to;
  if (node == cycle.front().from) return closes(cycle);
  const auto leaves_node = [node](const Ring_step& step) { return step.from == node; };
  if (cycle.size() == longest || std::any_of(cycle.begin(), cycle.end(), leaves_node)) return false;
  for (Index i = starts_[node]; i < starts_[node + 1] && --budget > 0; ++i) {
    // Each cycle is found from a place where it passes from one feature to another.
    if (surplus_[i] <= 0 || (cycle.size() == 1 && steps_[i].feature == cycle[0].feature)) continue;
    cycle.push_back(steps_[i]);
    if (extend(cycle, longest, budget, closes)) return true;
    cycle.pop_back();
  }
  return false;
}

void Open_steps::offer_cycles(std::size_t longest, const Closer& closes) {
  constexpr int most_tries = 256;
  std::vector<Ring_step> cycle;
  for (std::size_t first = 0; first < steps_.size(); ++first) {
    if (surplus_[first] <= 0) continue;
    cycle.assign(1, steps_[first]);
    if (int budget = most_tries; !extend(cycle, longest, budget, closes)) continue;
    for (const Ring_step& step : cycle) {
      for (const Index i : between(step.from, step.to)) {
        const bool is_used = steps_[i].ring == step.ring && steps_[i].visit == step.visit;
        surplus_[i] = is_used ? 0 : surplus_[i] - 1;
      }
    }
  }
}

}  // namespace oscula::detail
