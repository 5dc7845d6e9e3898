// Measures of sets that are given by their edges.
#pragma once

#include <mpfr.h>

#include <array>
#include <vector>

#include <oscula/Box.h>
#include <oscula/Point.h>

namespace oscula::detail {

struct Directed_span {
  Span span;
  bool is_rightward;
};

/// A region is on the left of its edges, which meet in the very same point records.
struct Boundary {
  std::vector<Directed_span> edges;
  bool is_unbounded = false;
};

/// The accuracy of measures in doubles: 2^-37 < 1e-11.
constexpr mpfr_prec_t double_measure_bits = 37;

// Each result has a relative error below 2^-bits before it is rounded to its own precision. For a
// centroid, that is relative to the larger of the coordinate and the square root of the area.

void measure_area(const Boundary& region, mpfr_prec_t bits, mpfr_ptr result);
void measure_length(const std::vector<Directed_span>& edges, mpfr_prec_t bits, mpfr_ptr result);
/// \throws Error if the region is empty or unbounded.
void measure_centroid(const Boundary& region, mpfr_prec_t bits, mpfr_ptr x, mpfr_ptr y);

}  // namespace oscula::detail
