// Points from recipes. The results are transient: see `make_shared`.
#pragma once

#include <optional>

#include "geometry/predicates.h"

namespace oscula::detail {

/// Encloses p from its exact form, to a few ulp in each coordinate.
filter::Ball_xy sharp_position(const Point_record& p);

/// The same for p - origin, which stays sharp however far from zero both are.
/// \pre The origin has the recipe `rational`.
filter::Ball_xy sharp_offset(const Point_record& p, const Point_record& origin);
filter::Ball_xy sharp_offset_of_centre(const Support& circle, const Point_record& origin);

inline bool is_sharp(const Point_record& p, double share) {
  return p.x.radius + p.y.radius < share * (std::abs(p.x.mid) + std::abs(p.y.mid));
}

/// Replaces an enclosure that an ill-conditioned construction left so wide that it would send the
/// point's later comparisons to the exact stage. This affects speed only.
inline void sharpen(Point_record& p) {
  if (is_sharp(p, 0x1p-38)) return;
  const filter::Ball_xy sharp = sharp_position(p);
  p.x = sharp.x;
  p.y = sharp.y;
}

inline Point_record transient_point(filter::Ball_xy position, Recipe recipe, const Support* first,
                                    const Support* second, int root) {
  return {position.x,
          position.y,
          first,
          second,
          0,
          recipe,
          static_cast<std::int8_t>(root),
          Point_record::transient};
}

/// \pre root = turn_of_lines(first, second) ≠ 0
inline Point_record crossing_of_lines(const Support& first, const Support& second, int root) {
  return transient_point(filter::crossing_of_lines(first, second), Recipe::crossing, &first,
                         &second, root);
}

/// The common point where the second support's tangent points left (`root` = +1) or right (-1) of
/// the first's. If the supports only touch, that point, with a `root` of 0. Nothing if they miss
/// each other or are equal.
/// \pre At least one is a circle.
inline std::optional<Point_record> crossing_with_circle(const Support& first, const Support& second,
                                                        int root) {
  const filter::Chord chord(first, second);
  const Maybe_sign filtered = chord.discriminant_sign();
  if (filtered == Maybe_sign::negative) return std::nullopt;
  if (!is_sure(filtered)) {
    if (same_support(first, second)) return std::nullopt;
    const int discriminant = unfiltered::discriminant_sign(first, second);
    if (discriminant < 0) return std::nullopt;
    root *= discriminant;
  }
  return transient_point(chord.point(root), Recipe::crossing, &first, &second, root);
}

/// The leftmost (`end` = -1) or rightmost (+1) point.
Point_record extreme_point(const Support& circle, int end);

/// The bottom (`end` = -1) or top (+1) end.
Point_record far_end(const Support& vertical, int end);

/// Where an x-monotone curve meets a vertical line.
/// \pre The curve is not vertical, and its whole line or half circle meets `vertical`.
Point_record point_at_x(Branch rightward, const Support& vertical);

}  // namespace oscula::detail
