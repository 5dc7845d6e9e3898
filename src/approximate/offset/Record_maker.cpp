#include "approximate/offset/Record_maker.h"

#include <new>

#include "approximate/offset/rationals.h"
#include "geometry/exact.h"
#include "number/Double_word.h"
#include "number/enclose.h"

namespace oscula::detail::offsetting {
namespace {

/// A line that is moved along a vector δ off its normal falls short by δ² / 2 of the distance, so
/// half the bits of a double are enough, and the vector fits words.
constexpr int short_normal_bits = 30;
/// A bevel or a flat cap, however, tilts by δ itself.
constexpr int long_normal_bits = 60;

mpz_ptr raw(mpz_class& z) { return z.get_mpz_t(); }

/// A record with one reference, which ends in the given integers.
template <class Record, std::size_t N>
Record* new_record(Packed_integers<N> Record::*integers,
                   const typename Packed_integers<N>::Values& values) {
  const std::size_t bytes = sizeof(Record) + Packed_integers<N>::extra_bytes(values);
  auto* record = new (::operator new(bytes)) Record();
  (record->*integers).store(values);
  record->references = 1;
  return record;
}

Shared_point new_point(const Packed_integers<3>::Values& xyw) {
  Rational_record* point = new_record(&Rational_record::xyw, xyw);
  point->x = enclose_quotient(xyw[0], xyw[2]);
  point->y = enclose_quotient(xyw[1], xyw[2]);
  point->recipe = Recipe::rational;
  point->home = Point_record::on_heap;
  return Shared_point::adopt(point);
}

/// The magnitude is at least `digits` 2^exponent, and less than 2^-63 of itself above that.
struct Leading_bits {
  explicit Leading_bits(Integer_view z) {
    const int size = std::abs(z.size);
    const int zeros = __builtin_clzll(z.limbs[size - 1]);
    const Uint128 top = Uint128{z.limbs[size - 1]} << 64 | (size > 1 ? z.limbs[size - 2] : 0);
    digits = static_cast<std::uint64_t>(top << zeros >> 64);
    exponent = 64 * (size - 1) - zeros;
  }

