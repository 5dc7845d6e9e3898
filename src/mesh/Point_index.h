#pragma once

#include <vector>

#include "mesh/vectors.h"

namespace oscula::detail::meshing {

/// Mixes well even if only the high bits of the coordinates differ.
template <std::size_t N>
std::uint64_t hash_of(const Vector<N>& point) {
  std::uint64_t hash = 0;
  for (const std::int64_t coordinate : point) {
    hash = (hash ^ static_cast<std::uint64_t>(coordinate)) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  }
  return hash * 0x9e3779b97f4a7c15 >> 32;
}

/// Numbers points in the order of their first insertion.
template <std::size_t N>
class Point_index {
 public:
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  std::size_t size() const { return points_.size(); }
  const Vector<N>& operator[](std::size_t number) const { return points_[number]; }

  std::uint32_t find(const Vector<N>& point) const { return slots_[slot_of(point)]; }

  std::uint32_t insert(const Vector<N>& point) {
    if (2 * size() >= slots_.size()) {
      slots_.assign(4 * slots_.size(), none);
      for (std::size_t i = 0; i < size(); ++i) slots_[slot_of(points_[i])] = i;
    }
    std::uint32_t& number = slots_[slot_of(point)];
    if (number == none) {
      number = size();
      points_.push_back(point);
    }
    return number;
  }

 private:
  std::size_t slot_of(const Vector<N>& point) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = hash_of(point) & mask;
    while (slots_[slot] != none && !same(points_[slots_[slot]], point)) slot = (slot + 1) & mask;
    return slot;
  }

  std::vector<Vector<N>> points_;
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(256, none);
};

}  // namespace oscula::detail::meshing
