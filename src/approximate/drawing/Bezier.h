// Rational Bézier curves, the form in which everything that is no arc gets approximated.
#pragma once

#include <vector>

#include "approximate/Xy.h"

namespace oscula::detail {

struct Control_point {
  Xy position;
  double weight;  ///< Positive, so that the curve stays in the hull of the positions.
};
using Bezier = std::vector<Control_point>;

/// \pre The knots rise, and there are degree + 1 more of them than control points.
std::vector<Bezier> split_nurbs(std::size_t degree, const std::vector<double>& knots,
                                const std::vector<Control_point>& controls);

/// centre + u cos t + v sin t, for t from `start` over `sweep`, in radians.
std::vector<Bezier> split_ellipse(Xy centre, Xy u, Xy v, double start, double sweep);

/// The twice differentiable cubic through the points, by chord length. An end whose unit tangent is
/// zero has no curvature. A closed curve is periodic.
std::vector<Bezier> interpolate(std::vector<Xy> points, Xy start_tangent, Xy end_tangent,
                                bool is_closed);

/// Appends the ends of chords that are within `tolerance` of the curve, until there are `most`.
void append_chords(const Bezier& curve, double tolerance, std::size_t most,
                   std::vector<Xy>& corners);

}  // namespace oscula::detail
