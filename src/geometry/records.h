// The full layout of supports and rational points, and how records are made.
#pragma once

#include <gmpxx.h>

#include <array>

#include <oscula/detail/geometry/records.h>

#include "number/Double_word.h"

namespace oscula::detail {

/// D, A, B and C of a support.
using Coefficients = Packed_integers<4>;

// The doubles in a support feed the filter: each is an exact value rounded once (see `rounded`).
// They are positions and differences, not expanded coefficients, to stay sharp far from the origin.

struct Line_support : Support {
  double x, y;    ///< A point on the line, near the curve that it was made for.
  double dx, dy;  ///< The direction, scaled by a power of two to a length near 1.
  Coefficients coefficients;
};

struct Circle_support : Support {
  double centre_x, centre_y;
  double squared_radius;
  Coefficients coefficients;
};

/// The point (X / W, Y / W), with W > 0 and no common factor.
struct Rational_record : Point_record {
  Packed_integers<3> xyw;
};

inline const Line_support& as_line(const Support& s) { return static_cast<const Line_support&>(s); }
inline const Circle_support& as_circle(const Support& s) {
  return static_cast<const Circle_support&>(s);
}
inline const Rational_record& as_rational(const Point_record& p) {
  return static_cast<const Rational_record&>(p);
}
inline const Coefficients& coefficients(const Support& s) {
  return s.is_circle ? as_circle(s).coefficients : as_line(s).coefficients;
}

struct Rational_xy {
  mpq_class x;
  mpq_class y;
};

Shared_point make_point(const mpq_class& x, const mpq_class& y);
/// From X, Y and W as Rational_record has them, and enclosures about the nearest doubles.
Shared_point make_point(const std::array<Int128, 3>& xyw, Ball x, Ball y);
/// A shared record with the value of `point`: itself, or a copy if it is transient.
Shared_point make_shared(const Point_record& point);

/// \pre Both have the recipe `rational`, and left < right.
Shared_support make_line(const Point_record& left, const Point_record& right);
/// \pre The direction is not zero.
Shared_support make_line(const Rational_xy& through, const Rational_xy& direction);
Shared_support make_vertical_line(const mpq_class& x);
/// \pre squared_radius > 0
Shared_support make_circle(const Rational_xy& centre, const mpq_class& squared_radius);
/// \pre As above, and the centre has the recipe `rational`.
Shared_support make_circle(const Point_record& centre, const mpq_class& squared_radius);
/// Its centre lies `lift` chord lengths to the left of the middle of the chord from p to q.
/// \pre They differ, and have the recipe `rational`.
Shared_support make_circle_over_chord(const Point_record& p, const Point_record& q,
                                      const mpq_class& lift);

/// +1 if a line along `direction` runs the way its support does, else -1.
int sense_of(const Rational_xy& direction);

/// \pre p.recipe is `rational`.
Rational_xy coordinates(const Point_record& p);
std::array<mpz_class, 4> integer_coefficients(const Support& s);
/// The point of the line that is nearest to p.
Rational_xy nearest_point(const Support& line, const Rational_xy& p);
Rational_xy exact_centre(const Support& circle);
mpq_class exact_squared_radius(const Support& circle);

}  // namespace oscula::detail
