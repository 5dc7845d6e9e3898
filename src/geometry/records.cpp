#include "geometry/records.h"

#include <algorithm>
#include <new>

#include <oscula/detail/geometry/Access.h>

#include "geometry/Point_store.h"
#include "number/Double_word.h"
#include "number/enclose.h"

namespace oscula::detail {
namespace {

template <std::size_t N>
void remove_common_factor(std::array<mpz_class, N>& values) {
  mpz_class divisor;
  for (const mpz_class& z : values) {
    mpz_gcd(divisor.get_mpz_t(), divisor.get_mpz_t(), z.get_mpz_t());
    if (divisor == 1) return;
  }
  for (mpz_class& z : values) mpz_divexact(z.get_mpz_t(), z.get_mpz_t(), divisor.get_mpz_t());
}

/// X, Y and W.
std::array<mpz_class, 3> over_one_denominator(const mpq_class& x, const mpq_class& y) {
  const mpz_class w = lcm(x.get_den(), y.get_den());
  return {w / x.get_den() * x.get_num(), w / y.get_den() * y.get_num(), w};
}

/// a b - c d
mpz_class determinant(Integer_view a, Integer_view b, Integer_view c, Integer_view d) {
  mpz_class result;
  mpz_mul(result.get_mpz_t(), Borrowed_mpz(a), Borrowed_mpz(b));
  mpz_submul(result.get_mpz_t(), Borrowed_mpz(c), Borrowed_mpz(d));
  return result;
}

/// A record with one reference, whose last member holds `values`.
template <class Record, std::size_t N, class Integer>
Record* allocate(Packed_integers<N> Record::*last, const std::array<Integer, N>& values) {
  typename Packed_integers<N>::Values views;
  for (std::size_t i = 0; i < N; ++i) views[i] = view_of(values[i]);
  void* memory = ::operator new(sizeof(Record) + Packed_integers<N>::extra_bytes(views));
  auto* record = new (memory) Record();
  record->references = 1;
  (record->*last).store(views);
  return record;
}

Rational_record* allocate_point(const mpq_class& x, const mpq_class& y) {
  const auto nx = as_word(view_of(x.get_num()));
  const auto ny = as_word(view_of(y.get_num()));
  const auto dx = as_word(view_of(x.get_den()));
  const auto dy = as_word(view_of(y.get_den()));
  if (!nx || !ny || !dx || !dy) {
    return allocate(&Rational_record::xyw, over_one_denominator(x, y));
  }
  const auto common = static_cast<std::int64_t>(
      gcd(static_cast<std::uint64_t>(*dx), static_cast<std::uint64_t>(*dy)));
  const Int128 x_factor = *dy / common;
  const Int128 y_factor = *dx / common;
  return allocate(&Rational_record::xyw,
                  std::array<Double_word, 3>{*nx * x_factor, *ny * y_factor, *dx * x_factor});
}

Shared_point finish_point(Rational_record* point, Ball x, Ball y) {
  point->x = x;
  point->y = y;
  point->recipe = Recipe::rational;
  point->home = Point_record::on_heap;
  return Shared_point::adopt(point);
}

/// Null unless the coordinates fit words.
Line_support* allocate_short_line(const Packed_integers<3>& left, const Packed_integers<3>& right) {
  std::array<Int128, 3> p{};
  std::array<Int128, 3> q{};
  for (std::size_t i = 0; i < 3; ++i) {
    const auto from = as_word(left[i]);
    const auto to = as_word(right[i]);
    if (!from || !to) return nullptr;
    p[i] = *from;
    q[i] = *to;
  }
  // A factor of both denominators is one of A and B, which are small without it.
  const Int128 shared = gcd(static_cast<std::uint64_t>(p[2]), static_cast<std::uint64_t>(q[2]));
  const Int128 a = q[1] * (p[2] / shared) - p[1] * (q[2] / shared);
  const Int128 b = p[0] * (q[2] / shared) - q[0] * (p[2] / shared);
  const Int128 c = p[1] * q[0] - p[0] * q[1];
  const auto divisor =
      static_cast<Int128>(gcd(gcd(magnitude(a), magnitude(b)) * shared, magnitude(c)));
  return allocate(
      &Line_support::coefficients,
      std::array<Double_word, 4>{0, a * shared / divisor, b * shared / divisor, c / divisor});
}

Line_support* allocate_line(const Packed_integers<3>& p, const Packed_integers<3>& q) {
  if (Line_support* line = allocate_short_line(p, q)) return line;
  std::array<mpz_class, 4> values{mpz_class(), determinant(q[1], p[2], p[1], q[2]),
                                  determinant(p[0], q[2], q[0], p[2]),
                                  determinant(p[1], q[0], p[0], q[1])};
  remove_common_factor(values);
  return allocate(&Line_support::coefficients, values);
}

/// From any positive multiple of D, A, B and C. Null if Integer is too narrow.
template <class Integer>
Circle_support* allocate_circle(const std::array<Integer, 4>& multiple) {
  const auto& [d, a, b, c] = multiple;
  const Integer twice_d = twice(d);
  const Integer radius_top = a * a + b * b - twice(twice_d * c);
  const Integer radius_bottom = twice_d * twice_d;
  if (radius_top.lost() || radius_bottom.lost()) return nullptr;

  std::array<mpz_class, 4> values;
  for (std::size_t i = 0; i < 4; ++i)
    mpz_set(values[i].get_mpz_t(), Borrowed_mpz(multiple[i].view()));
  remove_common_factor(values);
  Circle_support* circle = allocate(&Circle_support::coefficients, values);
  circle->is_circle = true;
  circle->centre_x = filter_value(enclose_quotient((-a).view(), twice_d.view()));
  circle->centre_y = filter_value(enclose_quotient((-b).view(), twice_d.view()));
  circle->squared_radius = filter_value(enclose_quotient(radius_top.view(), radius_bottom.view()));
  return circle;
}

/// `formula(integer)` gives the coefficients, and makes its numbers by `integer(view)`.
template <class Formula>
Shared_support circle_from(const Formula& formula) {
  Circle_support* circle =
      allocate_circle(formula([](Integer_view z) { return Stack_integer(z); }));
  if (circle == nullptr)
    circle = allocate_circle(formula([](Integer_view z) { return Heap_integer(z); }));
  return Shared_support::adopt(circle);
}

/// z / 2^shift, truncated once.
double scaled_down(mpz_srcptr z, long shift) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, z);
  return std::ldexp(mantissa, static_cast<int>(std::max(exponent - shift, -4000L)));
}

