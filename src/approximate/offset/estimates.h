// Lengths and angles in doubles, which stay accurate however far from the origin they are taken.
#pragma once

#include <oscula/detail/geometry/Access.h>

#include "approximate/Xy.h"
#include "geometry/records.h"

namespace oscula::detail::offsetting {

/// ⌊log2(length)⌋, also for a length that has left the range of doubles.
inline int exponent_of(double length) { return std::clamp(std::ilogb(length), -1100, 1100); }

inline Xy turned_right(Xy a) { return {a.y, -a.x}; }
inline Xy unit(Xy a) { return (1 / norm(a)) * a; }
/// From -π to π, positive counterclockwise.
inline double angle_between(Xy a, Xy b) { return std::atan2(cross(a, b), dot(a, b)); }
inline Xy position_of(const Point_record& p) { return {p.x.mid, p.y.mid}; }

/// to - from, with an error below 2^-26 of its length.
Xy displacement(const Point_record& from, const Point_record& to);

/// The measures of a bounded curve, each with a relative error below 2^-22.
struct Extent {
  Xy chord = {0, 0};
  double span = 0;   ///< The length of the chord.
  double sweep = 0;  ///< Never negative.
  double radius = std::numeric_limits<double>::infinity();

  double length() const { return sweep > 0x1p-12 ? radius * sweep : span; }
  /// The area between the curve and its chord.
  double bulk() const {
    return sweep > 0x1p-8 ? radius * radius * (sweep - std::sin(sweep)) / 2
                          : span * span * sweep / 12;
  }
};

Extent extent_of(const Curve& curve);

}  // namespace oscula::detail::offsetting
