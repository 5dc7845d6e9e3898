// The one parallel layer. Only its source file knows whether oneTBB is there.
#pragma once

#include <cstddef>
#include <functional>

#include <oscula/Build_options.h>

namespace oscula::detail {

/// Runs `work` with at most `threads` threads for its loops; 0 allows all.
void with_threads(unsigned threads, const std::function<void()>& work);

/// Runs `work` under the options, which then hold on every thread of its loops. What they leave
/// unset is inherited from an enclosing call.
void with_options(const Build_options& options, const std::function<void()>& work);

/// How many threads a loop may use here.
unsigned available_threads();

/// The compiled part of `for_ranges`. \pre count > grain
void for_several_ranges(std::size_t count, std::size_t grain,
                        const std::function<void(std::size_t, std::size_t)>& body);

/// Calls `body(begin, end)` for ranges of at most `grain` that tile [0, count). The ranges depend
/// on the arguments alone, and a single range runs on the calling thread.
template <class Body>
void for_ranges(std::size_t count, std::size_t grain, const Body& body) {
  if (count > grain) return for_several_ranges(count, grain, std::cref(body));
  if (count != 0) body(0, count);
}

constexpr std::size_t default_grain = std::size_t{1} << 14;

template <class Body>
void for_each_index(std::size_t count, const Body& body, std::size_t grain = default_grain) {
  for_ranges(count, grain, [&body](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) body(i);
  });
}

}  // namespace oscula::detail
