#include "features/decimals.h"

#include <cstring>

#include <oscula/detail/geometry/Access.h>

#include "geometry/constructions.h"
#include "geometry/exact.h"
#include "geometry/refine.h"
#include "number/Double_word.h"
#include "number/enclose.h"

namespace oscula::detail {
namespace {

constexpr std::int64_t largest_whole_double = std::int64_t{1} << 53;
constexpr mpfr_prec_t root_bits = 192;

Coordinate with_residual(double nearest, double rest) {
  Coordinate result{nearest + 0.0, 0, Coordinate::of_curve};
  std::memcpy(&result.digits, &rest, sizeof rest);
  return result;
}

/// Rounds to odd first, which makes the second rounding that of the quotient itself.
Coordinate quotient(Integer_view numerator, Integer_view denominator) {
  constexpr mpfr_prec_t bits = 127;
  const __mpq_struct fraction{*static_cast<mpz_srcptr>(Borrowed_mpz(numerator)),
                              *static_cast<mpz_srcptr>(Borrowed_mpz(denominator))};
  MPFR_DECL_INIT(truncated, bits);
  MPFR_DECL_INIT(value, bits + 1);
  const int error = mpfr_set_q(truncated, &fraction, MPFR_RNDZ);
  mpfr_set(value, truncated, MPFR_RNDN);
  if (error < 0) mpfr_nextabove(value);
  if (error > 0) mpfr_nextbelow(value);
  const double nearest = mpfr_get_d(value, MPFR_RNDN);
  mpfr_sub_d(value, value, nearest, MPFR_RNDN);
  return with_residual(nearest, mpfr_get_d(value, MPFR_RNDN));
}

/// (a + b √r) / w, unless the sum cancels much or the result is too near the middle of two doubles.
/// Five roundings at 192 bits, magnified by at most 2^60, leave over 120 right.
std::optional<Coordinate> root_quotient(const Stack_integer& a, const Stack_integer& b,
                                        mpfr_srcptr root, const Stack_integer& w) {
  if (b.sign() == 0) return quotient(a.view(), w.view());
  MPFR_DECL_INIT(value, root_bits);
  mpfr_mul_z(value, root, Borrowed_mpz(b.view()), MPFR_RNDN);
  const mpfr_exp_t before = mpfr_get_exp(value);
  mpfr_add_z(value, value, Borrowed_mpz(a.view()), MPFR_RNDN);
  if (mpfr_zero_p(value) != 0 || mpfr_get_exp(value) < before - 59) return std::nullopt;
  mpfr_div_z(value, value, Borrowed_mpz(w.view()), MPFR_RNDN);
  if (std::abs(mpfr_get_exp(value)) > 900 ||
      mpfr_can_round(value, 120, MPFR_RNDN, MPFR_RNDZ, 54) == 0)
    return std::nullopt;
  const double nearest = mpfr_get_d(value, MPFR_RNDN);
  mpfr_sub_d(value, value, nearest, MPFR_RNDN);
  return with_residual(nearest, mpfr_get_d(value, MPFR_RNDN));
}

/// Without allocation, where that is enough.
std::optional<std::array<Coordinate, 2>> try_nearest_coordinates(const Point_record& point) {
  const auto p = exact::evaluate<Stack_integer>(point);
  for (const Stack_integer* z : {&p.x0, &p.x1, &p.y0, &p.y1, &p.r, &p.w}) {
    if (z->lost()) return std::nullopt;
  }
  if (p.r.sign() == 0)
    return {{quotient(p.x0.view(), p.w.view()), quotient(p.y0.view(), p.w.view())}};
  MPFR_DECL_INIT(root, root_bits);
  mpfr_set_z(root, Borrowed_mpz(p.r.view()), MPFR_RNDN);
  mpfr_sqrt(root, root, MPFR_RNDN);
  const std::optional<Coordinate> x = root_quotient(p.x0, p.x1, root, p.w);
  const std::optional<Coordinate> y = root_quotient(p.y0, p.y1, root, p.w);
  if (!x || !y) return std::nullopt;
  return {{*x, *y}};
}

Ball enclose_decimal(const Coordinate& c) {
  const std::int64_t fives = powers_of_ten[c.places] >> c.places;
  const bool is_double = (c.places == 0 || c.digits % 5 == 0) && c.digits % fives == 0 &&
                         std::abs(c.digits / fives) <= largest_whole_double;
  return {c.nearest, is_double ? 0 : std::abs(c.nearest) * ulp + 0x1p-1000};
}

Shared_point make_decimal_point(const Coordinate& x, const Coordinate& y) {
  const std::int8_t places = std::max(x.places, y.places);
  std::array<Int128, 3> xyw{Int128{x.digits} * powers_of_ten[places - x.places],
                            Int128{y.digits} * powers_of_ten[places - y.places],
                            powers_of_ten[places]};
  // The coordinate with the most places lacks a factor of 2 or of 5, and the other has enough.
  if (const std::int64_t last = (x.places == places ? x : y).digits;
      last % 2 == 0 || last % 5 == 0) {
    const auto w = static_cast<std::uint64_t>(xyw[2]);
    const auto common =
        static_cast<std::int64_t>(gcd(gcd(magnitude(xyw[0]), Uint128{w}), magnitude(xyw[1])));
    if (common != 1) {
      for (Int128& z : xyw) z /= common;
    }
  }
  return make_point(xyw, enclose_decimal(x), enclose_decimal(y));
}

/// value = odd · 2^exponent, or zero.
struct Dyadic {
  std::int64_t odd = 0;
  int exponent = 0;

