#pragma once

#include <chrono>
#include <cstddef>

namespace oscula::bench {

/// What the sides must agree on.
struct Counts {
  std::size_t vertices = 0;
  std::size_t edges = 0;
  std::size_t faces = 0;

  friend bool operator!=(const Counts& a, const Counts& b) {
    return a.vertices != b.vertices || a.edges != b.edges || a.faces != b.faces;
  }
};

struct Measurement {
  /// From plain rationals to the side's own curve objects.
  double curve_seconds = 0;
  /// From those objects to a filled arrangement.
  double seconds = 0;
  /// The most resident memory that both steps added. NaN where the system cannot tell.
  double peak_bytes = 0;
  Counts counts;
};

/// Measures wall time, and ends the process with SIGALRM if it lives past `limit_seconds`.
class Stopwatch {
 public:
  explicit Stopwatch(double limit_seconds);
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch();

  double seconds() const;

 private:
  std::chrono::steady_clock::time_point start_;
};

/// Measures how far resident memory rises above its level at construction. Linux only.
class Memory_watch {
 public:
  Memory_watch();
  double peak_bytes() const;

 private:
  double start_bytes_;
};

/// The one procedure that measures every side: `make()`, then `fill` on its result, which must
/// leave the answer in `arrangement`. Each step has `limit_seconds`. Teardown is not timed.
template <class Arrangement, class Make, class Fill>
Measurement measure(const Arrangement& arrangement, double limit_seconds, Make make, Fill fill) {
  Measurement result;
  const Memory_watch memory;
  const auto curves = [&] {
    const Stopwatch stopwatch(limit_seconds);
    auto made = make();
    result.curve_seconds = stopwatch.seconds();
    return made;
  }();
  {
    const Stopwatch stopwatch(limit_seconds);
    fill(curves);
    result.seconds = stopwatch.seconds();
  }
  result.peak_bytes = memory.peak_bytes();
  result.counts = {arrangement.number_of_vertices(), arrangement.number_of_edges(),
                   arrangement.number_of_faces()};
  return result;
}

}  // namespace oscula::bench
