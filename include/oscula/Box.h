#pragma once

#include <algorithm>
#include <limits>

namespace oscula {

/// A closed box of doubles, whose sides may be infinite. It is empty at first.
struct Box {
  double x_min = std::numeric_limits<double>::infinity();
  double y_min = std::numeric_limits<double>::infinity();
  double x_max = -std::numeric_limits<double>::infinity();
  double y_max = -std::numeric_limits<double>::infinity();

  bool is_empty() const { return x_min > x_max; }
  bool meets(const Box& b) const {
    return x_min <= b.x_max && b.x_min <= x_max && y_min <= b.y_max && b.y_min <= y_max;
  }
  /// Grows to hold `b` too.
  void add(const Box& b) {
    *this = {std::min(x_min, b.x_min), std::min(y_min, b.y_min), std::max(x_max, b.x_max),
             std::max(y_max, b.y_max)};
  }
};

}  // namespace oscula
