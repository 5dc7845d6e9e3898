#pragma once

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <cmath>

#include <oscula/Rational.h>

namespace oscula::bench {

/// From a double where that is exact, because Epeck then puts off making the rational.
inline CGAL::Epeck::FT epeck_number(const Rational& value) {
  const mpq_class& exact = value.mpq();
  if (mpz_popcount(exact.get_den_mpz_t()) == 1) {
    const double rounded = exact.get_d();
    if (std::isfinite(rounded) && exact == rounded) return rounded;
  }
  return CGAL::Epeck::FT::Exact_type(exact.get_mpq_t());
}

}  // namespace oscula::bench
