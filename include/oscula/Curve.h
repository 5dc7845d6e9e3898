#pragma once

#include <array>
#include <cstdint>
#include <iosfwd>

#include <oscula/Point.h>

namespace oscula {

/// An exact, directed point, segment, ray, line, circle or circular arc.
///
/// The line or circle that carries a curve has rational coefficients. So the points that define one
/// must be rational, while `trimmed` takes any ends. The factories throw Error on bad input.
/// Curves are immutable and cheap to copy. Any number of threads may read and copy one.
///
///     Curve chord = Curve::segment({0, 0}, {4, 0});
///     Curve bow = Curve::bulge({0, 0}, {4, 0}, Rational::parse("1/3"));
class Curve {
 public:
  enum class Kind : std::uint8_t { point, segment, ray, line, circle, arc };

  /// The origin, as a point.
  Curve() = default;

  static Curve point(const Point& p);
  /// A point, if the ends are equal.
  static Curve segment(const Point& source, const Point& target);
  static Curve ray(const Point& source, const Point& through);
  static Curve line(const Point& p, const Point& q);
  /// The line a x + b y + c = 0, running along (b, -a) as CGAL's lines do.
  static Curve line(const Rational& a, const Rational& b, const Rational& c);
  /// A counterclockwise circle; a point, if the radius is zero.
  static Curve circle(const Point& centre, const Rational& radius);
  static Curve circle_with_squared_radius(const Point& centre, const Rational& squared_radius);
  /// The arc from `source` over `through` to `target`; a segment, if `through` is on that segment.
  static Curve arc(const Point& source, const Point& through, const Point& target);
  /// The arc with `bulge` = tan(sweep / 4), positive counterclockwise. A segment if the bulge is
  /// zero, and a point if the ends are equal.
  static Curve bulge(const Point& source, const Point& target, const Rational& bulge);

  /// The part of this curve's whole line or circle from `source` to `target`, which must lie on it
  /// and may be irrational. An arc turns the way this curve does. Equal ends give a point on a
  /// line, and a full turn on a circle.
  Curve trimmed(const Point& source, const Point& target) const;
  /// The same points in the opposite direction. A reversed ray comes in from infinity to its
  /// target.
  Curve reversed() const;

  Kind kind() const { return kind_; }
  bool is_linear() const {
    return kind_ == Kind::segment || kind_ == Kind::ray || kind_ == Kind::line;
  }
  bool is_circular() const { return kind_ == Kind::circle || kind_ == Kind::arc; }
  bool is_unbounded() const { return kind_ == Kind::ray || kind_ == Kind::line; }
  bool has_source() const { return kind_ == Kind::ray ? !is_inward_ : has_both_ends(); }
  bool has_target() const { return kind_ == Kind::ray ? is_inward_ : has_both_ends(); }
  bool is_clockwise() const { return is_circular() && sense_ < 0; }

  // Each accessor throws Error on a curve that has no such part.
  const Point& source() const&;
  const Point& target() const&;
  const Point source() const&& { return source(); }
  const Point target() const&& { return target(); }
  Point centre() const;
  Rational squared_radius() const;
  /// The integers {a, b, c} of the line a x + b y + c = 0. The curve runs along (b, -a).
  std::array<Rational, 3> line_coefficients() const;

  // Plain numbers. Each is one of the two doubles next to the exact value, and is that value if a
  // double holds it, however flat, full or far from the origin the arc is.

  /// Of a circle or an arc.
  double approximate_radius() const;
  /// The angle through which the curve turns, in radians and positive counterclockwise: ±2π for a
  /// full turn, and 0 for a point or a straight curve.
  double approximate_sweep() const;
  /// tan(sweep / 4), as `bulge` takes it: 0 for a segment or a point, and ±1 for half a circle.
  /// \throws Error for a ray, a line or a full turn, which two ends and a bulge cannot describe.
  double approximate_bulge() const;

  /// The same kind, points and direction.
  friend bool operator==(const Curve& a, const Curve& b) { return a.equals(b); }
  friend bool operator!=(const Curve& a, const Curve& b) { return !a.equals(b); }

 private:
  friend struct detail::Access;
  Curve(Kind kind, detail::Shared_support support, int sense, Point source, Point target)
      : support_(std::move(support)),
        source_(std::move(source)),
        target_(std::move(target)),
        kind_(kind),
        sense_(static_cast<std::int8_t>(sense)) {}
  bool has_both_ends() const { return kind_ != Kind::line && kind_ != Kind::circle; }
  bool equals(const Curve& other) const;

  detail::Shared_support support_;
  Point source_;
  Point target_;
  Kind kind_ = Kind::point;
  std::int8_t sense_ = 1;
  bool is_inward_ = false;  ///< For a ray.
};

/// Writes the kind and approximate values, for people.
std::ostream& operator<<(std::ostream& out, const Curve& curve);

}  // namespace oscula
