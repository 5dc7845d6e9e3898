#pragma once

#include <cstdint>
#include <vector>

#include "approximate/Xy.h"

namespace oscula::detail {

/// A k-d tree over finite points, which it names by their positions in the list.
class Point_tree {
 public:
  explicit Point_tree(const std::vector<Xy>& points);

  /// Calls `visit(position)` for at least the points whose surroundings pass `may_hold(box)`.
  template <class May_hold, class Visit>
  void search(const May_hold& may_hold, const Visit& visit) const {
    search(0, nodes_.size(), nullptr, may_hold, visit);
  }

  /// The same for the points within `reach` of a bow.
  template <class Visit>
  void search_along(const Bow& bow, double reach, const Visit& visit) const {
    // The strip around the chord is a cheap first test, and a tight one for a segment.
    const double length = norm(bow.to - bow.from);
    const Xy across =
        length > 0
            ? turned_left({(bow.to.x - bow.from.x) / length, (bow.to.y - bow.from.y) / length})
            : Xy{0, 0};
    const double width = reach + std::abs(bow.bulge) * length / 2;
    const Box around{std::min(bow.from.x, bow.to.x) - reach, std::min(bow.from.y, bow.to.y) - reach,
                     std::max(bow.from.x, bow.to.x) + reach,
                     std::max(bow.from.y, bow.to.y) + reach};
    const auto is_near = [&](const Box& b) {
      const Xy half{(b.x_max - b.x_min) / 2, (b.y_max - b.y_min) / 2};
      const double off = dot(across, Xy{b.x_min, b.y_min} + half - bow.from);
      if (std::abs(off) > width + std::abs(across.x) * half.x + std::abs(across.y) * half.y)
        return false;
      if (bow.bulge != 0) return bow.distance(Xy{b.x_min, b.y_min} + half) <= norm(half) + reach;
      return around.meets(b) && (half != Xy{0, 0} || bow.distance({b.x_min, b.y_min}) <= reach);
    };
    search(is_near, visit);
  }

  struct Neighbour {
    std::uint32_t position;
    double distance;
  };
  /// The nearest point that passes `accepts(position)`, or an infinite distance if there is none
  /// within `reach`.
  template <class Accepts>
  Neighbour nearest(Xy p, double reach, const Accepts& accepts) const {
    Neighbour best{0, std::numeric_limits<double>::infinity()};
    const auto may_hold = [&](const Box& box) {
      const double gap = distance(p, box);
      return gap <= reach && gap < best.distance;
    };
    search(0, nodes_.size(), &p, may_hold, [&](std::uint32_t position) {
      if (accepts(position)) best = {position, norm(points_[position] - p)};
    });
    return best;
  }

  static double distance(Xy p, const Box& b) {
    const Xy gap{std::max({b.x_min - p.x, p.x - b.x_max, 0.0}),
                 std::max({b.y_min - p.y, p.y - b.y_max, 0.0})};
    return gap.x == 0 || gap.y == 0 ? gap.x + gap.y : norm(gap);
  }

 private:
  /// The middle node of a range is its root.
  struct Node {
    Box box;  ///< Of its whole range.
    std::uint32_t position;

    bool splits_x() const { return box.x_max - box.x_min >= box.y_max - box.y_min; }
  };

  void build(std::size_t begin, std::size_t end);

  template <class May_hold, class Visit>
  void search(std::size_t begin, std::size_t end, const Xy* first_near, const May_hold& may_hold,
              const Visit& visit) const {
    const std::size_t middle = begin + (end - begin) / 2;
    if (begin == end || !may_hold(nodes_[middle].box)) return;
    const Xy own = points_[nodes_[middle].position];
    if (may_hold(box_of(own))) visit(nodes_[middle].position);
    const bool is_high =
        first_near != nullptr &&
        (nodes_[middle].splits_x() ? first_near->x > own.x : first_near->y > own.y);
    for (const bool high : {is_high, !is_high}) {
      search(high ? middle + 1 : begin, high ? end : middle, first_near, may_hold, visit);
    }
  }

  std::vector<Xy> points_;
  std::vector<Node> nodes_;
};

}  // namespace oscula::detail
