#pragma once

#include <array>

#include "approximate/Xy.h"
#include "approximate/offset/Pen.h"
#include "geometry/records.h"

namespace oscula::detail::offsetting {

/// A rational unit vector within 2^-29 radians of a direction, as a point.
Shared_point unit_near(Xy direction);

/// Makes the few kinds of record of which a raw curve has thousands. It works on the integers of
/// the given records, in scratch space of its own, and so spares the allocations and common
/// divisors of rational arithmetic. All points have the recipe `rational`, and a unit vector is
/// given as a point.
class Record_maker {
 public:
  explicit Record_maker(const Pen& pen);

  struct Normal {
    Shared_point unit;
    bool is_exact;
  };
  /// The `unit_vector` that points to the right of a straight branch.
  Normal normal_of(Branch line);

  /// The same point with the recipe `rational`, or null if it is irrational or past the budget.
  Shared_point evaluated(const Point_record& p);
  /// p, moved by the pen's radius along a unit vector.
  Shared_point moved(const Point_record& p, const Point_record& unit);
  /// The same for a line through p.
  Shared_support moved(const Support& line, const Point_record& p, const Point_record& unit);
  /// The circle of the pen's radius.
  Shared_support circle_about(const Point_record& centre);

 private:
  /// Puts X, Y and W of the moved point into the first three of `terms_`.
  void move(const Point_record& p, const Point_record& unit);
  void divide_terms(std::size_t count);
  Shared_point point_of_terms();

  const Pen& pen_;
  int normal_bits_;
  double squared_radius_;
  std::array<mpz_class, 4> terms_;
  mpz_class factor_;
  mpz_class divisor_;
};

}  // namespace oscula::detail::offsetting
