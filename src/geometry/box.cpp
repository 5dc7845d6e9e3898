#include "geometry/box.h"

#include "geometry/predicates.h"

namespace oscula::detail {
namespace {

/// The box of a line's end at x = ∓∞, or at y = ∓∞ if the line is vertical.
Box far_box(const Support& line, int end) {
  const double far = end * infinity;
  const filter::Ball_xy anchor = filter::anchor(line);
  if (line.is_vertical) return {lower(anchor.x), far, upper(anchor.x), far};
  const int slope = coefficients(line)[1].size;  // Has the sign of A, and so of dy.
  if (slope == 0) return {far, lower(anchor.y), far, upper(anchor.y)};
  const double height = slope > 0 ? far : -far;
  return {far, height, far, height};
}

}  // namespace

Box enclosing_box(const Point_record& p) {
  const auto low = [](Ball b) { return b.radius == 0 ? b.mid : lower(b); };
  const auto high = [](Ball b) { return b.radius == 0 ? b.mid : upper(b); };
  return {low(p.x), low(p.y), high(p.x), high(p.y)};
}

bool passes_apex(const Span& span) {
  const Support& s = *span.branch.support;
  return s.is_circle && compare_x_to_centre(*span.left, s) < 0 &&
         compare_x_to_centre(*span.right, s) > 0;
}

Box enclosing_box(const Span& span) {
  const Support& s = *span.branch.support;
  Box box = span.left != nullptr ? enclosing_box(*span.left) : far_box(s, -1);
  box.add(span.right != nullptr ? enclosing_box(*span.right) : far_box(s, 1));
  if (passes_apex(span)) {
    const Ball radius = sqrt(filter::squared_radius(s));
    // The centre of a flat arc says little about its apex. No arc of up to half a circle is farther
    // from its chord than (chord / 2)² / radius.
    const filter::Ball_xy chord = filter::position(*span.right) - filter::position(*span.left);
    const Ball sag = half(half(dot(chord, chord))) / radius;
    if (span.branch.sense > 0) {
      box.y_min = std::min(box.y_min, std::max(lower(filter::centre(s).y - radius),
                                               lower(rounded(box.y_min) - sag)));
    } else {
      box.y_max = std::max(box.y_max, std::min(upper(filter::centre(s).y + radius),
                                               upper(rounded(box.y_max) + sag)));
    }
  }
  return box;
}

}  // namespace oscula::detail
