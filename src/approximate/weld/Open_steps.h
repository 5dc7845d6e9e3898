#pragma once

#include <functional>
#include <vector>

#include "approximate/snapping/Routes.h"

namespace oscula::detail {

/// A ring's straight way from one node to the next.
struct Ring_step {
  Index from;
  Index to;
  Index feature;
  Index ring;
  Index visit;  ///< Its first, by position in the ring.
};

/// The steps that more rings take one way than the other. Neighbours that match leave none between
/// them, so these surround the gaps and overlaps.
class Open_steps {
 public:
  Open_steps(const Geometry_data& data, const Routes& routes);

  /// Returns whether the cycle is open no more.
  using Closer = std::function<bool(const std::vector<Ring_step>&)>;
  /// Offers the cycles of up to that many steps in which several features take part.
  void offer_cycles(std::size_t longest, const Closer& closes);

 private:
  /// The positions of the steps between two nodes.
  Index_range between(Index from, Index to) const;
  bool extend(std::vector<Ring_step>& cycle, std::size_t longest, int& budget,
              const Closer& closes);

  Buffer<Index> starts_;     ///< By node.
  Buffer<Ring_step> steps_;  ///< Ordered by their two nodes.
  /// By step, how many more rings go its way than back; 0 once it has served in a cycle.
  Buffer<int> surplus_;
};

}  // namespace oscula::detail
