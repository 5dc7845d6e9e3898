// Advancing boxes, after section 3.4 of B. Galehouse's thesis. A point on the boundary of a leaf
// lights up those that it can reach by a segment whose right-hand normal is near every gradient in
// the leaf. A chain grows by stepping to the first lit point at the level being traced, and goes on
// in the leaf beyond.
//
// The thesis finds one start for each component by refining until the function's range on every
// leaf lies in the band of regular values, which takes leaves as small as the narrowest neck along
// the whole curve. Here every point at that level on a seam is a start, until a chain has used it.
#include <cmath>
#include <set>

#include "implicit/plane/tracers.h"

namespace oscula::detail::plane {
namespace {

class Front {
 public:
  Front(Skeleton& skeleton, const Equations& equations)
      : skeleton_(skeleton),
        workspace_(equations),
        widest_(std::tan(equations.options.max_angle * M_PI / 180) * (1 - 0x1p-40)) {}

  Drawing run() {
    const std::vector<Index> leaves = skeleton_.visited_leaves();
    Phase phase("advancing", leaves.size());
    // Open chains start on the border. What they leave unused belongs to loops.
    for (const bool is_open : {true, false}) {
      for (const Index node : leaves) {
        if (!skeleton_.is_resolved(node)) continue;
        for (const Port& port : skeleton_.ports(node)) {
          if (port.is_entry && is_open != skeleton_.is_resolved(port.beyond)) {
            advance(node, port.root, phase);
          }
        }
      }
    }
    Drawing drawing;
    for (const Advance& step : steps_) {
      if (skeleton_.is_resolved(step.node)) drawing.add(0, step.from, step.via, step.to);
    }
    return drawing;
  }

 private:
  struct Advance {
    Index node;
    Point from;
    std::optional<Point> via;
    Point to;
  };

  /// `start` is null at a corner of the box.
  void advance(Index node, const Root* start, Phase& phase) {
    while (skeleton_.is_resolved(node) && used_.insert({node, start}).second) {
      const std::vector<Port> ports = skeleton_.ports(node);
      const auto entry = std::find_if(ports.begin(), ports.end(),
                                      [start](const Port& p) { return p.root == start; });
      const Port& exit = entry[1];
      Advance step{node, *entry->vertex, skeleton_.bend(node, ports, *entry, exit), *exit.vertex};
      if (!lights(node, step.from, step.via.value_or(step.to)) ||
          (step.via && !lights(node, *step.via, step.to))) {
        skeleton_.withdraw(node);
      }
      steps_.push_back(std::move(step));
      if (entry == ports.begin()) phase.advance();
      node = exit.beyond;
      start = exit.root;
    }
  }

  bool lights(Index node, const Point& from, const Point& to) {
    const Box_tree& tree = skeleton_.tree();
    const int bits = tree[node].bits;
    std::array<mpq_class, 2> normal{to.exact_y().a.mpq() - from.exact_y().a.mpq(),
                                    from.exact_x().a.mpq() - to.exact_x().a.mpq()};
    const long size = std::max(exponent_of(normal[0]), exponent_of(normal[1]));
    return at_precision(bits, [&](auto zero) {
      using Number = decltype(zero);
      const Enclosure<Number> over = or_unknown(
          workspace_.function(Index{0}).enclose(box_between(tree.sides<Number>(node, bits)), bits));
      const auto scaled = [&](int k) {
        return bounds_of<Number>(times_power_of_two(normal[k], -size), bits);
      };
      return widest_tangent<Number>({scaled(0), scaled(1)}, {over.gradient[0], over.gradient[1]}) <
             widest_;
    });
  }

  Skeleton& skeleton_;
  Workspace workspace_;
  double widest_;  ///< Below the tangent of the largest angle.
  std::set<std::pair<Index, const Root*>> used_;
  std::vector<Advance> steps_;
};

}  // namespace

Drawing advance_boxes(Skeleton& skeleton, const Equations& equations) {
  return Front(skeleton, equations).run();
}

}  // namespace oscula::detail::plane
