// The stock traits for algebraic curves: the only ones that take unbounded curves with circles.

// Once it has inlined them, GCC warns about the handles and records inside CGAL's algebraic kernel.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#if __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Wuse-after-free"
#endif
#endif

#include <CGAL/Arr_algebraic_segment_traits_2.h>
#include <CGAL/CORE_BigInt.h>

#include "contenders/stock.h"

namespace oscula::bench {
namespace {

using Integer = CORE::BigInt;
using Traits = CGAL::Arr_algebraic_segment_traits_2<Integer>;
using Polynomial_1 = CGAL::Polynomial<Integer>;
using Polynomial_2 = Traits::Polynomial_2;  // In y, with coefficients in x.
using Piece = Traits::X_monotone_curve_2;
using Kind = Curve::Kind;

Integer integer(const mpq_class& whole) { return Integer(whole.get_num_mpz_t()); }

Traits::Algebraic_real_1 real(const Rational& value) {
  return Traits::Algebraic_real_1(Traits::Bound(value.mpq().get_mpq_t()));
}

Traits::Point_2 free_point(const Traits& traits, const Input::Coordinates& point) {
  return traits.construct_point_2_object()(real(point.x), real(point.y));
}

Polynomial_2 line_polynomial(const Input::Shape& shape) {
  const auto& [a, b, c] = shape.line;
  return {Polynomial_1(integer(c.mpq()), integer(a.mpq())), Polynomial_1(integer(b.mpq()))};
}

/// x² + y² + d x + e y + f, times the least common denominator.
Polynomial_2 circle_polynomial(const Input::Coordinates& centre, const Rational& squared_radius) {
  const mpq_class& x = centre.x.mpq();
  const mpq_class& y = centre.y.mpq();
  const mpq_class d = -2 * x;
  const mpq_class e = -2 * y;
  const mpq_class f = x * x + y * y - squared_radius.mpq();
  const mpq_class k(lcm(lcm(d.get_den(), e.get_den()), f.get_den()));
  return {Polynomial_1(integer(k * f), integer(k * d), integer(k)), Polynomial_1(integer(k * e)),
          Polynomial_1(integer(k))};
}

/// A segment or ray. The traits name a point by its x and its branch, and a line has branch 0 only.
Piece straight_piece(const Traits& traits, const Traits::Curve_2& line, Kind kind,
                     const Input::Coordinates& source, const Input::Coordinates& target) {
  const auto towards = [](const Rational& from, const Rational& to) {
    return from.mpq() < to.mpq() ? CGAL::ARR_MAX_END : CGAL::ARR_MIN_END;
  };
  if (source.x == target.x) {
    if (kind == Kind::ray) return {free_point(traits, source), towards(source.y, target.y), line};
    return {free_point(traits, source), free_point(traits, target), line};
  }
  const Traits::Point_2 start(real(source.x), line, 0);
  if (kind == Kind::ray) return {start, towards(source.x, target.x), line, 0, 0};
  return {start, Traits::Point_2(real(target.x), line, 0), line, 0, 0, 0};
}

/// Cuts a counterclockwise arc at the circle's extreme points. Branch 1 is the open upper half;
/// branch 0 is the lower half and both extreme points.
void add_arc_pieces(const Traits::Curve_2& circle, const Input::Coordinates& centre,
                    const Input::Coordinates& source, const Input::Coordinates& target,
                    std::vector<Piece>& pieces) {
  const auto height = [&](const Input::Coordinates& p) { return cmp(p.y.mpq(), centre.y.mpq()); };
  Traits::Point_2 from(real(source.x), circle, height(source) > 0 ? 1 : 0);
  const Traits::Point_2 end(real(target.x), circle, height(target) > 0 ? 1 : 0);
  bool upper = height(source) != 0 ? height(source) > 0 : source.x.mpq() > centre.x.mpq();
  for (bool arrived = false; !arrived; upper = !upper) {
    arrived = upper ? height(target) >= 0 && end.x() < from.x()
                    : height(target) <= 0 && end.x() > from.x();
    const Traits::Point_2 to =
        arrived ? end : Traits::Point_2(circle.status_line_at_event(upper ? 0 : 1).x(), circle, 0);
    pieces.emplace_back(from, to, circle, upper ? 1 : 0, from.arcno(), to.arcno());
    from = to;
  }
}

Stock_curves<Traits> make_curves(const Input& input) {
  const Traits traits;
  const auto& points = input.points;
  Stock_curves<Traits> made;
  for (const Input::Shape& shape : input.shapes) {
    if (shape.kind == Kind::point) {
      made.points.push_back(free_point(traits, points[shape.source]));
      continue;
    }
    const Traits::Curve_2 support = traits.construct_curve_2_object()(
        shape.kind == Kind::circle || shape.kind == Kind::arc
            ? circle_polynomial(points[shape.centre], shape.squared_radius)
            : line_polynomial(shape));
    if (shape.kind == Kind::line || shape.kind == Kind::circle) {
      made.curves.push_back(support);
    } else if (shape.kind == Kind::arc) {
      add_arc_pieces(support, points[shape.centre], points[shape.source], points[shape.target],
                     made.pieces);
    } else {
      made.pieces.push_back(
          straight_piece(traits, support, shape.kind, points[shape.source], points[shape.target]));
    }
  }
  return made;
}

Measurement run(const Input& input, double limit_seconds) {
  return measure_insert(Traits(), make_curves, input, limit_seconds);
}

}  // namespace

std::vector<Contender> algebraic_peers() { return {{"algebraic", Kinds::all(), run}}; }

}  // namespace oscula::bench
