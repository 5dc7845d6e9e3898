// Seeded features on a small grid, with a point test that uses none of Oscula's geometry.
#pragma once

#include <string>
#include <vector>

#include <oscula/Shape.h>

#include "support/sketch.h"

namespace oscula::test {

/// A "circle" (a disk), a "line" (the half-plane on its left), a "loop" or "wound_loop" (filled
/// even-odd or non-zero), or "path_" and then any record of a sketch.
using Figure = Stroke;

extern const std::vector<std::string> region_kinds;
extern const std::vector<std::string> bounded_region_kinds;
extern const std::vector<std::string> figure_kinds;

Figure random_figure(Random& random, const std::vector<std::string>& kinds);
Shape to_shape(const Figure& figure);
/// The union of up to `most` figures.
Shape random_shape(Random& random, const std::vector<std::string>& kinds, int most = 3);

/// \pre The point is not on the figure's boundary, or the figure is a disk, half-plane, segment or
/// point.
bool covers(const Figure& figure, const mpq_class& x, const mpq_class& y);

}  // namespace oscula::test
