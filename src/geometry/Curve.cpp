#include <oscula/Curve.h>

#include <ostream>
#include <string>

#include <oscula/detail/geometry/Access.h>

#include "geometry/monotone.h"
#include "geometry/refine.h"

namespace oscula {
namespace {

using detail::Access;
using detail::Rational_xy;

/// The same point, with the recipe `rational`.
Point evaluated(const Point& p) {
  if (Access::record(p).recipe == detail::Recipe::rational) return p;
  if (!p.is_rational()) {
    throw Error("a line or circle needs rational defining points; trim one to irrational ends");
  }
  return {p.exact_x().a, p.exact_y().a};
}

Rational_xy rational(const Point& p) { return detail::coordinates(Access::record(evaluated(p))); }

Rational_xy operator-(const Rational_xy& p, const Rational_xy& q) { return {p.x - q.x, p.y - q.y}; }
mpq_class cross(const Rational_xy& u, const Rational_xy& v) { return u.x * v.y - u.y * v.x; }
mpq_class dot(const Rational_xy& u, const Rational_xy& v) { return u.x * v.x + u.y * v.y; }

detail::Shared_support line_through(const Point& left, const Point& right) {
  for (const Point* p : {&left, &right}) {
    if (Access::record(*p).recipe != detail::Recipe::rational) {
      return line_through(evaluated(left), evaluated(right));
    }
  }
  return detail::make_line(Access::record(left), Access::record(right));
}

Curve straight(Curve::Kind kind, const Point& p, const Point& q) {
  const int sense = p < q ? 1 : -1;
  const detail::Shared_support line = sense > 0 ? line_through(p, q) : line_through(q, p);
  return Access::curve(kind, {line.get(), sense}, kind != Curve::Kind::line ? p : Point(),
                       kind == Curve::Kind::segment ? q : Point());
}

Curve arc_over_chord(const Point& source, const Point& target, const mpq_class& lift, int sense) {
  const detail::Shared_support circle = detail::make_circle_over_chord(
      Access::record(evaluated(source)), Access::record(evaluated(target)), lift);
  return Access::curve(Curve::Kind::arc, {circle.get(), sense}, source, target);
}

const char* name(Curve::Kind kind) {
  constexpr std::array names{"point", "segment", "ray", "line", "circle", "arc"};
  return names[static_cast<std::size_t>(kind)];
}

void require(bool has_part, const Curve& curve, const char* part) {
  if (!has_part) throw Error(std::string("this ") + name(curve.kind()) + " has no " + part);
}

bool is_full_turn(const Curve& curve) {
  return curve.kind() == Curve::Kind::circle ||
         (curve.kind() == Curve::Kind::arc && curve.source() == curve.target());
}

/// Enough that rounding an enclosure's middle to a double is the only error that shows.
constexpr mpfr_prec_t plain_number_bits = 128;

/// The absolute value of an arc's bulge, within a relative error of 2^-80. \pre Its ends differ.
///
/// With half the chord c, the radius r, and the centre at a distance h from the chord, it is
/// c / (r + h) for the shorter arc and (r + h) / c for the longer one. Neither form cancels.
detail::Interval size_of_bulge(const Curve& arc) {
  using detail::Interval;
  const detail::Support& circle = *Access::branch(arc).support;
  for (mpfr_prec_t bits = plain_number_bits;; bits *= 2) {
    const detail::Interval_xy p = detail::enclose(Access::source(arc), bits);
    const detail::Interval_xy q = detail::enclose(Access::target(arc), bits);
    const detail::Interval_xy centre = detail::enclose(detail::exact_centre(circle), bits);
    const Interval dx = q.x - p.x;
    const Interval dy = q.y - p.y;
    const Interval squared_chord = dx * dx + dy * dy;
    if (mpfr_sgn(squared_chord.low()) <= 0) continue;
    // All three are multiplied by twice the chord's length.
    const Interval& c = squared_chord;
    const Interval two(mpz_class(2), bits);
    const Interval r =
        two * sqrt(squared_chord * Interval(detail::exact_squared_radius(circle), bits));
    const Interval leftward = two * (dx * (centre.y - p.y) - dy * (centre.x - p.x));
    const Interval h = arc.is_clockwise() ? -leftward : leftward;
    // Both forms hold for either sign of h, so an unsure sign does no harm.
    Interval size = mpfr_sgn(h.low()) >= 0 ? c / (r + h) : (r - h) / c;
    detail::Big_float error = size.width();
    mpfr_mul_2ui(error, error, 80, MPFR_RNDU);
    if (mpfr_less_p(error, size.low()) != 0) return size;
  }
}

}  // namespace

Curve detail::curve_between(Branch branch, const Point_record* source, const Point_record* target) {
  using Kind = Curve::Kind;
  if (source == nullptr && target != nullptr) {
    return curve_between(branch.reversed(), target, nullptr).reversed();
  }
  Kind kind = source != nullptr ? Kind::arc : Kind::circle;
  if (!branch.support->is_circle) kind = source != nullptr ? Kind::segment : Kind::line;
  if (source != nullptr && target == nullptr) kind = Kind::ray;
  return Access::curve(kind, branch, Access::point(Shared_point::share(source)),
                       Access::point(Shared_point::share(target)));
}

Curve Curve::point(const Point& p) { return {Kind::point, {}, 1, p, p}; }

Curve Curve::segment(const Point& source, const Point& target) {
  return source == target ? point(source) : straight(Kind::segment, source, target);
}

Curve Curve::ray(const Point& source, const Point& through) {
  if (source == through) throw Error("a ray needs two different points, but these are equal");
  return straight(Kind::ray, source, through);
}

Curve Curve::line(const Point& p, const Point& q) {
  if (p == q) throw Error("a line needs two different points, but these are equal");
  return straight(Kind::line, p, q);
}

Curve Curve::line(const Rational& a, const Rational& b, const Rational& c) {
  const Rational_xy normal{a.mpq(), b.mpq()};
  if (a == 0 && b == 0) throw Error("a line needs a or b to be non-zero");
  const mpq_class step = -c.mpq() / dot(normal, normal);
  const Rational_xy foot{step * normal.x, step * normal.y};
  return line({foot.x, foot.y}, {foot.x + normal.y, foot.y - normal.x});
}

Curve Curve::circle(const Point& centre, const Rational& radius) {
  if (sgn(radius.mpq()) < 0) throw Error("a circle has a negative radius");
  return circle_with_squared_radius(centre, radius.mpq() * radius.mpq());
}

Curve Curve::circle_with_squared_radius(const Point& centre, const Rational& squared_radius) {
  if (sgn(squared_radius.mpq()) < 0) throw Error("a circle has a negative squared radius");
  if (squared_radius == 0) return point(centre);
  return {Kind::circle,
          detail::make_circle(Access::record(evaluated(centre)), squared_radius.mpq()),
          1,
          {},
          {}};
}

Curve Curve::arc(const Point& source, const Point& through, const Point& target) {
  const Rational_xy middle = rational(through);
  const Rational_xy back = rational(source) - middle;
  const Rational_xy ahead = rational(target) - middle;
  const mpq_class bend = cross(ahead, back);
  // The centre is half the cotangent of the inscribed angle away from the chord.
  if (bend != 0) return arc_over_chord(source, target, -dot(back, ahead) / (2 * bend), sgn(bend));
  if (dot(back, ahead) <= 0) return segment(source, target);
  throw Error(source == target
                  ? "an arc starts and ends at one point, which fixes no circle"
                  : "the points of an arc are collinear, and the second is not between the others");
}

Curve Curve::bulge(const Point& source, const Point& target, const Rational& bulge) {
  const mpq_class& b = bulge.mpq();
  if (b == 0 || source == target) return segment(source, target);
  return arc_over_chord(source, target, (1 - b * b) / (4 * b), sgn(b));
}

Curve Curve::trimmed(const Point& source, const Point& target) const {
  require(kind_ != Kind::point, *this, "line or circle to trim");
  for (const Point* end : {&source, &target}) {
    if (detail::side(Access::record(*end), *support_.get()) != 0) {
      throw Error(std::string("an endpoint is not on the ") + (is_linear() ? "line" : "circle"));
    }
  }
  if (is_circular()) return {Kind::arc, support_, sense_, source, target};
  const int order = detail::compare_xy(Access::record(source), Access::record(target));
  return order == 0 ? point(source) : Curve(Kind::segment, support_, -order, source, target);
}

Curve Curve::reversed() const {
  if (kind_ == Kind::point) return *this;
  Curve result(kind_, support_, -sense_, target_, source_);
  result.is_inward_ = kind_ == Kind::ray && !is_inward_;
  return result;
}

const Point& Curve::source() const& {
  require(has_source(), *this, "source");
  return source_;
}

const Point& Curve::target() const& {
  require(has_target(), *this, "target");
  return target_;
}

Point Curve::centre() const {
  require(is_circular(), *this, "centre");
  const Rational_xy centre = detail::exact_centre(*support_.get());
  return {centre.x, centre.y};
}

Rational Curve::squared_radius() const {
  require(is_circular(), *this, "radius");
  return detail::exact_squared_radius(*support_.get());
}

std::array<Rational, 3> Curve::line_coefficients() const {
  require(is_linear(), *this, "line");
  const auto [d, a, b, c] = detail::integer_coefficients(*support_.get());
  const int sign = -sense_;
  return {sign * a, sign * b, sign * c};
}

double Curve::approximate_radius() const {
  return sqrt(detail::Interval(squared_radius().mpq(), plain_number_bits)).middle().to_double();
}

double Curve::approximate_sweep() const {
  if (!is_circular()) return 0;
  constexpr double full_turn = 0x1.921fb54442d18p+2;
  if (is_full_turn(*this)) return sense_ * full_turn;
  detail::Big_float angle = size_of_bulge(*this).increasing(mpfr_atan).middle();
  mpfr_mul_2ui(angle, angle, 2, MPFR_RNDN);
  return sense_ * angle.to_double();
}

double Curve::approximate_bulge() const {
  require(has_source() && has_target(), *this, "bulge");
  if (is_full_turn(*this)) throw Error("a full turn has no bulge; split it in two");
  return is_circular() ? sense_ * size_of_bulge(*this).middle().to_double() : 0;
}

bool Curve::equals(const Curve& other) const {
  return kind_ == other.kind_ && sense_ == other.sense_ && is_inward_ == other.is_inward_ &&
         source_ == other.source_ && target_ == other.target_ &&
         (kind_ == Kind::point || detail::same_support(*support_.get(), *other.support_.get()));
}

std::ostream& operator<<(std::ostream& out, const Curve& curve) {
  out << name(curve.kind());
  if (curve.kind() == Curve::Kind::point) return out << " (" << curve.source() << ')';
  if (curve.has_source()) out << " from (" << curve.source() << ')';
  if (curve.has_target()) out << " to (" << curve.target() << ')';
  if (curve.is_circular()) {
    out << (curve.is_clockwise() ? " clockwise" : " counterclockwise") << " about ("
        << curve.centre() << ") with squared radius " << curve.squared_radius().to_double();
  } else if (curve.kind() != Curve::Kind::segment) {
    const auto [a, b, c] = curve.line_coefficients();
    out << " on " << a << " x + " << b << " y + " << c << " = 0";
  }
  return out;
}

}  // namespace oscula
