// The two kinds of enclosure in which measures are summed, behind one interface.
#pragma once

#include "geometry/constructions.h"
#include "geometry/refine.h"

namespace oscula::detail {

/// Doubles. It trusts the C library's `atan` and `sin` to 4 ulp; glibc documents at most 1.
struct Ball_arithmetic {
  using Number = Ball;

  /// If there is one, positions are exact offsets from it, rounded once. That takes a microsecond
  /// or two a point, and makes a small face far from zero as easy as any.
  const Point_record* origin = nullptr;

  static Ball integer(int value) { return {static_cast<double>(value), 0}; }
  static Ball pi() { return rounded(0x1.921fb54442d18p+1); }
  filter::Ball_xy position(const Point_record& p) const {
    if (origin != nullptr) return padded(sharp_offset(p, *origin));
    return padded(is_sharp(p, 0x1p-44) ? filter::position(p) : sharp_position(p));
  }
  filter::Ball_xy centre(const Support& circle) const {
    return origin != nullptr ? padded(sharp_offset_of_centre(circle, *origin))
                             : filter::centre(circle);
  }
  static filter::Ball_xy padded(filter::Ball_xy p) {
    return {{p.x.mid, p.x.radius + tiny}, {p.y.mid, p.y.radius + tiny}};
  }
  static Ball squared_radius(const Support& circle) { return filter::squared_radius(circle); }
  static bool seems_negative(Ball a) { return a.mid < 0; }

  /// It moves by no more than its arguments together, even where a square root would be steep.
  static Ball hypot(Ball x, Ball y) {
    const double mid = std::sqrt(x.mid * x.mid + y.mid * y.mid);
    if (!(mid < 0x1p500)) return whole_line;
    return {mid, x.radius + y.radius + mid * (3 * ulp) + tiny};
  }

  /// Its slope is at most 1.
  static Ball atan(Ball a) {
    const double mid = std::atan(a.mid);
    return {mid, a.radius + std::abs(mid) * (4 * ulp) + tiny};
  }

  /// θ - sin θ, whose slope is at most θ²/2. Below 1, the series avoids the cancellation: its
  /// eleventh term is under 2^-70 of the first, and Horner's rule errs by under 8 ulp. From 1 on
  /// the value exceeds 0.158, so the sine's 4 ulp and the subtraction stay under 32 ulp of it.
  static Ball excess(Ball angle) {
    const double t = angle.mid;
    double mid = 1;
    if (std::abs(t) < 1) {
      for (int k = 20; k >= 4; k -= 2) mid = 1 - mid * (t * t) / (k * (k + 1));
      mid *= t * t * t / 6;
    } else {
      mid = t - std::sin(t);
    }
    const double largest = std::abs(t) + angle.radius;
    return guarded(mid, angle.radius * largest * largest / 2 + std::abs(mid) * (32 * ulp) + tiny);
  }
};

struct Interval_arithmetic {
  using Number = Interval;
  mpfr_prec_t bits;

  Interval integer(int value) const { return {mpz_class(value), bits}; }
  Interval pi() const { return Interval::pi(bits); }
  Interval_xy position(const Point_record& p) const { return enclose(p, bits); }
  Interval_xy centre(const Support& circle) const { return enclose(exact_centre(circle), bits); }
  Interval squared_radius(const Support& circle) const {
    return {exact_squared_radius(circle), bits};
  }
  static bool seems_negative(const Interval& a) { return mpfr_sgn(a.low()) < 0; }
  static Interval hypot(const Interval& x, const Interval& y) { return sqrt(x * x + y * y); }
  static Interval atan(const Interval& a) { return a.increasing(mpfr_atan); }
  static Interval excess(const Interval& angle) {
    return angle.increasing([](mpfr_ptr result, mpfr_srcptr t, mpfr_rnd_t rounding) {
      mpfr_sin(result, t, rounding == MPFR_RNDD ? MPFR_RNDU : MPFR_RNDD);
      return mpfr_sub(result, t, result, rounding);
    });
  }
};

}  // namespace oscula::detail
