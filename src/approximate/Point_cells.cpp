#include "approximate/Point_cells.h"

#include <algorithm>

namespace oscula::detail {

Point_cells::Level Point_cells::add_level(const Box& box, std::size_t count) {
  const double width = box.x_max - box.x_min;
  const double height = box.y_max - box.y_min;
  const double cells = static_cast<double>(count) / 2 + 1;
  const auto axis = [cells](double start, double length, double across) {
    if (!(length > 0x1p-950)) return Axis{start, 0, 1};
    const double own = std::floor(std::clamp(std::sqrt(cells * (length / across)), 1.0, cells));
    return Axis{start, own / length, static_cast<std::size_t>(own)};
  };
  const Level level{box, axis(box.x_min, width, height), axis(box.y_min, height, width),
                    starts_.size()};
  starts_.resize(starts_.size() + level.x.cells * level.y.cells + 1, 0);
  return level;
}

void Point_cells::refine(const Level& level) {
  const std::size_t cells = level.x.cells * level.y.cells;
  if (cells == 1) return;
  for (std::size_t slot = level.first_slot; slot < level.first_slot + cells; ++slot) {
    if (starts_[slot + 1] - starts_[slot] <= crowd) continue;
    const auto list = [own = std::vector<Entry>(entries_.begin() + starts_[slot],
                                                entries_.begin() + starts_[slot + 1])](
                          const auto& add) { std::for_each(own.begin(), own.end(), add); };
    refine(finer_[slot] = sort_in(starts_[slot], list));
  }
}

std::pair<std::size_t, std::size_t> Point_cells::columns(const Level& level, const Strip& strip,
                                                         std::size_t row) {
  // The margin of a hundredth of a row covers the rounding in `Axis::cell`.
  const auto x_at = [&](double rows, double margin) {
    const double rise = (level.y.start - strip.from.y) + rows / level.y.scale + margin;
    return strip.from.x + std::clamp(rise / strip.along.y, 0.0, 1.0) * strip.along.x;
  };
  const auto [low, high] = std::minmax({x_at(static_cast<double>(row) - 0.01, -strip.reach),
                                        x_at(static_cast<double>(row) + 1.01, strip.reach)});
  return {level.x.cell(low - strip.reach), level.x.cell(high + strip.reach)};
}

std::vector<std::uint32_t> Point_cells::near_arc(const Bow& arc, double reach) const {
  const double chords = std::ceil(std::abs(arc.sweep()) / (pi / 16));
  const double bulge = std::tan(std::abs(arc.sweep()) / chords / 4);
  std::vector<std::uint32_t> names;
  Xy from = arc.from;
  for (int k = 1; k <= chords; ++k) {
    const Xy to = arc.at(k / chords);
    search(from, to, reach + bulge * norm(to - from) / 2, [&](const Entry& entry) {
      if (arc.distance(entry.at) <= reach) names.push_back(entry.name);
    });
    from = to;
  }
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

}  // namespace oscula::detail
