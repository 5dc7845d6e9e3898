#pragma once

#include <numeric>
#include <vector>

#include <oscula/detail/overlay/Span_index.h>

#include "overlay/Point_grid.h"

namespace oscula::detail {

/// The items of an index that lie in one narrow column, by the rows of a grid. An upward ray finds
/// its few neighbours here without the descent through a tree.
class Column_of_boxes {
 public:
  explicit Column_of_boxes(const Grid_axis& rows) : rows_(rows) {}

  void clear() { unsorted_.clear(); }
  void add(Span_index::Item item, const Box& box) { unsorted_.push_back({box, item}); }

  /// Makes it ready for `search`, unless the boxes span more than `most_rows` in all.
  bool arrange(std::size_t most_rows) {
    std::size_t spanned = 0;
    for (const Entry& e : unsorted_) spanned += rows_(e.box.y_max) - rows_(e.box.y_min);
    if (spanned > most_rows) return false;

    first_starting_.assign(rows_.cells() + 2, 0);
    first_passing_.assign(rows_.cells() + 2, 0);
    for (const Entry& e : unsorted_) {
      const Index low = rows_(e.box.y_min);
      ++first_starting_[low + 2];
      for (Index row = rows_(e.box.y_max); row > low; --row) ++first_passing_[row + 2];
    }
    for (std::vector<Index>* first : {&first_starting_, &first_passing_})
      std::partial_sum(first->begin(), first->end(), first->begin());
    starting_.resize(unsorted_.size());
    passing_.resize(spanned);
    for (const Entry& e : unsorted_) {
      const Index low = rows_(e.box.y_min);
      const Index place = first_starting_[low + 1]++;
      starting_[place] = e;
      for (Index row = rows_(e.box.y_max); row > low; --row)
        passing_[first_passing_[row + 1]++] = place;
    }
    return true;
  }

  /// Calls `visit(item, box)` once for each box that meets the ray, which `visit` may shorten.
  template <class Visit>
  void search(const Box& ray, const Visit& visit) const {
    const auto offer = [&](const Entry& e) {
      if (meets_without_branches(e.box, ray)) visit(e.item, e.box);
    };
    Index row = rows_(ray.y_min);
    for (Index i = first_passing_[row]; i < first_passing_[row + 1]; ++i)
      offer(starting_[passing_[i]]);
    for (Index i = first_starting_[row]; i < first_starting_[rows_(ray.y_max) + 1]; ++i)
      offer(starting_[i]);
  }

 private:
  struct Entry {
    Box box;
    Span_index::Item item;
  };

  static bool meets_without_branches(const Box& a, const Box& b) {
    return (static_cast<int>(a.x_min <= b.x_max) & static_cast<int>(b.x_min <= a.x_max) &
            static_cast<int>(a.y_min <= b.y_max) & static_cast<int>(b.y_min <= a.y_max)) != 0;
  }

  const Grid_axis& rows_;
  std::vector<Entry> unsorted_;
  std::vector<Entry> starting_;  ///< By the row of their bottom.
  std::vector<Index>
      passing_;  ///< By row: the places in `starting_` of those that come from below.
  std::vector<Index> first_starting_;
  std::vector<Index> first_passing_;
};

}  // namespace oscula::detail
