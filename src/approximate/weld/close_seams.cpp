// A seam is closed like a polygon is triangulated: by cutting off one ear after another. The ear
// a, b, c goes if one ring takes both its steps and can skip b, or if the ring of one step can call
// at the third node too. Either way that ring stays within the distance of where it was.
#include "approximate/weld/Open_steps.h"
#include "approximate/weld/Sites.h"

namespace oscula::detail {
namespace {

class Seam_closer {
 public:
  Seam_closer(const Short_edges& edges, Routes& routes, double distance)
      : edges_(edges), routes_(routes), distance_(distance) {}

  /// Notes how, if it can.
  bool plan(const std::vector<Ring_step>& cycle) {
    std::vector<Side> sides;
    sides.reserve(cycle.size());
    for (const Ring_step& step : cycle) {
      const std::vector<Visit>& visits = routes_.visits[step.ring];
      const Index edge = visits[step.visit].edge;
      sides.push_back({step.from, step.to, step.ring, step.visit,
                       static_cast<Index>((step.visit + 1) % visits.size()), edge, edge});
    }
    tries_left_ = most_tries;
    if (!cut_ears(sides)) return false;
    for (const Ring_step& step : cycle) routes_.strays.push_back(step.feature);
    return true;
  }

  void apply() {
    for (const Change& change : changes_) {
      std::vector<Visit>& visits = routes_.visits[change.ring];
      const auto node = [&](std::size_t i) { return visits[i % visits.size()].node; };
      for (std::size_t i = 0; i < visits.size(); ++i) {
        if (node(i) != change.from) continue;
        if (change.is_added && node(i + 1) == change.to) {
          visits.insert(visits.begin() + i + 1, {change.between, none, visits[i].edge});
          break;
        }
        if (!change.is_added && node(i + 1) == change.between && node(i + 2) == change.to) {
          visits.erase(visits.begin() + (i + 1) % visits.size());
          break;
        }
      }
    }
  }

 private:
  static constexpr int most_tries = 200;

  /// What is still open of one ring.
  struct Side {
    Index from;
    Index to;
    Index ring;
    Index first_visit;  ///< `none` if it is a new one.
    Index last_visit;
    Index first_edge;  ///< Of those that it stands for.
    Index last_edge;
  };
  /// A node that a ring gains or loses between two others.
  struct Change {
    Index ring;
    Index from;
    Index between;
    Index to;
    bool is_added;
  };

  bool can_call_at(const Side& side, Index node) const {
    return side.first_edge == side.last_edge &&
           edges_.bow(side.ring, side.first_edge).distance(routes_.at(node)) <= distance_;
  }

  bool can_skip_joint(const Side& in, const Side& out) const {
    if (in.ring != out.ring || in.last_visit == none || in.last_visit != out.first_visit)
      return false;
    const Geometry_data& data = edges_.data();
    const Bow shortcut{routes_.at(in.from), routes_.at(out.to), 0};
    for (Index edge = in.first_edge; edge != out.last_edge;) {
      edge = data.next(in.ring, edge);
      if (starts_arc(data, edge) || shortcut.distance(xy_of(data.corners[edge])) > distance_)
        return false;
    }
    return true;
  }

  bool cut_ears(std::vector<Side> sides) {
    if (sides.size() == 2) return true;
    for (std::size_t turn = 0; turn < sides.size() && --tries_left_ > 0; ++turn) {
      std::rotate(sides.begin(), sides.begin() + 1, sides.end());
      const Side& in = sides[0];
      const Side& out = sides[1];
      const auto closes_after = [&](const Change& change, const Side& rest) {
        std::vector<Side> shorter(sides.begin() + 1, sides.end());
        shorter.front() = rest;
        changes_.push_back(change);
        if (cut_ears(std::move(shorter))) return true;
        changes_.pop_back();
        return false;
      };
      const auto [a, b, c] = std::array{in.from, in.to, out.to};
      if ((can_call_at(in, c) &&
           closes_after({in.ring, a, c, b, true},
                        {a, c, in.ring, in.first_visit, none, in.first_edge, in.last_edge})) ||
          (can_call_at(out, a) &&
           closes_after({out.ring, b, a, c, true},
                        {a, c, out.ring, none, out.last_visit, out.first_edge, out.last_edge})) ||
          (can_skip_joint(in, out) &&
           closes_after({in.ring, a, b, c, false}, {a, c, in.ring, in.first_visit, out.last_visit,
                                                    in.first_edge, out.last_edge}))) {
        return true;
      }
    }
    return false;
  }

  const Short_edges& edges_;
  Routes& routes_;
  double distance_;
  std::vector<Change> changes_;
  int tries_left_ = 0;
};

}  // namespace

void close_seams(const Short_edges& edges, Routes& routes, double distance) {
  Seam_closer closer(edges, routes, distance);
  Open_steps steps(edges.data(), routes);
  // The short ones go first, since a longer cycle may run around two of them.
  for (const std::size_t longest : {3, 4, 7})
    steps.offer_cycles(longest, [&](const auto& cycle) { return closer.plan(cycle); });
  closer.apply();
}

}  // namespace oscula::detail