mpq_class fraction(const mpz_class& numerator, const mpz_class& denominator) {
  mpq_class result(numerator, denominator);
  result.canonicalize();
  return result;
}

void free_record(const void* record) { ::operator delete(const_cast<void*>(record)); }

}  // namespace

Shared_point make_point(const mpq_class& x, const mpq_class& y) {
  return finish_point(allocate_point(x, y), enclose(x), enclose(y));
}

Shared_point make_point(const std::array<Int128, 3>& xyw, Ball x, Ball y) {
  return finish_point(
      allocate(&Rational_record::xyw, std::array<Double_word, 3>{xyw[0], xyw[1], xyw[2]}), x, y);
}

Shared_point make_shared(const Point_record& point) {
  if (point.home != Point_record::transient) return Shared_point::share(&point);
  auto* copy = new (::operator new(sizeof(Point_record))) Point_record(point);
  copy->references = 1;
  copy->home = Point_record::on_heap;
  for (const Support* support : {copy->first, copy->second}) {
    if (support != nullptr) retain(support);
  }
  return Shared_point::adopt(copy);
}

const Point_record& origin_record() {
  // Never released: points in static storage may outlive any static owner.
  static const Shared_point* const origin = new Shared_point(make_point(0, 0));
  return *origin->get();
}

int sense_of(const Rational_xy& direction) {
  return sgn(direction.x) != 0 ? sgn(direction.x) : sgn(direction.y);
}

Shared_support make_line(const Point_record& left, const Point_record& right) {
  Line_support* line = allocate_line(as_rational(left).xyw, as_rational(right).xyw);
  line->is_vertical = line->coefficients[2].size == 0;
  line->x = filter_value(left.x);
  line->y = filter_value(left.y);
  const Borrowed_mpz a(line->coefficients[1]);
  const Borrowed_mpz b(line->coefficients[2]);
  const auto bits = static_cast<long>(std::max(mpz_sizeinbase(a, 2), mpz_sizeinbase(b, 2)));
  line->dx = -scaled_down(b, bits);
  line->dy = scaled_down(a, bits);
  return Shared_support::adopt(line);
}

