#pragma once

#include "approximate/rounding/Rounded_shape.h"

namespace oscula::detail {

/// `round_geometries` without a grid. It adds to the report's counts, but not to its notes.
std::vector<Rounded_shape> to_doubles(const Geometries& geometries, std::optional<double> tolerance,
                                      Rounding_report& report);

/// The same with chords, and exact again.
Geometries with_chords(const Geometries& geometries, double tolerance, Rounding_report& report);

}  // namespace oscula::detail
