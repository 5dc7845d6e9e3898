// The edges of a hatch should follow one another. In real files they only nearly meet, and some run
// backwards or are out of order.
#include <algorithm>

#include "approximate/Point_tree.h"
#include "approximate/drawing/weld.h"

namespace oscula::detail {
namespace {

void turn_round(Stroke& stroke) {
  for (Stretch& stretch : stroke.stretches) {
    std::swap(stroke.from, stretch.to);
    stretch.bulge = -stretch.bulge;
    if (stretch.given_bulge)
      stretch.given_bulge = std::make_shared<mpq_class>(-*stretch.given_bulge);
  }
  std::reverse(stroke.stretches.begin(), stroke.stretches.end());
}

/// Sorts open edges into loops. Edge i starts at the end 2 i, and stops at 2 i + 1.
class Loop_finder {
 public:
  Loop_finder(std::vector<Stroke> edges, double weld)
      : edges_(std::move(edges)), weld_(weld), is_taken_(edges_.size(), false) {
    for (const Stroke& edge : edges_)
      ends_.insert(ends_.end(), {approximate(edge.from), approximate(edge.to())});
  }

  bool is_done() const { return next_ == edges_.size(); }

  /// Each edge starts near where the one before it stops, if any does.
  std::vector<Stroke> take_loop() {
    std::size_t first = 2 * next_;
    take(first);
    if (!is_done() && gap_to_next(first) < gap_to_next(first + 1)) ++first;
    std::vector<Stroke> loop;
    for (std::optional<std::size_t> end = first; end; end = follower(*end ^ 1, first)) {
      take(*end);
      loop.push_back(std::move(edges_[*end / 2]));
      if (*end % 2 != 0) turn_round(loop.back());
    }
    return loop;
  }

 private:
  void take(std::size_t end) {
    is_taken_[end / 2] = true;
    while (!is_done() && is_taken_[next_]) ++next_;
  }

  double gap(std::size_t a, std::size_t b) const { return norm(ends_[a] - ends_[b]); }
  std::size_t nearer_end_of_next(std::size_t end) const {
    return 2 * next_ + (gap(end, 2 * next_ + 1) < gap(end, 2 * next_) ? 1 : 0);
  }
  double gap_to_next(std::size_t end) const { return gap(end, nearer_end_of_next(end)); }

  /// The end at which the loop goes on; none if it closes.
  std::optional<std::size_t> follower(std::size_t end, std::size_t first) {
    if (is_done()) return std::nullopt;
    if (gap_to_next(end) <= weld_) return nearer_end_of_next(end);
    if (gap(end, first) <= weld_) return std::nullopt;
    if (!tree_) tree_.emplace(ends_);
    const auto near =
        tree_->nearest(ends_[end], weld_, [&](std::size_t other) { return !is_taken_[other / 2]; });
    return near.distance <= weld_ ? near.position : nearer_end_of_next(end);
  }

  std::vector<Stroke> edges_;
  double weld_;
  std::vector<Xy> ends_;
  std::optional<Point_tree> tree_;
  std::vector<bool> is_taken_;
  std::size_t next_ = 0;  ///< The first edge that is not taken.
};

Stroke ring_of(std::vector<Stroke> loop, End_report& report) {
  const std::size_t count = loop.size();
  std::vector<Point> starts(count);
  std::vector<Point> stops(count);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t next = (i + 1) % count;
    stops[i] = loop[i].to();
    starts[next] = loop[next].from;
    const double gap = norm(approximate(stops[i]) - approximate(starts[next]));
    if (gap > report.weld) {
      ++report.bridged_gaps;
      report.widest_bridge = std::max(report.widest_bridge, gap);
    } else if (loop[i].has_computed_ends) {
      stops[i] = starts[next];
    } else {
      starts[next] = stops[i];
    }
  }
  Stroke ring{loop[0].layer, loop[0].place, starts[0]};
  for (std::size_t i = 0; i < count; ++i) {
    move_ends(loop[i], starts[i], stops[i], report);
    std::move(loop[i].stretches.begin(), loop[i].stretches.end(),
              std::back_inserter(ring.stretches));
    const Point& next = starts[(i + 1) % count];
    if (stops[i] != next) ring.stretches.push_back({next});
  }
  if (ring.stretches.empty()) ring.whole = Curve::point(ring.from);
  return ring;
}

}  // namespace

void close_boundaries(Filled_area& area, End_report& report) {
  std::vector<std::vector<Stroke>> rings;
  std::optional<Stroke> point;
  const auto add = [&](Stroke ring) {
    if (ring.stretches.empty() && !is_circle(ring)) {
      point = std::move(ring);
    } else {
      rings.emplace_back().push_back(std::move(ring));
    }
  };
  for (std::vector<Stroke>& boundary : area.boundaries) {
    std::vector<Stroke> open;
    for (Stroke& edge : boundary) {
      if (edge.has_ends()) {
        open.push_back(std::move(edge));
      } else {
        add(std::move(edge));
      }
    }
    for (Loop_finder loops(std::move(open), report.weld); !loops.is_done();)
      add(ring_of(loops.take_loop(), report));
  }
  if (rings.empty() && point) rings.push_back({*point});
  area.boundaries = std::move(rings);
}

}  // namespace oscula::detail
