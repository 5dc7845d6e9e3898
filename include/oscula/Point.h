#pragma once

#include <iosfwd>
#include <utility>

#include <oscula/Rational.h>
#include <oscula/detail/geometry/records.h>

namespace oscula {

/// An exact point whose coordinates have the form a + b√c, with one c for both.
///
/// Points are immutable and cheap to copy. Any number of threads may read and copy one.
class Point {
 public:
  /// The origin.
  Point() = default;
  Point(const Rational& x, const Rational& y);
  /// \throws Error if a radicand is negative, or if x and y need two independent square roots.
  Point(const Root_number& x, const Root_number& y);

  /// The coordinates. A rational one has b = c = 0, and two irrational ones share their c.
  Root_number exact_x() const;
  Root_number exact_y() const;
  bool is_rational() const;

  /// The coordinates within a relative error of 2^-48, where doubles can hold them.
  double approximate_x() const;
  double approximate_y() const;

  /// Exact comparisons. `<` orders by x, then by y.
  friend bool operator==(const Point& p, const Point& q) { return p.compare(q) == 0; }
  friend bool operator!=(const Point& p, const Point& q) { return p.compare(q) != 0; }
  friend bool operator<(const Point& p, const Point& q) { return p.compare(q) < 0; }

 private:
  friend struct detail::Access;
  explicit Point(detail::Shared_point record) : record_(std::move(record)) {}
  int compare(const Point& other) const;

  detail::Shared_point record_;
};

/// Writes the approximate coordinates, as `x y`.
std::ostream& operator<<(std::ostream& out, const Point& point);

}  // namespace oscula
