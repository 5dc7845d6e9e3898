#pragma once

#include <cstdint>
#include <vector>

#include <oscula/detail/topology/Subdivision.h>

#include "implicit/plane/numbers.h"

namespace oscula::detail::plane {

/// The grid lines across one axis, as a binary tree of intervals. Number 0 is the whole extent.
///
/// An interval is cut a little off its middle, by an amount that follows from the seed. So a curve
/// meets the grid in a degenerate way only by design, and then not under another seed.
class Axis {
 public:
  Axis(const mpq_class& low, const mpq_class& high, std::uint64_t seed);

  /// The lower half, which is made if need be. The upper half follows it.
  Index halve(Index interval);
  /// \pre It has been halved.
  Index lower_half(Index interval) const { return intervals_[interval].lower_half; }

  /// The precision that its coordinates call for.
  int bits(Index interval) const { return intervals_[interval].bits; }
  /// `end` is 0 for the low one and 1 for the high one.
  bool is_outermost(Index interval, int end) const {
    return intervals_[interval].ends[end] == static_cast<Index>(end);
  }
  mpq_class exact(Index interval, int end) const;

  template <class Number>
  Bounds<Number> bounds(Index interval, int end, int bits) const {
    if constexpr (std::is_same_v<Number, double>) {
      return lines_[intervals_[interval].ends[end]].near;
    } else {
      return Interval(exact(interval, end), bits);
    }
  }

 private:
  struct Line {
    Range near;
    Index rational;  ///< `none` if `near` is exact.
  };
  struct Span {
    std::array<Index, 2> ends;
    Index lower_half;
    int bits;
  };

  Index add_line(const mpq_class& value);
  void add_interval(Index low, Index high);

  std::uint64_t state_;
  std::vector<Line> lines_;
  std::vector<mpq_class> rationals_;
  std::vector<Span> intervals_;
};

}  // namespace oscula::detail::plane
