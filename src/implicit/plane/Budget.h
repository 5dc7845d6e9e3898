#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <vector>

#include <oscula/detail/support/parallel.h>

#include "implicit/plane/Equations.h"
#include "support/progress.h"

namespace oscula::detail::plane {

/// Runs tasks on all threads until their evaluations have used up an allowance. It counts work and
/// not time, so it stops at the same task on any machine and any number of threads.
///
/// A unit is one box with short functions in doubles, which takes about a microsecond.
class Budget {
 public:
  Budget(const Equations& equations, std::size_t units) : equations_(equations), units_(units) {}

  std::size_t spent() const { return spent_; }
  std::size_t left() const { return units_ - std::min(units_, spent_); }

  /// For i from 0 up, calls `compute(i, workspace)` on some thread, and then in order on this one
  /// `collect(i, result, cost)`. No `collect` overlaps a `compute`. Returns how many were done.
  template <class Expected_cost, class Compute, class Collect>
  std::size_t run(Phase& phase, std::size_t count, const Expected_cost& expected_cost,
                  const Compute& compute, const Collect& collect) {
    using Result = decltype(compute(count, workspaces_.front()));
    std::vector<std::pair<Result, std::size_t>> results;
    std::size_t done = 0;
    while (done < count && left() > 0) {
      std::size_t size = 0;
      std::size_t cost = 0;
      while (done + size < count && cost < left() && (cost < batch_cost || size < 8)) {
        cost += expected_cost(done + size++);
      }
      const std::size_t ranges = std::clamp<std::size_t>(cost / range_cost, 1, most_ranges);
      const std::size_t grain = (size + ranges - 1) / ranges;
      while (workspaces_.size() < ranges) workspaces_.emplace_back(equations_);
      results.resize(size);
      for_ranges(size, grain, [&](std::size_t begin, std::size_t end) {
        const Default_arithmetic arithmetic;
        Workspace& workspace = workspaces_[begin / grain];
        for (std::size_t i = begin; i < end; ++i) {
          workspace.work = 0;
          results[i].first = compute(done + i, workspace);
          results[i].second = 1 + workspace.work / work_per_unit;
        }
      });
      for (auto& [result, units] : results) {
        spent_ += units;
        collect(done++, std::move(result), units);
      }
      phase.advance(size);
    }
    return done;
  }

  static constexpr std::size_t work_per_unit = 64;

 private:
  static constexpr std::size_t batch_cost = 2048;
  static constexpr std::size_t range_cost = 32;
  static constexpr std::size_t most_ranges = 64;

  const Equations& equations_;
  std::size_t units_;
  std::size_t spent_ = 0;
  std::deque<Workspace> workspaces_;
};

}  // namespace oscula::detail::plane
