#include "approximate/Plain_arc.h"

#include <oscula/detail/geometry/Access.h>

#include "features/decimals.h"
#include "geometry/records.h"
#include "support/text.h"

namespace oscula::detail {

// Doubles give the sweep unless the arc is near half a turn, or tiny for its distance from the
// origin.
Plain_arc::Plain_arc(const Curve& arc) {
  const std::array<Coordinate, 2> p = nearest_coordinates(Access::source(arc));
  const std::array<Coordinate, 2> q = nearest_coordinates(Access::target(arc));
  from = {p[0].nearest, p[1].nearest};
  to = {q[0].nearest, q[1].nearest};
  const Xy chord = (to - from) + Xy{residual_of_curve(q[0]) - residual_of_curve(p[0]),
                                    residual_of_curve(q[1]) - residual_of_curve(p[1])};
  const auto [support, sense] = Access::branch(arc);
  const Circle_support& circle = as_circle(*support);
  const double radius = std::sqrt(circle.squared_radius);
  const double sine = norm(chord) / (2 * radius);
  const double reach = norm(from) + 1e-100;
  if (sine < 0.9 && radius > 0x1p-30 * reach && radius < 1e100 && norm(chord) > 0x1p-40 * reach) {
    const bool is_short = sense * cross(from - Xy{circle.centre_x, circle.centre_y}, chord) > 0;
    sweep = 2 * sense * (is_short ? std::asin(sine) : pi - std::asin(sine));
  } else {
    sweep = arc.approximate_sweep();
  }
}

double tidy_bulge(double sweep) {
  const double bulge = std::tan(sweep / 4);
  const std::string text = to_text(bulge, std::chars_format::scientific, 9);
  double shorter = bulge;
  std::from_chars(text.data(), text.data() + text.size(), shorter);
  return std::abs(shorter - bulge) <= 1e-14 * std::abs(bulge) ? shorter : bulge;
}

}  // namespace oscula::detail
