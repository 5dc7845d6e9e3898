// An end that stops on another curve, as the stem of a T does. The end stays and the curve bends,
// so one join cannot undo another.
#include <mutex>

#include <oscula/detail/geometry/Access.h>
#include <oscula/detail/support/parallel.h>

#include "approximate/Point_tree.h"
#include "approximate/drawing/weld.h"
#include "geometry/predicates.h"
#include "support/progress.h"

namespace oscula::detail {
namespace {

struct Tee {
  std::size_t stroke;
  std::size_t stretch;
  double share;
  double distance = std::numeric_limits<double>::infinity();
  const Point* point = nullptr;
};

/// The same circle as two halves, which can bend. Their corners are on it if its radius is
/// rational.
Stroke as_halves(const Stroke& circle) {
  const mpq_class square = circle.whole->squared_radius().mpq();
  mpq_class radius(sqrt(square.get_num()), sqrt(square.get_den()));
  if (radius * radius != square) radius = std::sqrt(square.get_d());
  const mpq_class x = circle.from.exact_x().a.mpq();
  const Rational y = circle.from.exact_y().a;
  const Point left(x - radius, y);
  Stroke halves{circle.layer, circle.place, left};
  halves.stretches = {{{x + radius, y}, 1, nullptr, circle.from}, {left, 1, nullptr, circle.from}};
  halves.window = circle.window;
  return halves;
}

/// For each end, the nearest stretch within reach. Of its own stroke, only one counts that comes
/// back after it has left that reach. An end that meets another layer looks only at its own.
std::vector<Tee> find_tees(const Drawing& drawing, const std::vector<Loose_end>& ends,
                           double reach) {
  std::vector<Xy> places;
  places.reserve(ends.size());
  for (const Loose_end& end : ends) places.push_back(approximate(end.point));
  const Point_tree tree(places);
  std::vector<Tee> tees(ends.size());
  std::mutex mutex;
  Phase phase("welding", drawing.strokes.size());
  const auto search_along_stroke = [&](std::size_t s) {
    const Stroke& stroke = drawing.strokes[s];
    const std::vector<Bow> bows = bows_of(stroke);
    const auto comes_back = [&](const Point& end, Xy place, std::size_t i) {
      const auto is_away = [&](const Bow& bow) {
        return norm(bow.from - place) > reach || norm(bow.to - place) > reach;
      };
      if (stroke.has_ends() && end == stroke.from)
        return std::any_of(bows.begin(), bows.begin() + i, is_away);
      if (stroke.has_ends() && end == stroke.to())
        return std::any_of(bows.rbegin(), bows.rend() - i - 1, is_away);
      return true;
    };
    for (std::size_t i = 0; i < bows.size(); ++i) {
      const Bow& bow = bows[i];
      tree.search_along(bow, reach, [&](std::uint32_t e) {
        if (ends[e].meets_another_layer && ends[e].layer != stroke.layer) return;
        const double distance = bow.distance(places[e]);
        if (!comes_back(ends[e].point, places[e], i)) return;
        const std::lock_guard lock(mutex);
        if (std::tie(distance, s, i) >= std::tie(tees[e].distance, tees[e].stroke, tees[e].stretch))
          return;
        tees[e] = {s, i, bow.from != bow.to ? std::clamp(bow.share_at(places[e]), 0.0, 1.0) : 0,
                   distance, &ends[e].point};
      });
    }
    phase.advance();
  };
  for_each_index(drawing.strokes.size(), search_along_stroke, 1024);
  return tees;
}

class Stroke_bender {
 public:
  Stroke_bender(Stroke stroke, Drawing& drawing) : old_(std::move(stroke)), drawing_(drawing) {}

