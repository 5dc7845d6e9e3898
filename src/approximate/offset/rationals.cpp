#include "approximate/offset/rationals.h"

#include "geometry/exact.h"

namespace oscula::detail::offsetting {
namespace {

mpz_class floor_of(const mpz_class& numerator, const mpz_class& denominator) {
  mpz_class result;
  mpz_fdiv_q(result.get_mpz_t(), numerator.get_mpz_t(), denominator.get_mpz_t());
  return result;
}

mpq_class ratio(const mpz_class& numerator, const mpz_class& denominator) {
  mpq_class result(numerator, denominator);
  result.canonicalize();
  return result;
}

/// (a + b√r) / w, as `rounded_to` rounds it.
mpq_class rounded_coordinate(const mpz_class& a, const mpz_class& b, const mpz_class& r,
                             const mpz_class& w, int grid) {
  const auto up = static_cast<mp_bitcnt_t>(std::max(-grid, 0));
  const auto down = static_cast<mp_bitcnt_t>(std::max(grid, 0));
  const mpz_class root = sqrt(mpz_class((b * b * r) << 2 * up));
  return floor_of((a << up) + sgn(b) * root, w << down) * power_of_two(grid);
}

}  // namespace

mpq_class power_of_two(int exponent) {
  const mpq_class one = 1;
  return exponent >= 0 ? mpq_class(one << exponent) : mpq_class(one >> -exponent);
}

int binary_size(const mpq_class& q) {
  return static_cast<int>(mpz_sizeinbase(q.get_num_mpz_t(), 2)) -
         static_cast<int>(mpz_sizeinbase(q.get_den_mpz_t(), 2));
}

std::optional<mpq_class> exact_root(const mpq_class& square) {
  for (const mpz_class* z : {&square.get_num(), &square.get_den()}) {
    if (mpz_perfect_square_p(z->get_mpz_t()) == 0) return std::nullopt;
  }
  return mpq_class(sqrt(square.get_num()), sqrt(square.get_den()));
}

mpq_class rounded_root(const mpq_class& square, int grid) {
  return sqrt(mpz_class(square * power_of_two(-2 * grid))) * power_of_two(grid);
}

Rational_xy rounded_to(const Point_record& p, int grid) {
  const exact::Root_point<Heap_integer> e = exact::evaluate<Heap_integer>(p);
  return {rounded_coordinate(e.x0.mpz(), e.x1.mpz(), e.r.mpz(), e.w.mpz(), grid),
          rounded_coordinate(e.y0.mpz(), e.y1.mpz(), e.r.mpz(), e.w.mpz(), grid)};
}

// In the first octant, the vector is (1 - t², 2t) / (1 + t²), where t = tan(angle / 2) is rounded
// to the nearest multiple of 2^-bits.
Unit_vector unit_vector(const Rational_xy& direction, int bits) {
  mpz_class major = abs(direction.x.get_num()) * direction.y.get_den();
  mpz_class minor = abs(direction.y.get_num()) * direction.x.get_den();
  const bool is_steep = major < minor;
  if (is_steep) major.swap(minor);
  mpz_class length = major * major + minor * minor;
  const bool is_exact = mpz_perfect_square_p(length.get_mpz_t()) != 0;
  if (is_exact) {
    length = sqrt(length);
  } else {
    const mpz_class root = sqrt(mpz_class(length << 2 * (bits + 1)));
    const mpz_class t = ((root - (major << (bits + 1))) / minor + 1) >> 1;
    const mpz_class one = mpz_class(1) << 2 * bits;
    major = one - t * t;
    minor = t << (bits + 1);
    length = one + t * t;
  }
  if (is_steep) major.swap(minor);
  return {{ratio(sgn(direction.x) * major, length), ratio(sgn(direction.y) * minor, length)},
          is_exact};
}

// The radius is rational if the direction from the centre to p is that of a rational unit vector.
Rational_circle circle_through(const Rational_xy& p, const Rational_xy& q,
                               const Rational_xy& centre) {
  if (q.x < p.x || (q.x == p.x && q.y < p.y)) return circle_through(q, p, centre);
  const Rational_xy chord = p - q;
  const mpq_class square = inner(chord, chord);
  const Rational_xy across = left_of(chord);
  const mpq_class lift = inner(p - centre, across) / square;
  // A flat arc needs more bits, as its whole angle is small.
  const int bits = 61 + (lift == 0 ? 0 : std::max(binary_size(lift) + 1, 0));
  const Rational_xy outward = unit_vector(mpq_class(1, 2) * chord + lift * across, bits).value;
  mpq_class radius = square / (2 * inner(outward, chord));
  return {p - radius * outward, std::move(radius)};
}

}  // namespace oscula::detail::offsetting
