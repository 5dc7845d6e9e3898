// Coordinates to any precision.
#pragma once

#include "geometry/records.h"
#include "number/Interval.h"

namespace oscula::detail {

struct Interval_xy {
  Interval x;
  Interval y;
};

Interval_xy enclose(const Point_record& p, mpfr_prec_t bits);
Interval_xy enclose(const Rational_xy& p, mpfr_prec_t bits);

/// A number of few bits strictly between two others, near their middle. Each is given as a function
/// from a precision to an Interval. \pre low < high
template <class Low, class High>
mpq_class simple_between(const Low& low, const High& high) {
  for (mpfr_prec_t bits = 64;; bits *= 2) {
    const Interval a = low(bits);
    const Interval b = high(bits);
    if (!a.is_below(b)) continue;
    const mpq_class from = a.high().to_rational();
    const mpq_class gap = b.low().to_rational() - from;
    // A grid whose step is a power of two between gap / 16 and gap / 4.
    const long exponent = static_cast<long>(mpz_sizeinbase(gap.get_num_mpz_t(), 2)) -
                          static_cast<long>(mpz_sizeinbase(gap.get_den_mpz_t(), 2)) - 3;
    const mpq_class step =
        exponent >= 0 ? mpq_class(mpq_class(1) << exponent) : mpq_class(mpq_class(1) >> -exponent);
    return mpz_class((from + gap / 2) / step) * step;
  }
}

}  // namespace oscula::detail
