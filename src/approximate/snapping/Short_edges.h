#pragma once

#include <vector>

#include "approximate/snapping/corners.h"

namespace oscula::detail {

/// Features whose arcs span little more than half a circle, so that they follow their ends closely
/// when those move. Longer ones are split at their leftmost and rightmost points.
class Short_edges {
 public:
  explicit Short_edges(const Geometries& geometries);

  const Geometry_data& original() const { return data_of(original_); }
  /// Has the same chains.
  const Geometry_data& data() const { return data_of(split_); }

  /// The edge that leaves a corner of `data`. An arc with equal doubles for ends is straight here.
  Bow bow(Index chain, Index corner) const {
    const Corner& own = data().corners[corner];
    const Xy to = xy_of(data().corners[data().next(chain, corner)]);
    return {xy_of(own), to, own.is_plain() || xy_of(own) == to ? 0 : bulges_[own.curve]};
  }

 private:
  Geometries original_;
  Geometries split_;
  std::vector<double> bulges_;  ///< By curve.
};

}  // namespace oscula::detail
