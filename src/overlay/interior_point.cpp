// A vertical line that meets no vertex enters a region above each rightward edge, and leaves it at
// the next edge. The point is taken from the longest such stretch.
#include <algorithm>
#include <deque>

#include <oscula/measure.h>

#include "geometry/constructions.h"
#include "geometry/refine.h"

namespace oscula {
namespace {

using namespace detail;
using Axis = Interval Interval_xy::*;

/// A simple number between two coordinates, where null is at infinity.
mpq_class between(const Point_record* low, const Point_record* high, Axis axis) {
  const auto bound = [axis](const Point_record* own, const Point_record* other, int outward) {
    return [=](mpfr_prec_t bits) {
      if (own != nullptr) return enclose(*own, bits).*axis;
      const Interval step(mpz_class(2 * outward), bits);
      return other != nullptr ? enclose(*other, bits).*axis + step : step;
    };
  };
  return simple_between(bound(low, high, -1), bound(high, low, 1));
}

/// Which stretch is long only matters to how far inside the point is, so doubles may judge it.
double gap(const Point_record* low, const Point_record* high, Ball Point_record::*axis) {
  if (low == nullptr || high == nullptr) return infinity;
  const double size = (high->*axis).mid - (low->*axis).mid;
  return size > 0 ? size : 0;
}

bool is_in_open_range(const Point_record& p, const Span& span) {
  return !span.branch.support->is_vertical &&
         (span.left == nullptr || compare_x(*span.left, p) < 0) &&
         (span.right == nullptr || compare_x(p, *span.right) < 0);
}

/// An x strictly inside the range of `span`, which is that of no end of an edge, nor of other
/// stops.
mpq_class clear_x(const Span& span, const std::vector<Directed_span>& edges,
                  std::vector<const Point_record*> stops) {
  std::vector<Point_record> feet;  // Of vertical lines, which have no end to stand for them.
  feet.reserve(edges.size());
  for (const auto& [edge, is_rightward] : edges) {
    if (edge.branch.support->is_vertical)
      stops.push_back(&feet.emplace_back(far_end(*edge.branch.support, -1)));
    stops.insert(stops.end(), {edge.left, edge.right});
  }
  const auto is_outside = [&span](const Point_record* p) {
    return p == nullptr || !is_in_open_range(*p, span);
  };
  stops.erase(std::remove_if(stops.begin(), stops.end(), is_outside), stops.end());
  const auto less = [](const Point_record* p, const Point_record* q) {
    return compare_x(*p, *q) < 0;
  };
  std::sort(stops.begin(), stops.end(), less);
  stops.insert(stops.begin(), span.left);
  stops.push_back(span.right);

  std::size_t best = 0;
  for (std::size_t i = 1; i + 1 < stops.size(); ++i) {
    if (gap(stops[i], stops[i + 1], &Point_record::x) >
            gap(stops[best], stops[best + 1], &Point_record::x) &&
        (stops[i + 1] == nullptr || less(stops[i], stops[i + 1]))) {
      best = i;
    }
  }
  return between(stops[best], stops[best + 1], &Interval_xy::x);
}

/// Where the line of search meets the boundary, and whether the region lies beyond that.
struct Passage {
  const Point_record* point;
  bool enters;
};

/// An obstacle is a passage out and one in at the same place.
mpq_class inside_longest_stretch(std::vector<Passage> passages, bool is_along_x) {
  if (passages.empty()) return 0;
  std::sort(passages.begin(), passages.end(), [is_along_x](const Passage& a, const Passage& b) {
    const int order = is_along_x ? compare_x(*a.point, *b.point) : compare_y(*a.point, *b.point);
    return order != 0 ? order < 0 : !a.enters && b.enters;
  });
  passages.insert(passages.begin(), {nullptr, true});
  passages.push_back({nullptr, false});
  std::size_t best = 0;
  double longest = -1;
  for (std::size_t i = 0; i + 1 < passages.size(); ++i) {
    const double size = gap(passages[i].point, passages[i + 1].point,
                            is_along_x ? &Point_record::x : &Point_record::y);
    if (!passages[i].enters || passages[i + 1].enters || size <= longest) continue;
    best = i;
    longest = size;
  }
  return between(passages[best].point, passages[best + 1].point,
                 is_along_x ? &Interval_xy::x : &Interval_xy::y);
}

Point inside_region(std::vector<Directed_span> edges, const Obstacles& obstacles) {
  edges.insert(edges.end(), obstacles.antennas.begin(), obstacles.antennas.end());
  const auto width = [](const Directed_span& e) {
    return e.span.branch.support->is_vertical ? -1
                                              : gap(e.span.left, e.span.right, &Point_record::x);
  };
  const auto widest =
      std::max_element(edges.begin(), edges.end(),
                       [&width](const auto& a, const auto& b) { return width(a) < width(b); });
  std::deque<Point_record> made;
  std::vector<Passage> passages;
  if (widest == edges.end() || widest->span.branch.support->is_vertical) {
    // Only whole vertical lines bound the region, so x alone can keep clear of everything.
    for (const auto& [span, is_upward] : edges) {
      passages.push_back({&made.emplace_back(far_end(*span.branch.support, -1)), !is_upward});
    }
    for (const Point_record* p : obstacles.points)
      passages.insert(passages.end(), {{p, false}, {p, true}});
    return {inside_longest_stretch(std::move(passages), true), 0};
  }
  const mpq_class x = clear_x(widest->span, edges, obstacles.points);
  const Shared_support line = make_vertical_line(x);
  const Point_record foot = far_end(*line.get(), -1);
  for (const auto& [span, is_rightward] : edges) {
    if (!is_in_open_range(foot, span)) continue;
    passages.push_back({&made.emplace_back(point_at_x(span.branch, *line.get())), is_rightward});
  }
  return {x, inside_longest_stretch(std::move(passages), false)};
}

Point on_edge(const Span& span) {
  const Support& s = *span.branch.support;
  if (s.is_vertical) {
    const auto [d, a, b, c] = integer_coefficients(s);
    return {mpq_class(-c, a), between(span.left, span.right, &Interval_xy::y)};
  }
  const Shared_support line = make_vertical_line(between(span.left, span.right, &Interval_xy::x));
  return Access::point(make_shared(point_at_x(span.branch, *line.get())));
}

}  // namespace

Point interior_point(const Measurable& set) {
  const auto& [region, paths, points] = set.set();
  if (region.is_unbounded || !region.edges.empty())
    return inside_region(region.edges, set.obstacles_);
  if (!paths.empty()) return on_edge(paths[paths.size() / 2].span);
  if (points.empty()) throw Error("an empty set has no point");
  return Access::point(Shared_point::share(points.front()));
}

}  // namespace oscula
