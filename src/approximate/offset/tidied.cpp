// Where three curves of the true offset meet in one point, or two of them touch, their rational
// stand-ins miss by a little, and leave a speck, a sliver or a tiny edge.
#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>

#include "approximate/offset/estimates.h"
#include "approximate/offset/parts.h"
#include "approximate/offset/rationals.h"
#include "approximate/offset/trace.h"
#include "geometry/constructions.h"
#include "geometry/monotone.h"
#include "topology/turn_order.h"

namespace oscula::detail::offsetting {
namespace {

/// The crossing of two curves' supports that is within `reach` of where the first ends, or null.
Shared_point crossing_near(const Curve& before, const Curve& after, double reach) {
  const Support& first = *Access::branch(before).support;
  const Support& second = *Access::branch(after).support;
  for (const int root : {1, -1}) {
    std::optional<Point_record> p;
    if (first.is_circle || second.is_circle) {
      p = crossing_with_circle(first, second, root);
    } else if (turn_of_lines(first, second) == root) {
      p = crossing_of_lines(first, second, root);
    }
    if (!p) continue;
    sharpen(*p);
    if (norm(displacement(Access::target(before), *p)) <= reach) return make_shared(*p);
  }
  return {};
}

/// A curve like the given one, between points next to its ends. Nothing if one is irrational, or if
/// the curve is an arc whose middle would move farther than its ends.
std::optional<Curve> refitted(const Curve& like, const Point& from, const Point& to) {
  if (!from.is_rational() || !to.is_rational() || extent_of(like).sweep > pi + 0.1) return {};
  if (like.is_linear()) return Curve::segment(from, to);
  const auto value = [](const Point& p) {
    return Rational_xy{p.exact_x().a.mpq(), p.exact_y().a.mpq()};
  };
  const Branch branch = Access::branch(like);
  const Rational_circle circle =
      circle_through(value(from), value(to), exact_centre(*branch.support));
  return curve_between(
      {make_circle(circle.centre, circle.radius * circle.radius).get(), branch.sense},
      &Access::record(from), &Access::record(to));
}

Curve between(const Curve& like, const Point_record& from, const Point_record& to) {
  return curve_between(Access::branch(like), &from, &to);
}

/// Makes two curves meet, whose ends are within `reach` of each other, and says whether it could.
/// Only those that are free may leave their line or circle.
bool close_gap(Curve& before, bool is_before_free, Curve& after, bool is_after_free, double reach) {
  if (const Shared_point corner = crossing_near(before, after, reach); corner.get() != nullptr) {
    before = between(before, Access::source(before), *corner.get());
    after = between(after, *corner.get(), Access::target(after));
    return true;
  }
  const auto refit = [](Curve& curve, const Point& from, const Point& to) {
    std::optional<Curve> fitted = refitted(curve, from, to);
    if (fitted) curve = std::move(*fitted);
    return fitted.has_value();
  };
  return (is_before_free && refit(before, before.source(), after.source())) ||
         (is_after_free && refit(after, before.target(), after.target()));
}

/// A ring or path, in a list of curves that outlives it.
class Tidier {
 public:
  Tidier(const Curve* first, const Curve* last, bool is_closed, const Pen& pen)
      : curves_(first), is_closed_(is_closed), pen_(pen), tiny_(pen.tolerance / 16) {
    extents_.reserve(last - first);
    for (; first != last; ++first) extents_.push_back(extent_of(*first));
  }

  /// What takes its place, if anything must.
  std::optional<std::vector<Curve>> replacement() {
    if (is_closed_ && is_thin()) return std::vector<Curve>();
    if (extents_.size() < 3) return {};
    // A ring is walked from its longest curve to that curve again.
    const auto is_shorter = [](const Extent& a, const Extent& b) { return a.span < b.span; };
    if (is_closed_) {
      start_ = std::max_element(extents_.begin(), extents_.end(), is_shorter) - extents_.begin();
    }
    last_ = extents_.size() - (is_closed_ ? 0 : 1);
    for (std::size_t i = 1; i < last_; ++i) {
      if (extent(i).length() <= 2 * tiny_ || is_bump(i, curve(i - 1))) return mended();
    }
    return {};
  }

 private:
  std::size_t position(std::size_t i) const {
    return start_ + i - (start_ + i < extents_.size() ? 0 : extents_.size());
  }
  const Curve& curve(std::size_t i) const { return curves_[position(i)]; }
  const Extent& extent(std::size_t i) const { return extents_[position(i)]; }

  /// Whether no disk with a radius of a quarter of the tolerance fits into the ring.
  bool is_thin() const {
    if (!may_be_thin()) return false;
    const Shape inside = Shape::region({{curves_, curves_ + extents_.size()}});
    const double radius = pen_.tolerance / 4;
    return trace(Chains(inside, false), Pen(radius / 8, -radius, {})).shape.is_empty();
  }

