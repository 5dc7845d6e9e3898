#pragma once

#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

/// The input as the sweep wants it: x-monotone pieces between sorted, distinct "sites".
///
/// A site is an end of a piece, or an input point. The far end of a vertical piece is a site like
/// any other. All ends at x = -∞ share the first site and all at x = +∞ the last; those two have no
/// point.
struct Sweep_input {
  static constexpr Index far_left = 0;
  Index far_right() const { return static_cast<Index>(sites.size() - 1); }

  Buffer<const Point_record*> sites;
  Buffer<Piece> pieces;       ///< By left site, then in input order.
  Buffer<Index> first_piece;  ///< By site, with one more entry.
  struct Mark {
    Index curve;
    Index site;
  };
  std::vector<Mark> marks;           ///< The input curves that are points.
  Buffer<Point_record> made_points;  ///< The sites that no input curve holds.
};

Sweep_input split_into_pieces(const Curve_list& curves);

}  // namespace oscula::detail
