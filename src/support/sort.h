#pragma once

#include <algorithm>
#include <array>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <oscula/detail/support/parallel.h>

namespace oscula::detail {

/// Sorts by a cheap comparison, on up to `threads` threads. Not stable.
template <class T, class Less>
void parallel_sort(T* first, T* last, const Less& less, unsigned threads) {
  const auto count = static_cast<std::size_t>(last - first);
  if (threads < 2 || count < default_grain) {
    boost::sort::pdqsort_branchless(first, last, less);
    return;
  }
  std::array<T, 255> sample;
  for (std::size_t i = 0; i < sample.size(); ++i) sample[i] = first[i * count / sample.size()];
  const unsigned low_threads = threads / 2;
  const auto pivot = sample.begin() + sample.size() * low_threads / threads;
  std::nth_element(sample.begin(), pivot, sample.end(), less);

  T* middle = first;
  for (T* item = first; item != last; ++item) {  // Partitions without a branch to mispredict.
    const bool is_low = less(*item, *pivot);
    std::swap(*item, *middle);
    middle += is_low;
  }
  for_each_index(
      2,
      [&](std::size_t half) {
        if (half == 0) {
          parallel_sort(first, middle, less, low_threads);
        } else {
          parallel_sort(middle, last, less, threads - low_threads);
        }
      },
      1);
}

}  // namespace oscula::detail
