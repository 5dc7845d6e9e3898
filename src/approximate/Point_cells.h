#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include <oscula/detail/support/memory.h>

#include "approximate/Xy.h"

namespace oscula::detail {

/// Finite points, sorted into the cells of a grid, where a crowded cell has a grid of its own. It
/// is made in linear time, and suits many short searches better than a Point_tree does.
class Point_cells {
 public:
  struct Entry {
    Xy at;
    std::uint32_t name;
  };

  /// `list(add)` calls `add(entry)` for up to `count` points, and for the same ones each time.
  template <class List>
  Point_cells(std::size_t count, const List& list) : entries_(count), root_(sort_in(0, list)) {
    refine(root_);
  }

  /// Calls `visit(entry)` once for each point that is within `reach` of the segment in both x and
  /// y, and perhaps for some that are a few units in the last place farther off.
  template <class Visit>
  void search(Xy from, Xy to, double reach, const Visit& visit) const {
    search(from, to, reach, visit, [](Xy /*pile*/) { return false; });
  }
  /// The same, but where very many points are at one place, `skips(place)` may decline them all.
  template <class Visit, class Skips>
  void search(Xy from, Xy to, double reach, const Visit& visit, const Skips& skips) const {
    search(root_, Strip(from, to, reach), visit, skips);
  }

  /// Hints that a search near p comes soon, and one near `later` after that. Searches that jump
  /// about would otherwise wait for memory twice: for the cell, and then for its points. GCC drops
  /// a call that only prefetches, unless it is inlined.
  [[gnu::always_inline]] void expect(Xy p, Xy later) const {
    __builtin_prefetch(&starts_[root_.slot(later)]);
    const std::size_t slot = root_.slot(p);
    __builtin_prefetch(entries_.data() + starts_[slot]);
    __builtin_prefetch(entries_.data() + (starts_[slot] + starts_[slot + 1]) / 2);
    __builtin_prefetch(entries_.data() + starts_[slot + 1]);
  }

  /// The names of the points within `reach` of an arc, in ascending order.
  std::vector<std::uint32_t> near_arc(const Bow& arc, double reach) const;

 private:
  static constexpr std::uint32_t crowd = 48;

  struct Axis {
    double start;
    double scale;
    std::size_t cells;

    /// Never decreases as the value grows.
    std::size_t cell(double value) const {
      const double position = (value - start) * scale;
      const auto last = static_cast<double>(static_cast<std::int64_t>(cells - 1));
      return position > 0 ? static_cast<std::int64_t>(std::min(position, last)) : 0;
    }
  };

  struct Level {
    Box box;
    Axis x;
    Axis y;
    std::size_t first_slot;  ///< In `starts_`, where its cells follow row by row.

    std::size_t slot(Xy p) const { return first_slot + y.cell(p.y) * x.cells + x.cell(p.x); }
  };

  struct Strip {
    Strip(Xy start, Xy end, double least_reach) : from(start), along(end - start) {
      const double size =
          std::max(std::abs(start.x) + std::abs(start.y), std::abs(end.x) + std::abs(end.y));
      reach = least_reach + 0x1p-48 * (size + least_reach) + 0x1p-1000;
      box = {std::min(start.x, end.x) - reach, std::min(start.y, end.y) - reach,
             std::max(start.x, end.x) + reach, std::max(start.y, end.y) + reach};
      const double length = std::abs(along.x) + std::abs(along.y);
      direction = length > 0x1p-1000 ? (1 / length) * along : Xy{0, 0};
    }

    bool holds(Xy p) const {
      return std::abs(cross(direction, p - from)) <= reach && box.meets(box_of(p));
    }

    Xy from;
    Xy along;
    Xy direction;
    double reach;
    Box box;
  };

  Level add_level(const Box& box, std::size_t count);
  void refine(const Level& level);

  /// Sorts the points into `entries_`, from that position on.
  template <class List>
  Level sort_in(std::uint32_t first, const List& list) {
    Box box;
    std::size_t count = 0;
    list([&](const Entry& entry) {
      box.add(box_of(entry.at));
      ++count;
    });
    const Level level = add_level(box, count);
    list([&](const Entry& entry) { ++starts_[level.slot(entry.at) + 1]; });
    starts_[level.first_slot] = first;
    for (std::size_t slot = level.first_slot + 1; slot < starts_.size(); ++slot)
      first += std::exchange(starts_[slot], first);
    list([&](const Entry& entry) { entries_[starts_[level.slot(entry.at) + 1]++] = entry; });
    return level;
  }

  /// The first and last columns that the strip may meet in a row. \pre It is not level.
  static std::pair<std::size_t, std::size_t> columns(const Level& level, const Strip& strip,
                                                     std::size_t row);

  template <class Visit, class Skips>
  void search(const Level& level, const Strip& strip, const Visit& visit,
              const Skips& skips) const {
    if (!level.box.meets(strip.box)) return;
    if (level.box.x_min == level.box.x_max && level.box.y_min == level.box.y_max &&
        skips(Xy{level.box.x_min, level.box.y_min})) {
      return;
    }
    std::pair span(level.x.cell(strip.box.x_min), level.x.cell(strip.box.x_max));
    const std::size_t bottom = level.y.cell(strip.box.y_min);
    const std::size_t top = level.y.cell(strip.box.y_max);
    const bool is_slanted = top - bottom > 2 && span.second - span.first > 2 && strip.along.y != 0;
    const auto scan = [&](std::size_t first_slot, std::size_t end_slot) {
      const Entry* end = entries_.data() + starts_[end_slot];
      for (const Entry* entry = entries_.data() + starts_[first_slot]; entry != end; ++entry) {
        if (strip.holds(entry->at)) visit(*entry);
      }
    };
    for (std::size_t row = bottom; row <= top; ++row) {
      if (is_slanted) span = columns(level, strip, row);
      const std::size_t first = level.first_slot + row * level.x.cells + span.first;
      const std::size_t end = first + (span.second - span.first) + 1;
      if (starts_[end] - starts_[first] <= crowd) {
        scan(first, end);
        continue;
      }
      for (std::size_t slot = first; slot < end; ++slot) {
        const auto finer =
            starts_[slot + 1] - starts_[slot] > crowd ? finer_.find(slot) : finer_.end();
        if (finer == finer_.end()) {
          scan(slot, slot + 1);
        } else {
          search(finer->second, strip, visit, skips);
        }
      }
    }
  }

  Buffer<Entry> entries_;
  Buffer<std::uint32_t> starts_;                  ///< By slot; one more closes each level.
  std::unordered_map<std::size_t, Level> finer_;  ///< By the slot of a crowded cell.
  Level root_;
};

}  // namespace oscula::detail
