#pragma once

#include <ostream>
#include <utility>

#include <CGAL/enum.h>

#include <oscula/detail/cgal/Traits_point.h>
#include <oscula/detail/cgal/spans.h>

namespace oscula::detail {

inline void require_bounded(const Curve& curve) {
  if (curve.kind() == Curve::Kind::ray || curve.kind() == Curve::Kind::line) {
    throw Error("these traits take only bounded curves, but got a ray or a line");
  }
}

/// `Arr_line_circle_traits_2::Curve_2`: a Curve with the constructors and accessors of CGAL's
/// circle-segment traits, and constructors from kernel lines and rays.
template <class Kernel_>
class Traits_curve : public Curve {
  using Rational_point = typename Kernel_::Point_2;

 public:
  using Kernel = Kernel_;
  using NT = typename Kernel::FT;
  using Point_2 = Traits_point<Kernel>;
  using Segment_2 = typename Kernel::Segment_2;
  using Ray_2 = typename Kernel::Ray_2;
  using Line_2 = typename Kernel::Line_2;
  using Circle_2 = typename Kernel::Circle_2;

  Traits_curve() = default;
  Traits_curve(Curve curve) : Curve(std::move(curve)) {}

  Traits_curve(const Segment_2& s) : Traits_curve(s.source(), s.target()) {}
  Traits_curve(const Rational_point& source, const Rational_point& target)
      : Curve(segment(Point_2(source), Point_2(target))) {}
  Traits_curve(const Ray_2& r) : Curve(ray(Point_2(r.source()), Point_2(r.second_point()))) {}
  Traits_curve(const Line_2& l)
      : Curve(line(to_rational(l.a()), to_rational(l.b()), to_rational(l.c()))) {}
  Traits_curve(const Line_2& l, const Point_2& source, const Point_2& target)
      : Curve(Traits_curve(l).trimmed(source, target)) {}

  Traits_curve(const Circle_2& c)
      : Curve(turning(
            circle_with_squared_radius(Point_2(c.center()), to_rational(c.squared_radius())),
            c.orientation())) {}
  Traits_curve(const Rational_point& centre, const NT& radius,
               CGAL::Orientation orientation = CGAL::COUNTERCLOCKWISE)
      : Curve(turning(circle(Point_2(centre), to_rational(radius)), orientation)) {}
  Traits_curve(const Circle_2& c, const Point_2& source, const Point_2& target)
      : Curve(Traits_curve(c).trimmed(source, target)) {}
  Traits_curve(const Rational_point& centre, const NT& radius, CGAL::Orientation orientation,
               const Point_2& source, const Point_2& target)
      : Curve(Traits_curve(centre, radius, orientation).trimmed(source, target)) {}
  /// As in CGAL, any three collinear points give the segment from the first to the last.
  Traits_curve(const Rational_point& source, const Rational_point& through,
               const Rational_point& target)
      : Curve(source != target && Kernel().collinear_2_object()(source, through, target)
                  ? segment(Point_2(source), Point_2(target))
                  : arc(Point_2(source), Point_2(through), Point_2(target))) {}

  bool is_full() const { return kind() == Kind::circle; }
  CGAL::Orientation orientation() const {
    if (!is_circular()) return CGAL::COLLINEAR;
    return is_clockwise() ? CGAL::CLOCKWISE : CGAL::COUNTERCLOCKWISE;
  }
  Point_2 source() const { return Curve::source(); }
  Point_2 target() const { return Curve::target(); }

  Line_2 supporting_line() const {
    const auto [a, b, c] = line_coefficients();
    return {from_rational<NT>(a), from_rational<NT>(b), from_rational<NT>(c)};
  }
  Circle_2 supporting_circle() const {
    return {to_kernel_point<Kernel>(centre()), from_rational<NT>(squared_radius()), orientation()};
  }

  /// Writes the points where the curve turns back in x, in its own order, and returns their number.
  unsigned int vertical_tangency_points(Point_2* points) const {
    const spans::Monotone_parts split = spans::make_monotone(*this);
    unsigned int count = 0;
    for (int k = is_full() ? 0 : 1; k < split.count; ++k) {
      const Monotone_curve& part = split.parts[k];
      points[count++] = Access::point(part.heading > 0 ? part.left : part.right);
    }
    return count;
  }

  /// The stock traits' text, for the kinds that they have.
  friend std::ostream& operator<<(std::ostream& out, const Traits_curve& curve) {
    if (is_exact(out)) return write_exact(out, curve);
    if (curve.is_circular()) out << "circular arc: " << curve.supporting_circle();
    if (curve.is_full()) return out;
    if (!curve.is_circular() && curve.kind() != Kind::segment)
      return out << static_cast<const Curve&>(curve);
    return out << (curve.is_circular() ? " " : "segment: ") << curve.source() << " -> "
               << curve.target();
  }
  friend std::istream& operator>>(std::istream& in, Traits_curve& curve) {
    return read_exact(in, curve);
  }

 private:
  static Curve turning(const Curve& circle, CGAL::Orientation orientation) {
    if (orientation == CGAL::COLLINEAR) throw Error("a circle needs an orientation");
    return orientation == CGAL::CLOCKWISE ? circle.reversed() : circle;
  }
};

}  // namespace oscula::detail
