#include "topology/Crossing_queue.h"

#include <algorithm>

namespace oscula::detail {

void Tournament::reserve(std::size_t count) {
  if (count <= leaves_) return;
  std::size_t leaves = std::max<std::size_t>(leaves_, 8);
  while (leaves < count) leaves *= 2;
  Buffer<std::int64_t> keys(2 * leaves, empty);
  std::copy_n(keys_.data() + leaves_, leaves_, keys.data() + leaves);
  keys_ = std::move(keys);
  leaves_ = leaves;
  winners_.resize(2 * leaves);
  for (std::size_t slot = 0; slot < leaves; ++slot)
    winners_[leaves + slot] = static_cast<Index>(slot);
  for (std::size_t i = leaves - 1; i > 0; --i) {
    const std::size_t child = keys_[2 * i + 1] < keys_[2 * i] ? 2 * i + 1 : 2 * i;
    keys_[i] = keys_[child];
    winners_[i] = winners_[child];
  }
}

bool Crossing_queue::pop_close(const Point_record* limit, Buffer<Index>& slots) {
  const double limit_high = limit != nullptr ? upper(limit->x) : infinity;
  for (;;) {
    while (!close_.empty() && !is_current(close_.front())) drop_top();
    const double top_high = close_.empty() ? infinity : upper(seen_[close_.front()].point.x);
    if (!waiting_.reaches(std::min(top_high, limit_high))) break;
    push_close(take_winner());
  }
  if (close_.empty()) return false;
  const Index first = close_.front();
  if (limit != nullptr && compare_xy(seen_[first].point, *limit) >= 0) return false;
  do {
    if (is_current(close_.front())) slots.push_back(seen_[close_.front()].slot);
    drop_top();
  } while (!close_.empty() && compare_close(first, close_.front()) == 0);
  return true;
}

void Crossing_queue::push_close(Index slot) {
  if (close_.empty()) seen_.clear();
  const auto self = static_cast<Index>(seen_.size());
  seen_.push_back({scheduled_[slot].point, scheduled_[slot].version, slot, self, self});
  close_.push_back(self);
  std::push_heap(close_.begin(), close_.end(),
                 [this](Index a, Index b) { return compare_close(a, b) > 0; });
}

void Crossing_queue::drop_top() {
  std::pop_heap(close_.begin(), close_.end(),
                [this](Index a, Index b) { return compare_close(a, b) > 0; });
  close_.pop_back();
}

bool Crossing_queue::is_current(Index close) const {
  return seen_[close].version == scheduled_[seen_[close].slot].version;
}

inline Index Crossing_queue::find(Index close, Index Close::*link) {
  while (seen_[close].*link != close) {
    close = seen_[close].*link = seen_[seen_[close].*link].*link;
  }
  return close;
}

inline int Crossing_queue::compare_remembering(Index a, Index b, Index Close::*link,
                                               int (*predicate)(const Point_record&,
                                                                const Point_record&)) {
  const Index class_a = find(a, link);
  const Index class_b = find(b, link);
  if (class_a == class_b) return 0;
  const int order = predicate(seen_[a].point, seen_[b].point);
  if (order == 0) seen_[std::max(class_a, class_b)].*link = std::min(class_a, class_b);
  return order;
}

int Crossing_queue::compare_close(Index a, Index b) {
  const int by_x = compare_remembering(a, b, &Close::column, compare_x);
  return by_x != 0 ? by_x : compare_remembering(a, b, &Close::place, compare_y);
}

}  // namespace oscula::detail
