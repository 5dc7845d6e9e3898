// Building and changing the index, and searching it by boxes.
#include <oscula/detail/overlay/Span_index.h>

#include <unordered_set>

#include "geometry/box.h"
#include "geometry/filters.h"
#include "overlay/box_search.h"
#include "support/progress.h"
#include "support/sort.h"

#include <oscula/detail/support/profile.h>

namespace oscula::detail {
namespace {

Box box_of(const Span& span) {
  return span.branch.support != nullptr ? enclosing_box(span) : enclosing_box(*span.left);
}

/// A ball that holds the interval. Rounding moves the middle by at most `ulp` times its size, plus
/// underflow, and shortens the width by far less than the hundredth that is added to it.
Ball ball_over(double low, double high) {
  if (!(std::abs(low) < huge && std::abs(high) < huge)) return whole_line;
  const double mid = low / 2 + high / 2;
  return {mid, 0.505 * (high - low) + std::abs(mid) * ulp + tiny};
}

/// False only if the span's whole line or circle misses the box.
bool may_meet(const Span& span, const Box& box) {
  if (span.branch.support == nullptr) return true;
  Point_record anywhere{};
  anywhere.x = ball_over(box.x_min, box.x_max);
  anywhere.y = ball_over(box.y_min, box.y_max);
  return !is_sure(filter::side(anywhere, *span.branch.support));
}

struct Keyed {
  double key;
  std::size_t position;
};

}  // namespace

Span_index::Span_index(Span_of span_of, const std::vector<Item>& items) : span_of_(span_of) {
  Phase phase("making a locator", items.size());
  insert(items);
  phase.advance(items.size());
}

/// Sort-tile packing: upright strips of about √n leaves, each sorted from bottom to top.
Span_index::Tree Span_index::pack(const std::vector<Item>& items) const {
  const Timed_step step("indexing");
  const std::size_t n = items.size();
  Buffer<Box> boxes(n);
  Buffer<Keyed> order(n);
  for_each_index(n, [&](std::size_t i) {
    boxes[i] = box_of(span_of_(items[i]));
    order[i] = {boxes[i].x_min, i};
  });
  const auto less = [](const Keyed& a, const Keyed& b) { return a.key < b.key; };
  parallel_sort(order.data(), order.data() + n, less, n < default_grain ? 1 : available_threads());

  std::size_t strip = fan_out;
  while (strip * strip < n * fan_out / 2) strip *= 2;
  Tree tree{Buffer<Item>(n), {}};
  Buffer<Box>& leaves = tree.levels.emplace_back(n);
  for_ranges(n, std::max(strip, default_grain), [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) order[i].key = boxes[order[i].position].y_min;
    for (std::size_t i = begin; i < end; i += strip) {
      parallel_sort(order.data() + i, order.data() + std::min(i + strip, end), less, 1);
    }
    for (std::size_t i = begin; i < end; ++i) {
      tree.items[i] = items[order[i].position];
      leaves[i] = boxes[order[i].position];
    }
  });
  while (tree.levels.back().size() > fan_out) {
    const Buffer<Box>& below = tree.levels.back();
    Buffer<Box> level((below.size() + fan_out - 1) / fan_out);
    for (std::size_t i = 0; i < below.size(); ++i) level[i / fan_out].add(below[i]);
    tree.levels.push_back(std::move(level));
  }
  return tree;
}

std::vector<Span_index::Item> Span_index::take_trees_from(std::size_t first) {
  std::vector<Item> items;
  for (; trees_.size() > first; trees_.pop_back()) {
    for (const Item item : trees_.back().items) {
      if (item != 0) {
        items.push_back(item);
      } else {
        --erased_;
      }
    }
  }
  return items;
}

void Span_index::insert(const std::vector<Item>& items) {
  if (items.empty()) return;
  live_ += items.size();
  std::size_t kept = erased_ > live_ ? 0 : trees_.size();
  for (std::size_t size = items.size(); kept > 0 && trees_[kept - 1].items.size() <= 4 * size;) {
    size += trees_[--kept].items.size();
  }
  if (kept == trees_.size()) return trees_.push_back(pack(items));
  std::vector<Item> all = take_trees_from(kept);
  all.insert(all.end(), items.begin(), items.end());
  trees_.push_back(pack(all));
}

void Span_index::erase(const std::vector<Item>& items) {
  const std::unordered_set<Item> doomed(items.begin(), items.end());
  std::size_t visits = 0;
  const auto erase_in = [&](const Box& box) {
    for (Tree& tree : trees_) {
      search(
          tree, tree.levels.size() - 1, 0, [&box](const Box& b) { return b.meets(box); },
          [&](Item& held, const Box& /*box*/) {
            ++visits;
            if (doomed.count(held) != 0) held = 0;
          });
    }
  };
  for (const Item item : items) {
    // Where boxes overlap this much, one pass over all of them is cheaper.
    const bool takes_all = visits > live_;
    erase_in(takes_all ? everywhere : box_of(span_of_(item)));
    if (takes_all) break;
  }
  live_ -= doomed.size();
  erased_ += doomed.size();
}

void Span_index::find_in(const Box& box, std::vector<Item>& found) const {
  search([&box](const Box& b) { return b.meets(box); },
         [&found](Item item, const Box& /*box*/) { found.push_back(item); });
}

void Span_index::find_near(const Span& span, std::vector<Item>& found) const {
  const Box box = box_of(span);
  search([&](const Box& b) { return b.meets(box) && may_meet(span, b); },
         [&](Item item, const Box& /*box*/) {
           if (may_meet(span_of_(item), box)) found.push_back(item);
         });
}

}  // namespace oscula::detail
