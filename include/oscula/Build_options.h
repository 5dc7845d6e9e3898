#pragma once

#include <cstddef>
#include <functional>

namespace oscula {

/// How far one phase of some long work has come. Units differ from phase to phase.
struct Progress {
  const char* phase;  ///< A few words for people, such as "intersecting".
  std::size_t done;
  std::size_t total;  ///< 0 if it is not known.
};

struct Build_options {
  /// The most threads to use; 0 allows all. The result is the same for any number.
  unsigned threads = 0;

  /// An arrangement with more edges is refused with an Error; 0 stands for `default_max_edges`.
  std::size_t max_edges = 0;
  static constexpr std::size_t default_max_edges = 100'000'000;

  /// Called at the start of each phase and then about twenty times a second, from any thread, but
  /// never from two at once. If it returns false, the work stops and throws Cancelled; if it
  /// throws, the work stops and passes that on. Either way, what the call would have changed is as
  /// it was.
  std::function<bool(const Progress&)> progress = {};
};

}  // namespace oscula
