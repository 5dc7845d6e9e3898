#include <oscula/detail/cgal/spans.h>

#include "geometry/constructions.h"
#include "topology/turn_order.h"

namespace oscula::detail::spans {
namespace {

/// The part of the (x, y) order that two spans have in common. Null is unbounded.
struct Range {
  const Point_record* left;
  const Point_record* right;
};

const Point_record* inner_end(const Point_record* p, const Point_record* q, int inward) {
  if (p == nullptr || q == nullptr) return p != nullptr ? p : q;
  return spans::compare_xy(*p, *q) == -inward ? q : p;
}

bool is_on(const Point_record& p, const Span& span) {
  const Support& s = *span.branch.support;
  if (&p == span.left || &p == span.right) return true;
  return (s.is_vertical ? side(p, s) : detail::compare_y_at_x(p, span.branch)) == 0;
}

class Intersector {
 public:
  Intersector(const Span& a, const Span& b)
      : a_(a), b_(b), range_{inner_end(a.left, b.left, 1), inner_end(a.right, b.right, -1)} {}

  Intersection run() {
    const int extent = range_.left != nullptr && range_.right != nullptr
                           ? spans::compare_xy(*range_.right, *range_.left)
                           : 1;
    if (extent > 0 && coincide(a_.branch, b_.branch)) {
      result_.overlaps = true;
      result_.overlap = {a_.branch, range_.left, range_.right};
    } else if (extent == 0) {
      try_end(range_.left);
    } else if (extent > 0) {
      meet_in_range();
    }
    return std::move(result_);
  }

 private:
  const Support& first() const { return *a_.branch.support; }
  const Support& second() const { return *b_.branch.support; }

  /// The ends are tried first: they are the usual degenerate meetings, they are cheaper to test
  /// than a constructed point, and each one found rules out the root that it is.
  void meet_in_range() {
    const std::optional<int> at_left = try_end(range_.left);
    const std::optional<int> at_right = try_end(range_.right);
    if (same_support(first(), second()) || at_left == 0 || at_right == 0) return;
    if (!first().is_circle && !second().is_circle) {
      if (at_left || at_right) return;
      const int root = turn_of_lines(first(), second());
      if (root != 0) try_inner(crossing_of_lines(first(), second(), root));
      return;
    }
    for (const int root : {1, -1}) {
      if (at_left == root || at_right == root) continue;
      const std::optional<Point_record> p = crossing_with_circle(first(), second(), root);
      if (p) try_inner(*p);
      if (!p || p->root == 0) break;
    }
    auto& [p, q] = result_.meetings;
    if (result_.count == 2 && spans::compare_xy(*p.point.get(), *q.point.get()) > 0)
      std::swap(p, q);
  }

  /// Reports p if it is on both spans, and returns which root of the supports it is.
  std::optional<int> try_end(const Point_record* p) {
    if (p == nullptr || !is_on(*p, a_) || !is_on(*p, b_)) return std::nullopt;
    const int root = turn(*p, {&first(), 1}, {&second(), 1});
    report(*p, same_support(first(), second()) ? 0 : multiplicity(root));
    return root;
  }

  void try_inner(Point_record p) {
    const auto surely_beyond = [&p](const Point_record* end, Maybe_sign outward) {
      return end != nullptr && sign(p.x - end->x) == outward;
    };
    if (surely_beyond(range_.left, Maybe_sign::negative) ||
        surely_beyond(range_.right, Maybe_sign::positive)) {
      return;
    }
    sharpen(p);
    if (is_inside_half(p, a_.branch) && is_inside_half(p, b_.branch) &&
        (range_.left == nullptr || detail::compare_xy(p, *range_.left) > 0) &&
        (range_.right == nullptr || detail::compare_xy(p, *range_.right) < 0)) {
      report(p, multiplicity(p.root));
    }
  }

  static unsigned multiplicity(int root) { return root == 0 ? 2 : 1; }

  void report(const Point_record& p, unsigned multiplicity) {
    result_.meetings[result_.count++] = {make_shared(p), multiplicity};
  }

  const Span& a_;
  const Span& b_;
  Range range_;
  Intersection result_;
};

}  // namespace

Intersection intersect(const Span& a, const Span& b) { return Intersector(a, b).run(); }

}  // namespace oscula::detail::spans
