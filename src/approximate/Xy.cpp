#include "approximate/Xy.h"

namespace oscula::detail {

Xy Bow::at(double share) const {
  const Xy chord = to - from;
  if (bulge == 0) return from + share * chord;
  // The chord to that point, as a multiple and a turn of the whole one.
  const double half = sweep() / 2;
  const double scale = std::sin(share * half) / std::sin(half);
  const double turn = (share - 1) * half;
  return from + scale * (std::cos(turn) * chord + std::sin(turn) * turned_left(chord));
}

double Bow::share_at(Xy p) const {
  const double length = norm(to - from);
  const Xy along = (1 / length) * (to - from);
  const Xy offset = (1 / length) * (p - (from + 0.5 * (to - from)));
  if (bulge == 0) return 0.5 + dot(offset, along);
  // The angle from the apex as the centre sees it, with both legs divided by the radius.
  const double half = sweep() / 2;
  const double curvature = 2 * std::sin(half);
  return 0.5 + std::atan2(curvature * dot(offset, along),
                          std::cos(half) - curvature * cross(along, offset)) /
                   sweep();
}

double Bow::distance(Xy p) const {
  const double share = from != to ? share_at(p) : 0;
  if (share > 0 && share < 1) return norm(p - at(share));
  return std::min(norm(p - from), norm(p - to));
}

}  // namespace oscula::detail
