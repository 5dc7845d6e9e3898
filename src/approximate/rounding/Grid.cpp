#include "approximate/rounding/Grid.h"

#include <oscula/detail/geometry/Access.h>

#include "features/decimals.h"
#include "geometry/predicates.h"
#include "number/Double_word.h"
#include "number/enclose.h"
#include "support/text.h"

namespace oscula::detail {

Grid::Grid(const Rational& step) : exact_(step.mpq()), step_(nearest_double(exact_)) {
  if (sgn(exact_) <= 0) throw Error("the step of the grid must be above zero");
  if (!(step_ >= 1e-250 && step_ <= 1e250))
    throw Error("the step of the grid must be between 1e-250 and 1e250");
  rest_ = nearest_double(exact_ - step_);
  decimal_ = as_short(exact_);
  if (decimal_ && decimal_->places < 0) decimal_.reset();
}

/// The sign of the corner's coordinate less that many half steps.
int Grid::compare(const Geometry_data& data, Index corner, int axis, double half_steps) const {
  const Coordinate own = data.corners[corner].coordinate(axis);
  const double steps = half_steps / 2;
  if (own.places >= 0 && decimal_ && std::abs(half_steps * decimal_->digits) < 1e18) {
    const Int128 difference = Int128{2 * own.digits} * powers_of_ten[decimal_->places] -
                              Int128{static_cast<std::int64_t>(half_steps) * decimal_->digits} *
                                  powers_of_ten[own.places];
    return difference > 0 ? 1 : difference < 0 ? -1 : 0;
  }
  const double difference =
      std::fma(-steps, step_, own.nearest) + (residual(own, data) - steps * rest_);
  if (std::abs(difference) > 0x1p-95 * std::abs(own.nearest) + 0x1p-990)
    return difference > 0 ? 1 : -1;
  if (difference == 0 && own.places == Coordinate::binary && rest_ == 0 && exact_ == step_)
    return 0;
  const Point p = data.point(corner);
  const Point mark = point({half_steps, half_steps});
  return axis == 0 ? compare_x(Access::record(p), Access::record(mark))
                   : compare_y(Access::record(p), Access::record(mark));
}

Grid::Place Grid::place_of(const Geometry_data& data, Index corner) const {
  Place place{{0, 0}, true};
  for (const int axis : {0, 1}) {
    const double value = data.corners[corner].coordinate(axis).nearest;
    const double steps = value / step_;
    if (!(std::abs(steps) < 0x1p51)) {
      throw Error("a grid of " + to_text(step_) + " is finer than doubles are at " +
                  to_text(value) + "; choose a larger step");
    }
    double cell = std::floor(steps + 0.5);
    const double error = 0x1p-50 * (std::abs(steps) + 1);
    if (std::abs(steps - cell) > 0.5 - error) {
      while (compare(data, corner, axis, 2 * cell - 1) < 0) --cell;
      while (compare(data, corner, axis, 2 * cell + 1) >= 0) ++cell;
    }
    (axis == 0 ? place.cell.x : place.cell.y) = cell;
    place.is_in_middle = place.is_in_middle && std::abs(steps - cell) <= error &&
                         compare(data, corner, axis, 2 * cell) == 0;
  }
  return place;
}

Coordinate Grid::coordinate(double cell, Geometry_builder& builder) const {
  if (decimal_ && std::abs(cell * decimal_->digits) < 9e17)
    return decimal(static_cast<std::int64_t>(cell) * decimal_->digits, decimal_->places);
  return builder.coordinate(exact_ * cell);
}

Point Grid::point(Xy half_steps) const {
  return {mpq_class(exact_ * (half_steps.x / 2)), mpq_class(exact_ * (half_steps.y / 2))};
}

}  // namespace oscula::detail
