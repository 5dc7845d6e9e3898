// CGAL's algebraic traits on polynomial curves: the peer of the benchmark, and the tests' oracle.
#pragma once

#include <vector>

#include "measure.h"
#include "support/Topology.h"

namespace oscula::bench {

/// Times `CGAL::insert` on the curves, which computes their arrangement in the whole plane.
Measurement measure_algebraic(const std::vector<test::Coefficients>& polynomials,
                              double limit_seconds);

/// Their exact topology in the square of that radius about the origin.
/// \pre No polynomial has a repeated or shared factor, or vanishes at the origin.
test::Topology algebraic_topology(const std::vector<test::Coefficients>& polynomials, int radius);

}  // namespace oscula::bench
