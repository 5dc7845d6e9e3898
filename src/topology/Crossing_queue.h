#pragma once

#include <cstdint>
#include <cstring>

#include <oscula/detail/topology/Subdivision.h>

#include "geometry/predicates.h"

namespace oscula::detail {

/// Finds the smallest of a changing set of doubles, one per slot, without a branch on their values.
class Tournament {
 public:
  /// Makes room for slots below `count`. New slots hold infinity.
  void reserve(std::size_t count);

  void set(Index slot, double value) {
    std::size_t i = leaves_ + slot;
    std::int64_t key = ordered(value);
    if (keys_[i] == key) return;
    keys_[i] = key;
    for (; i > 1; i /= 2) {
      const std::int64_t other_key = keys_[i ^ 1];
      const Index mask = -static_cast<Index>(other_key < key);
      slot ^= (slot ^ winners_[i ^ 1]) & mask;
      key = std::min(key, other_key);
      keys_[i / 2] = key;
      winners_[i / 2] = slot;
    }
  }

  /// Whether some slot holds a value that is finite or -∞, and at most `bound`.
  bool reaches(double bound) const { return keys_[1] <= ordered(bound) && keys_[1] != empty; }
  Index winner() const { return winners_[1]; }

 private:
  /// An integer that orders as the double does. Zeros of unlike sign differ, which is harmless:
  /// the values are strict bounds.
  static std::int64_t ordered(double value) {
    std::int64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return bits < 0 ? bits ^ INT64_MAX : bits;
  }
  static constexpr std::int64_t empty = 0x7ff0000000000000;

  std::size_t leaves_ = 0;
  Buffer<std::int64_t> keys_;
  Buffer<Index> winners_;
};

/// The crossings that the sweep has yet to reach, at most one per slot, in exact (x, y) order.
///
/// Crossings wait in a tournament on the lower bound of x. Nearly always the winner's enclosure is
/// clear of all others, and it leaves without any predicate. Otherwise those that overlap it move
/// to a heap with exact comparisons.
class Crossing_queue {
 public:
  void reserve(std::size_t slots) {
    if (slots <= scheduled_.size()) return;
    scheduled_.resize(std::max(slots, first_capacity / 2));
    waiting_.reserve(scheduled_.size());
  }

  void schedule(Index slot, const Point_record& point) {
    scheduled_[slot].point = point;
    ++scheduled_[slot].version;
    waiting_.set(slot, lower(point.x));
  }

  void cancel(Index slot) {
    ++scheduled_[slot].version;
    waiting_.set(slot, infinity);
  }

  /// The slot's last crossing. It stays readable until the slot is scheduled again.
  const Point_record& point(Index slot) const { return scheduled_[slot].point; }

  /// Removes all crossings at the first point, if that is strictly before `limit`, and lists their
  /// slots. A null limit is beyond everything.
  bool pop_before(const Point_record* limit, Buffer<Index>& slots) {
    slots.clear();
    if (close_.empty()) {
      if (!waiting_.reaches(limit != nullptr ? upper(limit->x) : infinity)) return false;
      const Index slot = take_winner();
      const double high = upper(point(slot).x);
      if (!waiting_.reaches(high) && (limit == nullptr || high < lower(limit->x))) {
        slots.push_back(slot);
        return true;
      }
      push_close(slot);
    }
    return pop_close(limit, slots);
  }

 private:
  struct Scheduled {
    Point_record point;
    std::uint64_t version = 0;
  };
  /// A crossing in the heap. `column` and `place` are union-find links that remember which
  /// crossings proved to have equal x, and to be equal: a lattice would ask again and again.
  struct Close {
    Point_record point;
    std::uint64_t version;
    Index slot;
    Index column;
    Index place;
  };

  Index take_winner() {
    const Index slot = waiting_.winner();
    waiting_.set(slot, infinity);
    return slot;
  }
  bool pop_close(const Point_record* limit, Buffer<Index>& slots);
  void push_close(Index slot);
  void drop_top();
  bool is_current(Index close) const;
  int compare_close(Index a, Index b);
  int compare_remembering(Index a, Index b, Index Close::*link,
                          int (*predicate)(const Point_record&, const Point_record&));
  Index find(Index close, Index Close::*link);

  Buffer<Scheduled> scheduled_;
  Tournament waiting_;
  Buffer<Close> seen_;   ///< Everything pushed since the heap was last empty.
  Buffer<Index> close_;  ///< The heap, of positions in `seen_`.
};

}  // namespace oscula::detail
