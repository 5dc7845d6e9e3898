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

/// Throws at once where the sweep would only reach the limit after a long time and much memory.
///
/// It counts the distinct crossings on a few random pieces, so curves that overlap or all meet in
/// one point do not mislead it. Input within the limit is refused with a chance below 1e-12.
void refuse_if_far_too_large(const Sweep_input& input);

}  // namespace oscula::detail