  std::uint64_t digits;
  int exponent;
};

/// As `filter_value`: the error is below 2^-53 + 2^-60 of the result, in any rounding mode.
double filter_quotient(const mpz_class& numerator, const mpz_class& denominator) {
  if (sgn(numerator) == 0) return 0;
  const Leading_bits top(view_of(numerator));
  const Leading_bits bottom(view_of(denominator));
  const int exponent = top.exponent - bottom.exponent;
  if (std::abs(exponent) > 900) {
    return filter_value(enclose_quotient(view_of(numerator), view_of(denominator)));
  }
  const auto quotient = static_cast<std::uint64_t>((Uint128{top.digits} << 63) / bottom.digits);
  const int extra = 11 - __builtin_clzll(quotient);
  const std::uint64_t kept = ((quotient >> (extra - 1)) + 1) >> 1;
  return sgn(numerator) * std::ldexp(static_cast<double>(kept), exponent + extra - 63);
}

/// The t of `unit_vector`, times 2^short_normal_bits, within 2^-18.
double scaled_half_tangent(Xy direction) {
  const double major = std::max(std::abs(direction.x), std::abs(direction.y));
  const double minor = std::min(std::abs(direction.x), std::abs(direction.y));
  return minor / (major + norm(direction)) * (1 << short_normal_bits);
}

}  // namespace

Shared_point unit_near(Xy direction) {
  const std::int64_t t = std::llround(scaled_half_tangent(direction));
  const std::int64_t one = std::int64_t{1} << 2 * short_normal_bits;
  std::array<std::int64_t, 3> v{one - t * t, t << (short_normal_bits + 1), one + t * t};
  const int twos = __builtin_ctzll(v[0] | v[1] | v[2]);  // They have no other common factor.
  for (std::int64_t& z : v) z >>= twos;
  if (std::abs(direction.x) < std::abs(direction.y)) std::swap(v[0], v[1]);
  const Double_word x(direction.x < 0 ? -v[0] : v[0]);
  const Double_word y(direction.y < 0 ? -v[1] : v[1]);
  const Double_word w(v[2]);
  return new_point({view_of(x), view_of(y), view_of(w)});
}

Record_maker::Record_maker(const Pen& pen)
    : pen_(pen),
      normal_bits_(pen.is_round() ? short_normal_bits : long_normal_bits),
      squared_radius_(filter_value(enclose(pen.radius * pen.radius))) {}

Record_maker::Normal Record_maker::normal_of(Branch line) {
  const Line_support& own = as_line(*line.support);
  const Borrowed_mpz a(own.coefficients[1]);
  const Borrowed_mpz b(own.coefficients[2]);
  if (normal_bits_ == short_normal_bits) {
    mpz_mul(raw(factor_), a, a);
    mpz_addmul(raw(factor_), b, b);
    const Xy right = line.sense * Xy{own.dy, -own.dx};
    const double t = scaled_half_tangent(right);
    const bool is_near_tie = std::abs(t - std::floor(t) - 0.5) < 0x1p-16;
    if (!is_near_tie && mpz_perfect_square_p(raw(factor_)) == 0) return {unit_near(right), false};
  }
  const Rational_xy gradient{line.sense * mpz_class(a), line.sense * mpz_class(b)};
  const Unit_vector unit = unit_vector(gradient, normal_bits_);
  return {point_at(unit.value), unit.is_exact};
}

Shared_point Record_maker::evaluated(const Point_record& p) {
  if (p.recipe == Recipe::rational) {
    const bool fits = static_cast<std::size_t>(as_rational(p).xyw[2].size) * 64 <= budget_bits;
    return Shared_point::share(fits ? &p : nullptr);
  }
  const exact::Root_point<Heap_integer> e = exact::evaluate<Heap_integer>(p);
  if (mpz_perfect_square_p(e.r.mpz().get_mpz_t()) == 0) return {};
  factor_ = sqrt(e.r.mpz());
  terms_[0] = e.x0.mpz() + e.x1.mpz() * factor_;
  terms_[1] = e.y0.mpz() + e.y1.mpz() * factor_;
  terms_[2] = e.w.mpz();
  return evaluated(*point_of_terms().get());
}

Shared_point Record_maker::moved(const Point_record& p, const Point_record& unit) {
  move(p, unit);
  return point_of_terms();
}

// With the radius n / d and the vector (X, Y) / W, the line is A x + B y + C = n (A X + B Y) / d W.
Shared_support Record_maker::moved(const Support& line, const Point_record& p,
                                   const Point_record& unit) {
  move(p, unit);
  const double x = filter_quotient(terms_[0], terms_[2]);
  const double y = filter_quotient(terms_[1], terms_[2]);

  const Line_support& own = as_line(line);
  const Packed_integers<3>& along = as_rational(unit).xyw;
  const Borrowed_mpz a(own.coefficients[1]);
  const Borrowed_mpz b(own.coefficients[2]);
  mpz_mul(raw(factor_), pen_.radius.get_den_mpz_t(), Borrowed_mpz(along[2]));
  mpz_mul(raw(terms_[0]), a, raw(factor_));
  mpz_mul(raw(terms_[1]), b, raw(factor_));
  mpz_mul(raw(terms_[2]), Borrowed_mpz(own.coefficients[3]), raw(factor_));
  mpz_mul(raw(divisor_), a, Borrowed_mpz(along[0]));
  mpz_addmul(raw(divisor_), b, Borrowed_mpz(along[1]));
  mpz_submul(raw(terms_[2]), raw(divisor_), pen_.radius.get_num_mpz_t());
  // A, B and C are coprime, so only the primes of d W can divide all terms, and that is short.
  mpz_gcd(raw(divisor_), raw(factor_), raw(terms_[2]));
  while (divisor_ != 1) {
    divide_terms(3);
    for (std::size_t i = 3; i-- > 0 && divisor_ != 1;) {
      mpz_gcd(raw(divisor_), raw(divisor_), raw(terms_[i]));
    }
  }

  Line_support* result = new_record(
      &Line_support::coefficients,
      {Integer_view{nullptr, 0}, view_of(terms_[0]), view_of(terms_[1]), view_of(terms_[2])});
  result->is_vertical = own.is_vertical;
  result->x = x;
  result->y = y;
  result->dx = own.dx;
  result->dy = own.dy;
  return Shared_support::adopt(result);
}

// With the centre (X, Y) / W over the common denominator k of itself and the radius, the circle is
// k² (x² + y²) - 2k (X x + Y y) + X² + Y² - R² = 0.
Shared_support Record_maker::circle_about(const Point_record& centre) {
  const Packed_integers<3>& xyw = as_rational(centre).xyw;
  auto& [d, a, b, c] = terms_;
  mpz_lcm(raw(d), Borrowed_mpz(xyw[2]), pen_.radius.get_den_mpz_t());
  mpz_divexact(raw(factor_), raw(d), Borrowed_mpz(xyw[2]));
  mpz_mul(raw(a), raw(factor_), Borrowed_mpz(xyw[0]));
  mpz_mul(raw(b), raw(factor_), Borrowed_mpz(xyw[1]));
  mpz_divexact(raw(factor_), raw(d), pen_.radius.get_den_mpz_t());
  factor_ *= pen_.radius.get_num();
  c = a * a;
  mpz_addmul(raw(c), raw(b), raw(b));
  mpz_submul(raw(c), raw(factor_), raw(factor_));
  for (mpz_class* z : {&a, &b}) *z *= -2;
  // The first three terms have the common factor k gcd(k, 2X, 2Y).
  mpz_gcd(raw(divisor_), raw(d), raw(a));
  mpz_gcd(raw(divisor_), raw(divisor_), raw(b));
  divisor_ *= d;
  mpz_gcd(raw(divisor_), raw(divisor_), raw(c));
  for (mpz_class* z : {&a, &b, &d}) *z *= d;
  divide_terms(4);

  Circle_support* result =
      new_record(&Circle_support::coefficients, {view_of(d), view_of(a), view_of(b), view_of(c)});
  result->is_circle = true;
  result->centre_x = filter_value(centre.x);
  result->centre_y = filter_value(centre.y);
  result->squared_radius = squared_radius_;
  return Shared_support::adopt(result);
}

void Record_maker::move(const Point_record& p, const Point_record& unit) {
  const Packed_integers<3>& from = as_rational(p).xyw;
  const Packed_integers<3>& along = as_rational(unit).xyw;
  mpz_mul(raw(factor_), pen_.radius.get_den_mpz_t(), Borrowed_mpz(along[2]));
  mpz_mul(raw(divisor_), pen_.radius.get_num_mpz_t(), Borrowed_mpz(from[2]));
  for (std::size_t i = 0; i < 3; ++i) {
    mpz_mul(raw(terms_[i]), raw(factor_), Borrowed_mpz(from[i]));
    if (i < 2) mpz_addmul(raw(terms_[i]), raw(divisor_), Borrowed_mpz(along[i]));
  }
}

void Record_maker::divide_terms(std::size_t count) {
  if (divisor_ == 1) return;
  for (std::size_t i = 0; i < count; ++i)
    mpz_divexact(raw(terms_[i]), raw(terms_[i]), raw(divisor_));
}

Shared_point Record_maker::point_of_terms() {
  mpz_gcd(raw(divisor_), raw(terms_[2]), raw(terms_[0]));
  mpz_gcd(raw(divisor_), raw(divisor_), raw(terms_[1]));
  divide_terms(3);
  return new_point({view_of(terms_[0]), view_of(terms_[1]), view_of(terms_[2])});
}

}  // namespace oscula::detail::offsetting
