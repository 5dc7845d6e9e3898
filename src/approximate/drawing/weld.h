// The steps of `weld`.
#pragma once

#include "approximate/drawing/Drawing.h"

namespace oscula::detail {

/// Gives a stroke these ends, and counts the moves. It may be left without a stretch.
void move_ends(Stroke& stroke, const Point& from, const Point& to, End_report& report);

/// Makes closed strokes of the edges of each boundary, in either direction and any order. A gap
/// that is wider than the weld gets a segment. A boundary that is only a point is dropped, unless
/// the area has nothing else.
void close_boundaries(Filled_area& area, End_report& report);

/// Moves ends onto one another, and drops the edges that this leaves without length.
void join_ends(Drawing& drawing);

/// An end that meets no other of its layer. Strokes that are drawn twice count once.
struct Loose_end {
  Point point;
  std::size_t stroke;  ///< Only tells the ends of one stroke from others.
  std::size_t place;
  std::size_t layer;
  bool may_close_itself;
  bool meets_another_layer;
};
std::vector<Loose_end> loose_ends(const Drawing& drawing);

/// Makes each curve that passes within the weld of a loose end pass through it, and cuts an open
/// stroke in two there. Returns the ends that stay loose.
std::vector<Loose_end> join_tees(Drawing& drawing, const std::vector<Loose_end>& ends);

/// For each end, its distance from the inside of the nearest curve; infinite if that is beyond
/// reach.
std::vector<double> gaps_to_curves(const Drawing& drawing, const std::vector<Loose_end>& ends,
                                   double reach);

inline bool is_circle(const Stroke& stroke) { return stroke.whole && stroke.whole->is_circular(); }

/// Its stretches in doubles; for a circle, the two halves.
std::vector<Bow> bows_of(const Stroke& stroke);

/// The two parts of a stretch, over a point near the given share of its length.
std::array<Stretch, 2> split(const Stretch& stretch, const Point& through, double share);

}  // namespace oscula::detail
