// Points are sorted by the lower bound of x, in plain doubles. That leaves only "columns" in doubt:
// runs whose enclosures of x overlap. Those are few and short, or else mostly of one exact x.
#include "topology/sort_points.h"

#include <numeric>

#include "geometry/predicates.h"
#include "support/sort.h"

namespace oscula::detail {
namespace {

enum class Role : std::uint8_t { opens_column, new_point, repeat };

struct Entry {
  double low;
  double high;
  Index id;
  Role role;
};

class Column_sorter {
 public:
  explicit Column_sorter(const Buffer<const Point_record*>& points) : points_(points) {}

  void sort(Entry* first, Entry* last) const {
    for (Entry* e = first; e != last; ++e) e->low = lower(record(*e).y);
    std::sort(first, last, [](const Entry& a, const Entry& b) { return a.low < b.low; });
    if (mark_repeats(first, last)) return;
    std::sort(first, last, [this](const Entry& a, const Entry& b) {
      return compare_xy(record(a), record(b)) < 0;
    });
    mark_repeats(first, last);
  }

 private:
  const Point_record& record(const Entry& e) const { return *points_[e.id]; }

  /// Returns false on finding the entries out of order.
  bool mark_repeats(Entry* first, Entry* last) const {
    first->role = Role::new_point;
    Entry* leader = first;
    for (Entry* e = first + 1; e != last; ++e) {
      const int order = compare_xy(record(*leader), record(*e));
      if (order > 0) return false;
      e->role = order == 0 ? Role::repeat : Role::new_point;
      if (order != 0) {
        leader = e;
      } else if (preference(*e) < preference(*leader)) {
        std::swap(e->id, leader->id);
      }
    }
    return true;
  }

  std::pair<bool, Index> preference(const Entry& e) const {
    return {record(e).recipe != Recipe::rational, e.id};
  }

  const Buffer<const Point_record*>& points_;
};

/// Marks the columns, and returns the bounds of batches of whole columns.
Buffer<std::size_t> find_columns(Buffer<Entry>& entries) {
  Buffer<std::size_t> batches;
  batches.reserve(entries.size() / default_grain + 2);
  batches.push_back(0);
  double reach = -infinity;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const bool opens = i == 0 || entries[i].low > reach;
    entries[i].role = opens ? Role::opens_column : Role::new_point;
    reach = std::max(reach, entries[i].high);
    if (opens && i - batches.back() >= default_grain) batches.push_back(i);
  }
  batches.push_back(entries.size());
  return batches;
}

/// Returns the number of distinct points.
Index sort_columns(Entry* first, Entry* last, const Buffer<const Point_record*>& points) {
  constexpr int look_ahead = 16;
  const Column_sorter sorter(points);
  Index distinct = 0;
  for (Entry* column = first; column != last;) {
    Entry* end = column;
    do {
      if (last - end > look_ahead && end[look_ahead].role != Role::opens_column) {
        __builtin_prefetch(points[end[look_ahead].id]);
        __builtin_prefetch(points[end[look_ahead - 1].id]);
      }
    } while (++end != last && end->role != Role::opens_column);
    if (end - column > 1) sorter.sort(column, end);
    for (; column != end; ++column) distinct += column->role != Role::repeat ? 1 : 0;
  }
  return distinct;
}

}  // namespace

Sorted_points sort_points(const Buffer<const Point_record*>& points) {
  Buffer<Entry> entries(points.size());
  for_each_index(points.size(), [&](std::size_t i) {
    entries[i] = {lower(points[i]->x), upper(points[i]->x), static_cast<Index>(i), Role::new_point};
  });
  parallel_sort(
      entries.data(), entries.data() + entries.size(),
      [](const Entry& a, const Entry& b) { return a.low < b.low; },
      entries.size() < default_grain ? 1 : available_threads());

  const Buffer<std::size_t> batches = find_columns(entries);
  Buffer<Index> first_rank(batches.size(), 0);
  const auto sort_batch = [&](std::size_t b) {
    first_rank[b + 1] =
        sort_columns(entries.data() + batches[b], entries.data() + batches[b + 1], points);
  };
  for_each_index(batches.size() - 1, sort_batch, 1);
  std::partial_sum(first_rank.begin(), first_rank.end(), first_rank.begin());

  Sorted_points result{Buffer<const Point_record*>(first_rank.back()),
                       Buffer<Index>(points.size())};
  const auto rank_batch = [&](std::size_t b) {
    Index next = first_rank[b];
    for (std::size_t i = batches[b]; i < batches[b + 1]; ++i) {
      if (entries[i].role != Role::repeat) result.distinct[next++] = points[entries[i].id];
      result.rank[entries[i].id] = next - 1;
    }
  };
  for_each_index(batches.size() - 1, rank_batch, 1);
  return result;
}

}  // namespace oscula::detail
