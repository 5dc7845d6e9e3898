// The two ways from a Skeleton to polylines. A leaf in which one fails is withdrawn.
#pragma once

#include <vector>

#include <oscula/Curve.h>

#include "implicit/plane/Skeleton.h"

namespace oscula::detail::plane {

struct Drawing {
  /// A segment with the negative side on its left, or a point. Segments meet only in their ends.
  struct Stroke {
    Curve shape;
    Index curve;
  };
  struct Crossing {
    Implicit_arrangement::Crossing published;
    bool uses_partner;
  };

  std::vector<Stroke> strokes;
  std::vector<Crossing> crossings;

  void add(Index curve, const Point& from, const std::optional<Point>& via, const Point& to) {
    strokes.push_back({Curve::segment(from, via.value_or(to)), curve});
    if (via) strokes.push_back({Curve::segment(*via, to), curve});
  }
};

/// Joins the ports in all leaves at once, and finds the crossings.
Drawing connect_ports(Skeleton& skeleton, Budget& budget);

/// Follows one curve from leaf to leaf, and proves the angle of each segment.
Drawing advance_boxes(Skeleton& skeleton, const Equations& equations);

}  // namespace oscula::detail::plane
