#include "geometry/records.h"

#include <algorithm>
#include <new>

#include <oscula/detail/Access.h>

#include "geometry/Point_store.h"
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

/// The values times their least common denominator, which comes last. They have no common factor.
template <std::size_t N>
std::array<mpz_class, N + 1> over_one_denominator(const std::array<const mpq_class*, N>& values) {
  std::array<mpz_class, N + 1> result;
  mpz_class& common = result.back();
  common = values[0]->get_den();
  for (const mpq_class* v : values) {
    if (v->get_den() != common) mpz_lcm(common.get_mpz_t(), common.get_mpz_t(), v->get_den_mpz_t());
  }
  for (std::size_t i = 0; i < N; ++i) {
    mpz_divexact(result[i].get_mpz_t(), common.get_mpz_t(), values[i]->get_den_mpz_t());
    result[i] *= values[i]->get_num();
  }
  return result;
}

/// a b - c d
mpz_class determinant(Integer_view a, Integer_view b, Integer_view c, Integer_view d) {
  mpz_class result;
  mpz_mul(result.get_mpz_t(), Borrowed_mpz(a), Borrowed_mpz(b));
  mpz_submul(result.get_mpz_t(), Borrowed_mpz(c), Borrowed_mpz(d));
  return result;
}

/// A record with one reference, whose last member holds `values`.
template <class Record, std::size_t N>
Record* allocate(Packed_integers<N> Record::*last, const std::array<mpz_class, N>& values) {
  void* memory = ::operator new(sizeof(Record) + Packed_integers<N>::extra_bytes(values));
  auto* record = new (memory) Record();
  record->references = 1;
  (record->*last).store(values);
  return record;
}

/// z / 2^shift, truncated once.
double scaled_down(const mpz_class& z, long shift) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, z.get_mpz_t());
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
  Rational_record* point = allocate(&Rational_record::xyw, over_one_denominator<2>({&x, &y}));
  point->x = enclose(x);
  point->y = enclose(y);
  point->recipe = Recipe::rational;
  point->home = Point_record::on_heap;
  return Shared_point::adopt(point);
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
  const auto& p = as_rational(left).xyw;
  const auto& q = as_rational(right).xyw;
  std::array<mpz_class, 4> values{mpz_class(), determinant(q[1], p[2], p[1], q[2]),
                                  determinant(p[0], q[2], q[0], p[2]),
                                  determinant(p[1], q[0], p[0], q[1])};
  remove_common_factor(values);
  Line_support* line = allocate(&Line_support::coefficients, values);
  line->is_vertical = sgn(values[2]) == 0;
  line->x = filter_value(left.x);
  line->y = filter_value(left.y);
  const auto bits = static_cast<long>(
      std::max(mpz_sizeinbase(values[1].get_mpz_t(), 2), mpz_sizeinbase(values[2].get_mpz_t(), 2)));
  line->dx = -scaled_down(values[2], bits);
  line->dy = scaled_down(values[1], bits);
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

Shared_support make_circle(const Rational_xy& centre, const mpq_class& squared_radius) {
  const mpq_class constant = centre.x * centre.x + centre.y * centre.y - squared_radius;
  auto [x, y, c, d] = over_one_denominator<3>({&centre.x, &centre.y, &constant});
  std::array<mpz_class, 4> values{std::move(d), -2 * x, -2 * y, std::move(c)};
  remove_common_factor(values);
  Circle_support* circle = allocate(&Circle_support::coefficients, values);
  circle->is_circle = true;
  circle->centre_x = filter_value(enclose(centre.x));
  circle->centre_y = filter_value(enclose(centre.y));
  circle->squared_radius = filter_value(enclose(squared_radius));
  return Shared_support::adopt(circle);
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
