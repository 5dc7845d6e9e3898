// Polylines for drawing. Nothing exact depends on them.
#include <algorithm>
#include <cmath>

#include <oscula/detail/cgal/spans.h>
#include <oscula/detail/geometry/Access.h>

#include "geometry/constructions.h"

namespace oscula::detail::spans {
namespace {

constexpr double most_chords = 1 << 24;

std::array<double, 2> corner(const Point_record& record) {
  const Point p = Access::point(make_shared(record));
  return {p.approximate_x(), p.approximate_y()};
}

}  // namespace

Polyline flatten(const Span& span, double error) {
  if (span.left == nullptr || span.right == nullptr) {
    throw Error("a ray or line has no polyline, unless it is cut to a box");
  }
  const auto [x0, y0] = corner(*span.left);
  const auto [x1, y1] = corner(*span.right);
  Polyline corners{{x0, y0}};
  if (span.branch.support->is_circle) {
    // Measured from the chord and not from the centre, which is far away for a flat arc.
    const Rational_xy centre = exact_centre(*span.branch.support);
    const double mid_x = (x0 + x1) / 2;
    const double mid_y = (y0 + y1) / 2;
    const double chord = std::hypot(x1 - x0, y1 - y0);
    const double apothem = std::hypot(mid_x - centre.x.get_d(), mid_y - centre.y.get_d());
    const double radius = std::hypot(chord / 2, apothem);
    const double half_sweep = std::atan2(chord / 2, apothem);
    // A chord that spans the angle 2t strays by 2 radius sin²(t / 2).
    const double share = radius > error ? error / radius : 1;
    const double chords = std::ceil(half_sweep / (2 * std::asin(std::sqrt(share / 2))));
    if (!(error > 0 && chords <= most_chords)) {
      throw Error("an arc needs a positive error, large enough for 2^24 chords in doubles");
    }
    for (int k = 1; k < static_cast<int>(chords); ++k) {
      const double t = half_sweep * (2 * k / chords - 1);
      const double along = radius * std::sin(t) / chord;
      const double across = -span.branch.sense * 2 * radius * std::sin((half_sweep + t) / 2) *
                            std::sin((half_sweep - t) / 2) / chord;
      corners.push_back({mid_x + along * (x1 - x0) - across * (y1 - y0),
                         mid_y + along * (y1 - y0) + across * (x1 - x0)});
    }
  }
  corners.push_back({x1, y1});
  return corners;
}

Polyline clip(const Span& span, const Box& box) {
  if (box.x_min > box.x_max || box.y_min > box.y_max) return {};
  const Support& line = *span.branch.support;
  Shared_point left = Shared_point::share(span.left);
  Shared_point right = Shared_point::share(span.right);
  // The box is what lies left of four lines.
  for (const Curve& border : {Curve::line(1, 0, -box.x_min), Curve::line(-1, 0, box.x_max),
                              Curve::line(0, 1, -box.y_min), Curve::line(0, -1, box.y_max)}) {
    const Branch side = Access::branch(border);
    const int root = turn_of_lines(*side.support, line);
    if (root == 0) {
      const int above = compare_parallels(line, *side.support);
      if ((line.is_vertical ? -above : above) == -side.sense) return {};
      continue;
    }
    const Shared_point cut = make_shared(crossing_of_lines(*side.support, line, root));
    const int inward = root * side.sense;
    Shared_point& end = inward > 0 ? left : right;
    if (end.get() == nullptr || spans::compare_xy(*cut.get(), *end.get()) == inward) end = cut;
  }
  if (spans::compare_xy(*left.get(), *right.get()) > 0) return {};
  return {corner(*left.get()), corner(*right.get())};
}

}  // namespace oscula::detail::spans