  /// A ring into which no disk of radius r fits has less area than r times its length.
  bool may_be_thin() const {
    Xy place{0, 0};
    double area = 0;
    double doubt = 0;
    double length = 0;
    for (std::size_t i = 0; i < extents_.size(); ++i) {
      const Extent& e = extents_[i];
      const double bulk = e.bulk();
      area += cross(place, e.chord) / 2 + (curves_[i].is_clockwise() ? -bulk : bulk);
      doubt += (std::abs(place.x) + std::abs(place.y)) * e.span + bulk;
      length += e.length();
      place = place + e.chord;
    }
    return std::abs(area) <= 0x1p-20 * doubt + pen_.tolerance * length;
  }

  /// Whether the curve barely leaves a line or circle, on which the chain then goes on. So it is
  /// where a disk of the true offset touches an edge from inside.
  bool is_bump(std::size_t i, const Curve& before) const {
    const Extent& own = extent(i);
    const double turn = own.span * (1 / own.radius + 1 / extent(i + 1).radius);
    return own.sweep < 1 && turn < 1 && own.span * turn / 7 <= tiny_ &&
           coincide(Access::branch(before), Access::branch(curve(i + 1)));
  }

  std::optional<std::vector<Curve>> mended() const {
    std::vector<Curve> kept{curve(0)};
    for (std::size_t i = 1; i <= last_; ++i) {
      const std::size_t passed = i < last_ ? pass_over(i, kept) : 0;
      if (passed == 0) kept.push_back(curve(i));
      i += passed;
    }
    if (kept.size() == last_ + 1) return {};
    if (!is_closed_) return kept;
    if (kept.size() < 3) return {};
    kept.front() = between(kept.front(), Access::source(kept.back()), Access::target(kept.front()));
    kept.pop_back();
    return kept;
  }

  /// Tries to connect the last kept curve to a later one than `first`, which it then keeps too.
  /// Returns how many it passed over.
  std::size_t pass_over(std::size_t first, std::vector<Curve>& kept) const {
    Curve& before = kept.back();
    if (is_bump(first, before)) {
      before = between(before, Access::source(before), Access::target(curve(first + 1)));
      return 1;
    }
    std::size_t next = first;
    for (double length = 0; next < last_; ++next) {
      length += extent(next).length();
      if (length > 2 * tiny_) break;
    }
    if (next == first || std::min(extent(first - 1).span, extent(next).span) < 16 * tiny_) return 0;
    // The first and last curve of a ring are one, so they must stay on one support.
    Curve after = curve(next);
    if (!close_gap(before, kept.size() > 1, after, next != last_, 2 * tiny_)) return 0;
    kept.push_back(std::move(after));
    return next - first;
  }

  const Curve* curves_;
  std::vector<Extent> extents_;
  bool is_closed_;
  const Pen& pen_;
  double tiny_;
  std::size_t start_ = 0;
  std::size_t last_ = 0;  ///< Of the walk, counted from `start_`.
};

}  // namespace

Regular_shape tidied(const Regular_shape& shape, bool is_unbounded, const Pen& pen) {
  if (shape.curves().empty()) return shape;
  const Timed_step step("tidying");
  const std::vector<Curve>& curves = shape.curves();
  const std::vector<std::vector<Curve>> paths = shape.paths();
  const Curve* ring_end = curves.data() + (paths.empty() ? curves.size() : 0);
  std::vector<const Curve*> starts{curves.data()};
  for (const Curve* curve = curves.data(); curve != ring_end; ++curve) {
    if (!curve->has_target() || curve->target() == starts.back()->source()) {
      starts.push_back(curve + 1);
    }
  }
  for (const std::vector<Curve>& path : paths) starts.push_back(starts.back() + path.size());

  std::vector<std::optional<std::vector<Curve>>> replacements(starts.size() - 1);
  const auto tidy = [&](std::size_t i) {
    replacements[i] = Tidier(starts[i], starts[i + 1], paths.empty(), pen).replacement();
  };
  for_each_index(replacements.size(), tidy, 1 + replacements.size() * 2048 / (curves.size() + 1));
  const auto is_set = [](const auto& replacement) { return replacement.has_value(); };
  if (std::none_of(replacements.begin(), replacements.end(), is_set)) return shape;

  std::vector<Curve> kept;
  for (std::size_t i = 0; i < replacements.size(); ++i) {
    const std::optional<std::vector<Curve>>& other = replacements[i];
    kept.insert(kept.end(), other ? other->data() : starts[i],
                other ? other->data() + other->size() : starts[i + 1]);
  }
  return join(paths.empty() ? wound_by(std::move(kept), is_unbounded)
                            : Shape::path(std::move(kept)));
}

}  // namespace oscula::detail::offsetting
