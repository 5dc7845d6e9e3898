#include <oscula/Point.h>

#include <ostream>

#include <oscula/detail/geometry/Access.h>

#include "geometry/constructions.h"
#include "geometry/exact.h"

namespace oscula {
namespace {

using detail::Access;
using detail::Heap_integer;

std::optional<mpq_class> rational_root(const mpq_class& square) {
  if (mpz_perfect_square_p(square.get_num_mpz_t()) == 0 ||
      mpz_perfect_square_p(square.get_den_mpz_t()) == 0) {
    return std::nullopt;
  }
  return mpq_class(sqrt(square.get_num()), sqrt(square.get_den()));
}

/// The same value, with b = c = 0 if it is rational.
Root_number simplified(const Root_number& v) {
  if (sgn(v.c.mpq()) < 0) throw Error("a coordinate has the square root of a negative number");
  if (v.b == 0) return {v.a, 0, 0};
  if (const auto root = rational_root(v.c.mpq())) return {v.a.mpq() + v.b.mpq() * *root, 0, 0};
  return v;
}

Root_number coordinate(const Heap_integer& a, const Heap_integer& b, const Heap_integer& r,
                       const Heap_integer& w) {
  return simplified({mpq_class(a.mpz(), w.mpz()), mpq_class(b.mpz(), w.mpz()), r.mpz()});
}

/// base + step √c is where the line through `base` along `step` leaves a circle about `base`.
detail::Shared_point make_irrational(const detail::Rational_xy& base,
                                     const detail::Rational_xy& step, const mpq_class& c) {
  const auto line = detail::make_line(base, step);
  const auto circle = detail::make_circle(base, c * (step.x * step.x + step.y * step.y));
  auto point = *detail::crossing_with_circle(*line.get(), *circle.get(), detail::sense_of(step));
  detail::sharpen(point);
  return detail::make_shared(point);
}

/// Spares the exact form when the enclosure is sharp already.
double approximate(const detail::Point_record& p, detail::Ball detail::filter::Ball_xy::*axis) {
  const detail::Ball stored = detail::filter::position(p).*axis;
  if (stored.radius < 0x1p-49 * std::abs(stored.mid)) return stored.mid;
  return (detail::sharp_position(p).*axis).mid;
}

}  // namespace

Point::Point(const Rational& x, const Rational& y)
    : record_(detail::make_point(x.mpq(), y.mpq())) {}

Point::Point(const Root_number& x, const Root_number& y) {
  const Root_number u = simplified(x);
  const Root_number v = simplified(y);
  const detail::Rational_xy base{u.a.mpq(), v.a.mpq()};
  if (u.b == 0 && v.b == 0) {
    record_ = detail::make_point(base.x, base.y);
    return;
  }
  const mpq_class& c = (u.b != 0 ? u : v).c.mpq();
  const std::optional<mpq_class> ratio = rational_root(v.c.mpq() / c);
  if (!ratio) throw Error("the coordinates of a point must share one square root");
  record_ = make_irrational(base, {u.b.mpq(), v.b.mpq() * *ratio}, c);
}

Root_number Point::exact_x() const {
  const auto p = detail::exact::evaluate<Heap_integer>(Access::record(*this));
  return coordinate(p.x0, p.x1, p.r, p.w);
}

Root_number Point::exact_y() const {
  const auto p = detail::exact::evaluate<Heap_integer>(Access::record(*this));
  return coordinate(p.y0, p.y1, p.r, p.w);
}

bool Point::is_rational() const {
  const detail::Point_record& record = Access::record(*this);
  if (record.recipe == detail::Recipe::rational) return true;
  return rational_root(detail::exact::evaluate<Heap_integer>(record).r.mpz()).has_value();
}

double Point::approximate_x() const {
  return approximate(Access::record(*this), &detail::filter::Ball_xy::x);
}

double Point::approximate_y() const {
  return approximate(Access::record(*this), &detail::filter::Ball_xy::y);
}

int Point::compare(const Point& other) const {
  return detail::compare_xy(Access::record(*this), Access::record(other));
}

std::ostream& operator<<(std::ostream& out, const Point& point) {
  return out << point.approximate_x() << ' ' << point.approximate_y();
}

}  // namespace oscula
