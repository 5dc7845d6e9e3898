// Crossings as plain floating point sees them, for estimates.
#pragma once

#include "geometry/filters.h"
#include "topology/Sweep_input.h"

namespace oscula::detail {

inline double site_x(const Sweep_input& input, Index site) {
  if (site == Sweep_input::far_left) return -infinity;
  return site == input.far_right() ? infinity : input.sites[site]->x.mid;
}

inline bool seems_on(const Sweep_input& input, const Piece& piece, double x, double y) {
  const Support& s = *piece.support;
  if (s.is_vertical) {
    // The y of a far end is unknown, and these comparisons let it pass.
    return !(y < lower(input.sites[piece.left_site]->y) ||
             y > upper(input.sites[piece.right_site]->y));
  }
  return x > site_x(input, piece.left_site) && x < site_x(input, piece.right_site) &&
         (!s.is_circle || piece.sense * (y - as_circle(s).centre_y) < 0);
}

/// Visits an enclosure of each crossing that the filter finds. That of lines which may be parallel
/// is the whole plane.
template <class Visit>
void for_each_crossing(const Support& a, const Support& b, const Visit& visit) {
  if (!a.is_circle && !b.is_circle) {
    visit(filter::crossing_of_lines(a, b));
  } else if (const filter::Chord chord(a, b); chord.discriminant_sign() == Maybe_sign::positive) {
    visit(chord.point(1));
    visit(chord.point(-1));
  }
}

/// Visits an enclosure of each crossing of the supports whose middle lies on both pieces.
template <class Visit>
void for_each_seeming_crossing(const Sweep_input& input, const Piece& a, const Piece& b,
                               const Visit& visit) {
  if (a.right_site <= b.left_site || b.right_site <= a.left_site) return;
  for_each_crossing(*a.support, *b.support, [&](filter::Ball_xy p) {
    if (p.x.radius < huge && seems_on(input, a, p.x.mid, p.y.mid) &&
        seems_on(input, b, p.x.mid, p.y.mid)) {
      visit(p);
    }
  });
}

}  // namespace oscula::detail
