// Measures of sets that are given by their edges.
#pragma once

#include <mpfr.h>

#include <vector>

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

/// A shape in normal form, or a face, as views of its parts.
struct Point_set {
  Boundary region;
  std::vector<Directed_span> paths;
  std::vector<const Point_record*> points;
};

/// What lies within a face but is not part of it.
struct Obstacles {
  std::vector<Directed_span> antennas;  ///< Each in both directions.
  std::vector<const Point_record*> points;
};

/// The accuracy of measures in doubles: 2^-37 < 1e-11.
constexpr mpfr_prec_t double_measure_bits = 37;

// Each result has a relative error below 2^-bits before it is rounded to its own precision. For a
// centroid, see measure.h.

void measure_area(const Boundary& region, mpfr_prec_t bits, mpfr_ptr result);
void measure_length(const std::vector<Directed_span>& edges, mpfr_prec_t bits, mpfr_ptr result);
void measure_centroid(const Point_set& set, mpfr_prec_t bits, mpfr_ptr x, mpfr_ptr y);

}  // namespace oscula::detail
