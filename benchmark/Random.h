#pragma once

#include <cmath>
#include <cstdint>
#include <random>

namespace oscula::bench {

constexpr double full_turn = 6.283185307179586;

/// The standard fixes the engine's output but not that of its distributions, so these are our own.
/// It does not fix the order of function arguments either: draw twice only inside braces.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11U), -53);
  }
  /// An integer in [0, end).
  int below(unsigned end) { return static_cast<int>(engine_() % end); }
  /// By the Box-Muller transform.
  double normal(double mean, double deviation) {
    const double length = std::sqrt(-2 * std::log(1 - uniform(0, 1)));
    return mean + deviation * length * std::cos(uniform(0, full_turn));
  }

 private:
  std::mt19937_64 engine_;
};

/// To a multiple of 2^-20.
inline double snap(double value) { return std::ldexp(std::round(std::ldexp(value, 20)), -20); }

}  // namespace oscula::bench
