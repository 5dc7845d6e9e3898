#pragma once

#include <vector>

#include <oscula/detail/support/parallel.h>

namespace oscula::detail::meshing {

/// Enough boxes to pay for a thread's scratch space, and few enough to share out.
constexpr std::size_t box_grain = 256;

/// Calls `body(begin, end, found)` in parallel, and joins what it finds in the order of the ranges.
template <class T, class Body>
std::vector<T> gather(std::size_t count, const Body& body) {
  std::vector<std::vector<T>> parts((count + box_grain - 1) / box_grain);
  for_ranges(count, box_grain, [&](std::size_t begin, std::size_t end) {
    std::vector<T> found;
    body(begin, end, found);
    parts[begin / box_grain] = std::move(found);
  });
  std::vector<T> all;
  for (const std::vector<T>& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

}  // namespace oscula::detail::meshing
