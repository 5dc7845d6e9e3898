#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>

#include <oscula/detail/support/memory.h>

namespace oscula::detail {

/// Union-find over the numbers below a count. Each class is led by its lowest member.
class Partition {
 public:
  explicit Partition(std::size_t count) : leader_(count) {
    std::iota(leader_.begin(), leader_.end(), 0);
  }

  std::uint32_t leader(std::uint32_t i) {
    while (leader_[i] != i) i = leader_[i] = leader_[leader_[i]];
    return i;
  }

  void unite(std::uint32_t a, std::uint32_t b) {
    const auto [low, high] = std::minmax({leader(a), leader(b)});
    leader_[high] = low;
  }

 private:
  Buffer<std::uint32_t> leader_;
};

}  // namespace oscula::detail
