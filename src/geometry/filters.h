// The formulas of exact.h in floating point. They work in differences of positions, and ball.h
// carries their error bounds.
#pragma once

#include "geometry/records.h"
#include "number/ball.h"

namespace oscula::detail::filter {

struct Ball_xy {
  Ball x;
  Ball y;
};

inline Ball_xy operator+(Ball_xy a, Ball_xy b) { return {a.x + b.x, a.y + b.y}; }
inline Ball_xy operator-(Ball_xy a, Ball_xy b) { return {a.x - b.x, a.y - b.y}; }
inline Ball_xy operator*(Ball k, Ball_xy a) { return {k * a.x, k * a.y}; }
inline Ball cross(Ball_xy a, Ball_xy b) { return a.x * b.y - a.y * b.x; }
inline Ball dot(Ball_xy a, Ball_xy b) { return a.x * b.x + a.y * b.y; }
inline Ball_xy turned_left(Ball_xy a) { return {-a.y, a.x}; }

inline Ball_xy position(const Point_record& p) { return {p.x, p.y}; }
inline Ball_xy anchor(const Support& line) {
  return {rounded(as_line(line).x), rounded(as_line(line).y)};
}
inline Ball_xy direction(const Support& line) {
  return {rounded(as_line(line).dx), rounded(as_line(line).dy)};
}
inline Ball_xy centre(const Support& circle) {
  return {rounded(as_circle(circle).centre_x), rounded(as_circle(circle).centre_y)};
}
inline Ball squared_radius(const Support& circle) {
  return rounded(as_circle(circle).squared_radius);
}

inline Maybe_sign side(const Point_record& p, const Support& s) {
  if (!s.is_circle) return sign(cross(direction(s), position(p) - anchor(s)));
  const Ball_xy offset = position(p) - centre(s);
  return sign(squared_radius(s) - dot(offset, offset));
}

inline Ball_xy tangent(const Point_record& p, const Support& s) {
  return s.is_circle ? turned_left(position(p) - centre(s)) : direction(s);
}

inline Maybe_sign turn(const Point_record& p, const Support& first, const Support& second) {
  return sign(cross(tangent(p, first), tangent(p, second)));
}

inline Maybe_sign turn_of_lines(const Support& first, const Support& second) {
  return sign(cross(direction(first), direction(second)));
}

/// \pre The lines are not parallel.
inline Ball_xy crossing_of_lines(const Support& first, const Support& second) {
  const Ball_xy along = direction(first);
  const Ball_xy across = direction(second);
  const Ball step = cross(anchor(second) - anchor(first), across) / cross(along, across);
  return anchor(first) + step * along;
}

/// Two supports, at least one a circle. Their common points are
/// centre + (height axis ± √discriminant turned_left(axis)) / |axis|².
class Chord {
 public:
  Chord(const Support& first, const Support& second) {
    // Measuring from the smaller circle keeps the discriminant free of needless cancellation.
    const bool from_first =
        !second.is_circle ||
        (first.is_circle && as_circle(first).squared_radius <= as_circle(second).squared_radius);
    const Support& circle = from_first ? first : second;
    const Support& other = from_first ? second : first;
    order_ = from_first ? 1 : -1;
    centre_ = centre(circle);
    if (other.is_circle) {
      axis_ = centre(other) - centre_;
      norm_ = dot(axis_, axis_);
      height_ = half(norm_ + (squared_radius(circle) - squared_radius(other)));
    } else {
      axis_ = turned_left(direction(other));
      norm_ = dot(axis_, axis_);
      height_ = dot(axis_, anchor(other) - centre_);
    }
    discriminant_ = squared_radius(circle) * norm_ - height_ * height_;
  }

  Maybe_sign discriminant_sign() const { return sign(discriminant_); }

  /// \pre The discriminant is positive, or it and `root` are zero.
  Ball_xy point(int root) const {
    const Ball inverse = Ball{1, 0} / norm_;
    const Ball_xy foot = (height_ * inverse) * axis_;
    if (root == 0) return centre_ + foot;
    const Ball step = with_sign(root * order_, sqrt(discriminant_)) * inverse;
    return centre_ + (foot + step * turned_left(axis_));
  }

 private:
  Ball_xy centre_;
  Ball_xy axis_;
  Ball norm_;
  Ball height_;
  Ball discriminant_;
  int order_;
};

}  // namespace oscula::detail::filter
