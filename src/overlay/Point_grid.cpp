#include "overlay/Point_grid.h"

#include <cmath>
#include <numeric>

#include <oscula/detail/geometry/Access.h>
#include <oscula/detail/support/parallel.h>

#include "topology/limits.h"

namespace oscula::detail {
namespace {

/// A counting sort by 16 bits of the cell. Returns where each value's run starts.
std::vector<Index> sort_by_bits(const Point_grid::Entry* first, const Point_grid::Entry* last,
                                int shift, Index values, Point_grid::Entry* out) {
  const auto key = [shift](const Point_grid::Entry* e) { return e->cell >> shift & 0xffff; };
  std::vector<Index> next(values + 2, 0);
  for (const auto* e = first; e != last; ++e) ++next[key(e) + 2];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (const auto* e = first; e != last; ++e) out[next[key(e) + 1]++] = *e;
  next.pop_back();
  return next;
}

}  // namespace

Grid_axis::Grid_axis(const std::vector<Point>& points, Ball Point_record::*axis, Index cells)
    : cells_(cells) {
  const std::size_t samples = std::min<std::size_t>(points.size(), 1024);
  std::vector<double> values;
  for (std::size_t k = 0; k < samples; ++k) {
    const double value = (Access::record(points[k * points.size() / samples]).*axis).mid;
    if (std::isfinite(value)) values.push_back(value);
  }
  if (values.empty()) return;
  std::sort(values.begin(), values.end());
  const std::size_t outliers = values.size() / 256;
  low_ = values[outliers];
  scale_ = cells / std::abs(values[values.size() - 1 - outliers] - low_);
}

Point_grid::Point_grid(const std::vector<Point>& points)
    : rows(points, &Point_record::y, static_cast<Index>(std::sqrt(points.size()))),
      entries(points.size()) {
  check_index_range(points.size());
  const Index side = rows.cells();
  const Grid_axis columns(points, &Point_record::x, side);
  for_each_index(points.size(), [&](Index i) {
    const Point_record& p = Access::record(points[i]);
    entries[i] = {&p, i, columns(p.x.mid) << 16 | rows(p.y.mid)};
  });
  Buffer<Entry> by_column(points.size());
  column_starts =
      sort_by_bits(entries.data(), entries.data() + entries.size(), 16, side, by_column.data());
  const auto sort_column = [&](std::size_t c) {
    sort_by_bits(by_column.data() + column_starts[c], by_column.data() + column_starts[c + 1], 0,
                 side, entries.data() + column_starts[c]);
  };
  for_each_index(side, sort_column, 128);
}

}  // namespace oscula::detail
