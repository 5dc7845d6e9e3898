// Rational stand-ins for irrational points, directions and circles.
#pragma once

#include <optional>

#include "approximate/Xy.h"
#include "geometry/records.h"

namespace oscula::detail::offsetting {

inline Rational_xy operator+(const Rational_xy& p, const Rational_xy& q) {
  return {p.x + q.x, p.y + q.y};
}
inline Rational_xy operator-(const Rational_xy& p, const Rational_xy& q) {
  return {p.x - q.x, p.y - q.y};
}
inline Rational_xy operator*(const mpq_class& k, const Rational_xy& p) {
  return {k * p.x, k * p.y};
}
inline mpq_class inner(const Rational_xy& u, const Rational_xy& v) { return u.x * v.x + u.y * v.y; }
inline Rational_xy left_of(const Rational_xy& v) { return {-v.y, v.x}; }
inline Xy estimate(const Rational_xy& v) { return {v.x.get_d(), v.y.get_d()}; }
inline Shared_point point_at(const Rational_xy& p) { return make_point(p.x, p.y); }

/// A number whose denominator is longer is rounded, so that chained offsets do not grow for ever.
constexpr std::size_t budget_bits = 640;
inline bool is_short(const mpq_class& q, std::size_t bits = budget_bits) {
  return mpz_sizeinbase(q.get_den_mpz_t(), 2) <= bits;
}

mpq_class power_of_two(int exponent);
/// log2 |q|, give or take one. \pre q != 0
int binary_size(const mpq_class& q);

/// The square root, if it is rational.
std::optional<mpq_class> exact_root(const mpq_class& square);
/// A multiple of 2^grid, less than one such step below the square root.
mpq_class rounded_root(const mpq_class& square, int grid);
/// Multiples of 2^grid, each less than two such steps from the point's coordinate.
Rational_xy rounded_to(const Point_record& p, int grid);

/// A vector of length exactly 1.
struct Unit_vector {
  Rational_xy value;
  bool is_exact;  ///< Whether it has just the direction that was asked for.
};

/// Along the direction, if that has a rational length, and else at most 2^-bits radians off. It
/// depends on the direction alone, and a quarter turn of the one is a quarter turn of the other.
Unit_vector unit_vector(const Rational_xy& direction, int bits);

struct Rational_circle {
  Rational_xy centre;
  mpq_class radius;
};

/// A circle through p and q whose radius is rational. Its centre is next to the point nearest to
/// `centre` that is equally far from both: the angle under which it sees them is off by less than
/// 2^-58 of itself. The order of p and q does not matter. \pre p != q
Rational_circle circle_through(const Rational_xy& p, const Rational_xy& q,
                               const Rational_xy& centre);

}  // namespace oscula::detail::offsetting
