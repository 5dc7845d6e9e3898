// The geometry behind the traits, compiled once. Comparisons return -1, 0 or +1.
#pragma once

#include <array>
#include <vector>

#include <oscula/Box.h>
#include <oscula/Curve.h>

namespace oscula::detail {

/// An x-monotone curve that owns its parts. It is a Span with a direction.
struct Monotone_curve {
  Shared_support support;
  Shared_point left;
  Shared_point right;
  int sense = 1;
  int heading = 1;  ///< +1 if it runs to the right.

  Span span() const { return {{support.get(), sense}, left.get(), right.get()}; }
};

namespace spans {

int compare_x(const Point_record& p, const Point_record& q);
int compare_xy(const Point_record& p, const Point_record& q);
bool is_in_x_range(const Point_record& p, const Span& span);
/// +1 if p is above the span. \pre is_in_x_range(p, span)
int compare_y_at_x(const Point_record& p, const Span& span);
/// -1 if `a` is below `b` just right (`side` > 0) or just left of their common point p.
int compare_beside(const Point_record& p, Branch a, Branch b, int side);
/// -1 if `a` is below `b` toward x = -∞ (`end` < 0) or x = +∞.
int compare_at_infinity(const Support& a, const Support& b, int end);
int compare_x_to_vertical(const Point_record& p, const Support& vertical);
int compare_verticals(const Support& a, const Support& b);

/// -1 if `a` is below `b` where both are defined.
/// \pre Neither is vertical, their interiors are disjoint, and their x-ranges overlap.
int compare_heights(const Span& a, const Span& b);

bool have_one_support(const Span& a, const Span& b);
bool are_equal(const Span& a, const Span& b);
/// Whether `second` goes on from the right end of `first`, along the same line or half circle.
bool continues(const Span& first, const Span& second);

struct Intersection {
  struct Meeting {
    Shared_point point;
    unsigned multiplicity = 0;  ///< 1 across, 2 tangent, 0 at the ends of spans of one support.
  };
  bool overlaps = false;
  Span overlap{};
  int count = 0;
  std::array<Meeting, 2> meetings;  ///< In (x, y) order.
};
Intersection intersect(const Span& a, const Span& b);

struct Monotone_parts {
  int count = 0;  ///< Zero for a point.
  std::array<Monotone_curve, 3> parts;
};
/// The parts, in the direction of the curve.
Monotone_parts make_monotone(const Curve& curve);
/// \throws Error unless the curve is x-monotone and not a point.
Monotone_curve as_monotone(const Curve& curve);
Curve as_curve(const Span& span, int heading);

/// Like `Curve::segment`, for any ends. \throws Error if no rational line passes through both.
Curve segment_between(const Point& source, const Point& target);

Box enclosing_box(const Span& span);

/// Corners as {x, y}, from left to right.
using Polyline = std::vector<std::array<double, 2>>;
/// \throws Error if the span is unbounded, or is an arc that cannot be brought within `error`.
Polyline flatten(const Span& span, double error);
/// The ends of the part of a straight span that is in the box, if there is one.
Polyline clip(const Span& span, const Box& box);

/// The successor order of two branches that leave p; see successor.h.
int compare_departures(const Point_record& p, Branch a, Branch b);

}  // namespace spans
}  // namespace oscula::detail
