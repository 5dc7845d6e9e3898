// Plain floating point, for what io approximates anyway.
#pragma once

#include <cmath>

#include <oscula/Box.h>

namespace oscula::detail {

constexpr double pi = 3.14159265358979323846;

struct Xy {
  double x;
  double y;

  friend Xy operator+(Xy a, Xy b) { return {a.x + b.x, a.y + b.y}; }
  friend Xy operator-(Xy a, Xy b) { return {a.x - b.x, a.y - b.y}; }
  friend Xy operator*(double k, Xy a) { return {k * a.x, k * a.y}; }
  friend bool operator==(Xy a, Xy b) { return a.x == b.x && a.y == b.y; }
  friend bool operator!=(Xy a, Xy b) { return !(a == b); }
  friend bool operator<(Xy a, Xy b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }
};

inline double dot(Xy a, Xy b) { return a.x * b.x + a.y * b.y; }
inline double cross(Xy a, Xy b) { return a.x * b.y - a.y * b.x; }
inline double norm(Xy a) {
  const double square = dot(a, a);  // `hypot` is slow, and needed only where this is out of range.
  return square > 1e-290 && square < 1e290 ? std::sqrt(square)
         : a.x == 0                        ? std::abs(a.y)
                                           : std::hypot(a.x, a.y);
}
inline Xy turned_left(Xy a) { return {-a.y, a.x}; }
inline Xy turned_about(Xy centre, Xy p, double angle) {
  return centre + (std::cos(angle) * (p - centre) + std::sin(angle) * turned_left(p - centre));
}
inline Box box_of(Xy p) { return {p.x, p.y, p.x, p.y}; }
inline double longer_side(const Box& b) {
  return b.is_empty() ? 0 : std::max(b.x_max - b.x_min, b.y_max - b.y_min);
}

/// A segment, or an arc with bulge = tan(sweep / 4). It is measured from its chord and not from its
/// centre, which is far away for a flat arc.
struct Bow {
  Xy from;
  Xy to;
  double bulge;

  double sweep() const { return 4 * std::atan(bulge); }
  Xy middle() const { return from + 0.5 * (to - from) - (bulge / 2) * turned_left(to - from); }
  /// Whether doubles can tell its middle from that of its chord, and from its ends.
  bool is_arc() const {
    return middle() != from + 0.5 * (to - from) && middle() != from && middle() != to;
  }
  /// The point after that share of the length.
  Xy at(double share) const;
  /// The share of the length at the nearest point of the whole line or circle; outside [0, 1] if
  /// that is not on the bow. \pre from != to
  double share_at(Xy p) const;
  double distance(Xy p) const;
};

}  // namespace oscula::detail
