// Where three curves of the true offset meet in one point, or two of them touch, their rational
// stand-ins miss by a little, and leave a speck, a sliver or a tiny edge.
#include <oscula/booleans.h>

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

/// A ring or path with the measures of its curves.
class Measured_chain {
 public:
  Measured_chain(std::vector<Curve>& curves, bool is_closed, const Pen& pen)
      : curves_(curves), is_closed_(is_closed), pen_(pen), tiny_(pen.epsilon / 16) {
    extents_.reserve(curves.size());
    for (const Curve& curve : curves) extents_.push_back(extent_of(curve));
  }

  /// Whether no disk of radius ε / 4 fits into the ring.
  bool is_thin(bool is_hole) const {
    if (!may_be_thin()) return false;
    Chains ring(Regular_shape(), false);
    ring.all.push_back({curves_, Chain::Role::outer_ring});
    if (is_hole) reverse(ring.all.front().curves);
    const double radius = pen_.epsilon / 4;
    return trace(ring, Pen(pen_.size, radius / 8, -radius, {})).shape.is_empty();
  }

  /// Leaves out the tiny edges where it can, and says whether there were any.
  bool mend() {
    const std::size_t count = curves_.size();
    const auto is_slight = [&](const Extent& e) { return e.span * e.span < 8 * tiny_ * pen_.size; };
    if (count < 3 || std::none_of(extents_.begin(), extents_.end(), is_slight)) return false;
    if (is_closed_) start_at_longest();

    // A ring ends in a second copy of its first curve, whose source is then the one that counts.
    // So neither the first curve nor the last is ever refitted.
    std::vector<Curve> kept{curves_.front()};
    bool has_changed = false;
    for (std::size_t i = 1; i < curves_.size(); ++i) {
      if (const std::size_t skipped = pass_over(i, kept)) {
        i += skipped;
        has_changed = true;
      } else {
        kept.push_back(curves_[i]);
      }
    }
    if (is_closed_) {
      curves_.pop_back();
      if (kept.size() < 3) return false;
      kept.front() =
          between(kept.front(), Access::source(kept.back()), Access::target(kept.front()));
      kept.pop_back();
    }
    curves_ = std::move(kept);
    return has_changed;
  }

 private:
  static Curve between(const Curve& like, const Point_record& from, const Point_record& to) {
    return curve_between(Access::branch(like), &from, &to);
  }

  /// A ring into which no disk of radius r fits has less area than r times its length.
  bool may_be_thin() const {
    Xy position{0, 0};
    double area = 0;
    double doubt = 0;
    double length = 0;
    for (std::size_t i = 0; i < curves_.size(); ++i) {
      const Extent& e = extents_[i];
      const double bulk = e.bulk();
      area += cross(position, e.chord) / 2 + (curves_[i].is_clockwise() ? -bulk : bulk);
      doubt += norm(position) * e.span + bulk;
      length += e.length();
      position = position + e.chord;
    }
    return std::abs(area) <= 0x1p-20 * doubt + pen_.epsilon * length;
  }

  void start_at_longest() {
    const auto is_shorter = [](const Extent& a, const Extent& b) { return a.span < b.span; };
    const auto start = std::max_element(extents_.begin(), extents_.end(), is_shorter);
    std::rotate(curves_.begin(), curves_.begin() + (start - extents_.begin()), curves_.end());
    std::rotate(extents_.begin(), start, extents_.end());
    curves_.push_back(curves_.front());
    extents_.push_back(extents_.front());
  }

  /// Tries to connect the last kept curve to a later one than `first`, which it then keeps too.
  /// Returns how many it passed over.
  std::size_t pass_over(std::size_t first, std::vector<Curve>& kept) const {
    if (first + 1 == curves_.size()) return 0;
    Curve& before = kept.back();
    if (is_bump(first, before)) {
      before = between(before, Access::source(before), Access::target(curves_[first + 1]));
      return 1;
    }
    std::size_t next = first;
    for (double length = 0; next + 1 < curves_.size(); ++next) {
      length += extents_[next].length();
      if (length > 2 * tiny_) break;
    }
    if (next == first || std::min(extents_[first - 1].span, extents_[next].span) < 16 * tiny_)
      return 0;
    Curve after = curves_[next];
    if (const Shared_point corner = crossing_near(before, after, 2 * tiny_);
        corner.get() != nullptr) {
      before = between(before, Access::source(before), *corner.get());
      after = between(after, *corner.get(), Access::target(after));
    } else if (auto longer = refitted(before, before.source(), after.source());
               longer && kept.size() > 1) {
      before = std::move(*longer);
    } else if (auto earlier = refitted(after, before.target(), after.target());
               earlier && next + 1 != curves_.size()) {
      after = std::move(*earlier);
    } else {
      return 0;
    }
    kept.push_back(std::move(after));
    return next - first;
  }

  /// Whether the curve barely leaves a line or circle, on which the chain then goes on. So it is
  /// where a disk of the true offset touches an edge from inside.
  bool is_bump(std::size_t i, const Curve& before) const {
    const Extent& own = extents_[i];
    const double bend = 1 / own.radius + 1 / extents_[i + 1].radius;
    return own.sweep < 1 && own.span * own.span * bend / 7 <= tiny_ && own.span * bend < 1 &&
           coincide(Access::branch(before), Access::branch(curves_[i + 1]));
  }

  std::vector<Curve>& curves_;
  std::vector<Extent> extents_;
  bool is_closed_;
  const Pen& pen_;
  double tiny_;
};

}  // namespace

Regular_shape tidied(const Regular_shape& shape, const Pen& pen) {
  const Timed_step step("tidying");
  bool has_changed = false;
  bool is_unbounded = false;
  std::vector<Region> regions = shape.regions();
  // Whether the ring stays.
  const auto tidy = [&](Ring& ring, bool is_hole) {
    Measured_chain measured(ring, true, pen);
    const bool is_thin = measured.is_thin(is_hole);
    if (is_thin || measured.mend()) has_changed = true;
    if (is_thin) ring.clear();
    return !is_thin;
  };
  for (Region& region : regions) {
    is_unbounded = is_unbounded || region.is_unbounded;
    if (!region.is_unbounded && !tidy(region.outer, false)) region.holes.clear();
    for (Ring& hole : region.holes) tidy(hole, true);
  }
  std::vector<std::vector<Curve>> paths = shape.paths();
  for (std::vector<Curve>& path : paths) {
    if (Measured_chain(path, false, pen).mend()) has_changed = true;
  }
  if (!has_changed) return shape;

  std::vector<Curve> rings;
  for (const Region& region : regions) {
    rings.insert(rings.end(), region.outer.begin(), region.outer.end());
    for (const Ring& hole : region.holes) rings.insert(rings.end(), hole.begin(), hole.end());
  }
  std::vector<Shape> parts{wound_by(std::move(rings), is_unbounded)};
  for (std::vector<Curve>& path : paths) parts.push_back(Shape::path(std::move(path)));
  return join(parts);
}

}  // namespace oscula::detail::offsetting
