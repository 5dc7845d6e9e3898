#pragma once

#include <atomic>

#include "support/progress.h"
#include "topology/Sweep_input.h"

namespace oscula::detail {

/// Counts the edges that all slabs make, as progress and against `max_edges()`.
class Edge_count {
 public:
  /// \throws Error past the limit, or Cancelled.
  void add(std::size_t edges);

 private:
  std::size_t limit_ = max_edges();
  std::atomic<std::size_t> count_{0};
  Phase phase_{"intersecting", 0};
};

/// Throws Too_many_edges where the sweep would only reach the limit after a long time and much
/// memory. It does so on proof alone, so it never refuses input within the limit, and it gives up
/// as soon as a proof looks unlikely or slow.
void refuse_if_far_too_large(const Sweep_input& input);

}  // namespace oscula::detail