  /// \pre The tees are in order along the stroke.
  void run(const Tee* first, const Tee* last) {
    if (is_circle(old_)) {
      const auto is_on = [this](const Tee& tee) {
        return side(Access::record(*tee.point), *Access::branch(*old_.whole).support) == 0;
      };
      if (std::all_of(first, last, is_on)) return drawing_.strokes.push_back(std::move(old_));
      old_ = as_halves(old_);
    }
    const bool is_open = old_.has_ends();
    start_stroke(old_.from);
    for (std::size_t i = 0; i < old_.stretches.size(); ++i) {
      Stretch rest = old_.stretches[i];
      for (double done = 0; first != last && first->stretch == i; done = first->share, ++first) {
        if (*first->point != rest.to && *first->point != position()) {
          const std::array<Stretch, 2> parts =
              split(rest, *first->point, done < 1 ? (first->share - done) / (1 - done) : 0);
          add(parts[0]);
          rest = parts[1];
          ++drawing_.report.joined_tees;
          drawing_.report.farthest_move = std::max(drawing_.report.farthest_move, first->distance);
        } else if (*first->point == rest.to) {
          add(rest);
        }
        if (is_open) start_stroke(position());
      }
      add(rest);
    }
    if (drawing_.strokes.back().stretches.empty()) drawing_.strokes.pop_back();
  }

 private:
  Point position() const {
    const Stroke& stroke = drawing_.strokes.back();
    return stroke.stretches.empty() ? stroke.from : stroke.to();
  }

  void add(const Stretch& stretch) {
    if (stretch.to != position()) drawing_.strokes.back().stretches.push_back(stretch);
  }

  void start_stroke(const Point& from) {
    if (std::exchange(has_started_, true) && drawing_.strokes.back().stretches.empty()) return;
    drawing_.strokes.push_back({old_.layer, old_.place, from});
    drawing_.strokes.back().window = old_.window;
  }

  Stroke old_;
  Drawing& drawing_;
  bool has_started_ = false;
};

}  // namespace

std::vector<Bow> bows_of(const Stroke& stroke) {
  Xy from = approximate(stroke.from);
  if (is_circle(stroke)) {
    const Xy radius{std::sqrt(stroke.whole->squared_radius().to_double()), 0};
    return {{from - radius, from + radius, 1}, {from + radius, from - radius, 1}};
  }
  std::vector<Bow> bows;
  bows.reserve(stroke.stretches.size());
  for (const Stretch& stretch : stroke.stretches) {
    bows.push_back({from, approximate(stretch.to), stretch.bulge});
    from = bows.back().to;
  }
  return bows;
}

std::vector<double> gaps_to_curves(const Drawing& drawing, const std::vector<Loose_end>& ends,
                                   double reach) {
  std::vector<double> gaps;
  gaps.reserve(ends.size());
  for (const Tee& tee : find_tees(drawing, ends, reach)) {
    const bool is_inside = tee.point != nullptr && tee.share > 0 && tee.share < 1;
    gaps.push_back(is_inside ? tee.distance : std::numeric_limits<double>::infinity());
  }
  return gaps;
}

std::vector<Loose_end> join_tees(Drawing& drawing, const std::vector<Loose_end>& ends) {
  if (ends.empty()) return {};
  std::vector<Tee> tees = find_tees(drawing, ends, drawing.report.weld);
  std::vector<Loose_end> still_loose;
  for (std::size_t e = 0; e < ends.size(); ++e) {
    if (tees[e].point == nullptr) still_loose.push_back(ends[e]);
  }
  tees.erase(
      std::remove_if(tees.begin(), tees.end(), [](const Tee& t) { return t.point == nullptr; }),
      tees.end());
  std::stable_sort(tees.begin(), tees.end(), [](const Tee& a, const Tee& b) {
    return std::tie(a.stroke, a.stretch, a.share) < std::tie(b.stroke, b.stretch, b.share);
  });

  std::vector<Stroke> old = std::exchange(drawing.strokes, {});
  const Tee* next = tees.data();
  for (std::size_t s = 0; s < old.size(); ++s) {
    const Tee* first = next;
    while (next != tees.data() + tees.size() && next->stroke == s) ++next;
    if (first == next) {
      drawing.strokes.push_back(std::move(old[s]));
    } else {
      Stroke_bender(std::move(old[s]), drawing).run(first, next);
    }
  }
  return still_loose;
}

}  // namespace oscula::detail
