#pragma once

#include <optional>

#include "approximate/snapping/corners.h"

namespace oscula::detail {

/// The multiples of a rational step. The cell (i, j) holds the points that round to that multiple,
/// halves upward. Doubles hold the cells' numbers exactly.
class Grid {
 public:
  /// \throws Error unless the step is between 1e-250 and 1e250.
  explicit Grid(const Rational& step);

  double step() const { return step_; }

  struct Place {
    Xy cell;
    bool is_in_middle;
  };
  /// \throws Error if the grid is finer there than doubles are.
  Place place_of(const Geometry_data& data, Index corner) const;

  /// The middle of a row or column of cells.
  Coordinate coordinate(double cell, Geometry_builder& builder) const;
  /// The point that many half steps from the origin.
  Point point(Xy half_steps) const;

 private:
  int compare(const Geometry_data& data, Index corner, int axis, double half_steps) const;

  mpq_class exact_;
  double step_;
  double rest_;                        ///< What the step has beyond `step_`.
  std::optional<Coordinate> decimal_;  ///< The step, if it is a short decimal.
};

}  // namespace oscula::detail