  explicit Dyadic(double value) {
    if (value == 0) return;
    odd = static_cast<std::int64_t>(std::frexp(value, &exponent) * 0x1p53);
    const int zeros = __builtin_ctzll(odd);
    odd /= std::int64_t{1} << zeros;
    exponent += zeros - 53;
  }
};

Shared_point make_binary_point(double x, double y) {
  const Dyadic u(x);
  const Dyadic v(y);
  const int lowest = std::min({u.exponent, v.exponent, 0});
  if (std::max(u.exponent, v.exponent) - lowest > 70 || lowest < -120) return {};
  const auto scaled = [lowest](const Dyadic& d) {
    return d.odd * (Int128{1} << (d.exponent - lowest));
  };
  return make_point({scaled(u), scaled(v), Int128{1} << -lowest}, {x, 0}, {y, 0});
}

}  // namespace

Coordinate decimal(std::int64_t digits, int places) {
  for (; places > 0 && digits % 10 == 0; --places) digits /= 10;
  const double nearest =
      std::abs(digits) <= largest_whole_double
          ? static_cast<double>(digits) / static_cast<double>(powers_of_ten[places])
          : enclose_quotient(view_of(Double_word(digits)),
                             view_of(Double_word(powers_of_ten[places])))
                .mid;
  return {nearest, digits, static_cast<std::int8_t>(places)};
}

std::optional<Coordinate> parse_short_decimal(std::string_view text) {
  const char* at = text.data();
  const char* end = at + text.size();
  const bool is_negative = at != end && *at == '-';
  at += is_negative ? 1 : 0;
  const char* const first = at;
  const char* point = nullptr;
  std::int64_t digits = 0;
  for (; at != end; ++at) {
    if (const unsigned digit = *at - '0'; digit < 10) {
      if (digits >= powers_of_ten.back() / 10) return std::nullopt;
      digits = 10 * digits + digit;
    } else if (*at == '.' && point == nullptr) {
      point = at;
    } else {
      return std::nullopt;
    }
  }
  const std::ptrdiff_t places = point != nullptr ? end - point - 1 : 0;
  if (end - first == (point != nullptr ? 1 : 0) || places > Coordinate::most_places)
    return std::nullopt;
  return decimal(is_negative ? -digits : digits, static_cast<int>(places));
}

std::optional<Coordinate> as_short(const mpq_class& value) {
  const auto numerator = as_word(view_of(value.get_num()));
  const auto denominator = as_word(view_of(value.get_den()));
  if (numerator && denominator && powers_of_ten.back() % *denominator == 0) {
    int places = 0;
    while (powers_of_ten[places] % *denominator != 0) ++places;
    const Int128 digits = Int128{*numerator} * (powers_of_ten[places] / *denominator);
    if (magnitude(digits) < static_cast<Uint128>(powers_of_ten.back()))
      return decimal(static_cast<std::int64_t>(digits), places);
  }
  if (const Ball ball = enclose(value); ball.radius == 0) return Coordinate::of(ball.mid);
  return std::nullopt;
}

Shared_point make_short_point(const Coordinate& x, const Coordinate& y) {
  if (x.places >= 0 && y.places >= 0) return make_decimal_point(x, y);
  if (x.places == Coordinate::binary && y.places == Coordinate::binary)
    return make_binary_point(x.nearest, y.nearest);
  return {};
}

std::array<Coordinate, 2> nearest_coordinates(const Point_record& point) {
  if (const auto found = try_nearest_coordinates(point)) return *found;
  // A value halfway between doubles is rational, and enough bits hold it exactly.
  const auto is_settled = [](const Interval& v) {
    const double nearest = v.low().to_double();
    return nearest == v.high().to_double() &&
           !(v.width().to_double() > 0x1p-101 * std::abs(nearest) + 0x1p-1000);
  };
  const auto split = [](const Interval& v) {
    Big_float rest = v.low();
    mpfr_sub_d(rest, rest, v.low().to_double(), MPFR_RNDN);
    return with_residual(v.low().to_double(), rest.to_double());
  };
  for (mpfr_prec_t bits = 192;; bits *= 4) {
    const auto [x, y] = enclose(point, bits);
    if (is_settled(x) && is_settled(y)) return {split(x), split(y)};
  }
}

double residual_of_curve(const Coordinate& c) {
  double rest = 0;
  std::memcpy(&rest, &c.digits, sizeof rest);
  return rest;
}

double residual(const Coordinate& c, const Geometry_data& data) {
  if (c.places == Coordinate::binary || !std::isfinite(c.nearest)) return 0;
  if (c.places == Coordinate::listed)
    return nearest_double(data.long_numbers[c.digits] - c.nearest);
  if (c.places == Coordinate::of_curve) return residual_of_curve(c);
  // The power is a double, and so are the two parts of the digits.
  const auto power = static_cast<double>(powers_of_ten[c.places]);
  const auto high = static_cast<double>(c.digits);
  const auto low = static_cast<double>(c.digits - static_cast<std::int64_t>(high));
  return (std::fma(-c.nearest, power, high) + low) / power;
}

Point start_of_curve(const Curve& curve) {
  if (curve.has_source()) return curve.source();
  return Access::point(make_shared(extreme_point(*Access::branch(curve).support, -1)));
}

}  // namespace oscula::detail
