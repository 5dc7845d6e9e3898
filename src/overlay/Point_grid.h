#pragma once

#include <algorithm>
#include <vector>

#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

/// Cuts the range of nearly all the points' coordinates into equal cells, so that a few far points
/// do not matter.
class Grid_axis {
 public:
  Grid_axis(const std::vector<Point>& points, Ball Point_record::*axis, Index cells);

  Index cells() const { return cells_; }
  /// It never falls as the value rises, whatever the rounding. NaN gives 0.
  Index operator()(double value) const {
    const double cell = (value - low_) * scale_;
    return cell > 0 ? static_cast<Index>(std::min(cell, cells_ - 1.0)) : 0;
  }

 private:
  Index cells_;
  double low_ = 0;
  double scale_ = 0;
};

/// Points in a square grid of about as many cells: column by column, and upward within each. Work
/// in that order finds its data in the cache.
struct Point_grid {
  /// \pre There are points.
  explicit Point_grid(const std::vector<Point>& points);

  struct Entry {
    const Point_record* point;
    Index position;  ///< In the given list.
    Index cell;
  };

  Grid_axis rows;
  Buffer<Entry> entries;
  std::vector<Index> column_starts;  ///< With one more for the end.
};

}  // namespace oscula::detail