Shared_support make_line(const Rational_xy& through, const Rational_xy& direction) {
  const int sense = sense_of(direction);
  return make_line(
      *make_point(through.x, through.y).get(),
      *make_point(through.x + sense * direction.x, through.y + sense * direction.y).get());
}

Shared_support make_vertical_line(const mpq_class& x) {
  return make_line(Rational_xy{x, 0}, Rational_xy{0, 1});
}

Shared_support make_circle(const Point_record& centre, const mpq_class& squared_radius) {
  return circle_from([&](auto integer) {
    const auto& xyw = as_rational(centre).xyw;
    const auto x = integer(xyw[0]);
    const auto y = integer(xyw[1]);
    const auto w = integer(xyw[2]);
    const auto top = integer(view_of(squared_radius.get_num()));
    const auto bottom = integer(view_of(squared_radius.get_den()));
    const auto scale = bottom * w;
    return std::array{scale * w, -twice(scale * x), -twice(scale * y),
                      bottom * (x * x + y * y) - top * w * w};
  });
}

Shared_support make_circle(const Rational_xy& centre, const mpq_class& squared_radius) {
  return make_circle(*make_point(centre.x, centre.y).get(), squared_radius);
}

// (z - p) · (z - q) = 2 lift cross(q - p, z - p), times all denominators.
Shared_support make_circle_over_chord(const Point_record& p, const Point_record& q,
                                      const mpq_class& lift) {
  return circle_from([&](auto integer) {
    const auto& from = as_rational(p).xyw;
    const auto& to = as_rational(q).xyw;
    const auto px = integer(from[0]);
    const auto py = integer(from[1]);
    const auto pw = integer(from[2]);
    const auto qx = integer(to[0]);
    const auto qy = integer(to[1]);
    const auto qw = integer(to[2]);
    const auto top = twice(integer(view_of(lift.get_num())));
    const auto bottom = integer(view_of(lift.get_den()));
    return std::array{bottom * pw * qw, top * (qy * pw - py * qw) - bottom * (px * qw + qx * pw),
                      top * (px * qw - qx * pw) - bottom * (py * qw + qy * pw),
                      bottom * (px * qx + py * qy) + top * (qx * py - qy * px)};
  });
}

void destroy(const Support* support) noexcept { free_record(support); }

void destroy(const Point_record* point) noexcept {
  for (const Support* support : {point->first, point->second}) {
    if (support != nullptr) release(support);
  }
  if (point->home == Point_record::on_heap) {
    free_record(point);
  } else {
    Point_store::give_back(point);
  }
}

Rational_xy coordinates(const Point_record& p) {
  const auto& xyw = as_rational(p).xyw;
  const Heap_integer w(xyw[2]);
  return {fraction(Heap_integer(xyw[0]).mpz(), w.mpz()),
          fraction(Heap_integer(xyw[1]).mpz(), w.mpz())};
}

std::array<mpz_class, 4> integer_coefficients(const Support& s) {
  std::array<mpz_class, 4> result;
  for (std::size_t i = 0; i < 4; ++i) result[i] = Heap_integer(coefficients(s)[i]).mpz();
  return result;
}

Rational_xy nearest_point(const Support& line, const Rational_xy& p) {
  const auto [d, a, b, c] = integer_coefficients(line);
  const mpq_class step = (a * p.x + b * p.y + c) / (a * a + b * b);
  return {p.x - step * a, p.y - step * b};
}

Rational_xy exact_centre(const Support& circle) {
  const auto [d, a, b, c] = integer_coefficients(circle);
  return {fraction(-a, 2 * d), fraction(-b, 2 * d)};
}

mpq_class exact_squared_radius(const Support& circle) {
  const auto [d, a, b, c] = integer_coefficients(circle);
  return fraction(a * a + b * b - 4 * c * d, 4 * d * d);
}

}  // namespace oscula::detail
