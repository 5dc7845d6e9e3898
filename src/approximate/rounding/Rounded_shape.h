// Shapes in doubles, as the formats other than our own hold them.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include <oscula/rounding.h>

#include "approximate/Xy.h"

namespace oscula::detail {

/// Corners that differ from their neighbours. A closed chain does not repeat its first.
struct Rounded_chain {
  struct Corner {
    Xy at;
    double bulge;  ///< Of the edge that leaves it.
  };
  struct Circle {
    Xy centre;
    double radius;
  };

  std::vector<Corner> corners;
  bool is_closed = false;
  std::optional<Circle> circle = std::nullopt;  ///< If it is one.
  /// Empty, or one for each corner, with NaN where there is none. A path whose ends differ in these
  /// is not closed.
  std::vector<double> z = {};
  std::vector<double> m = {};

  std::size_t edge_count() const { return corners.size() - (is_closed ? 0 : 1); }
  Bow edge(std::size_t i) const {
    return {corners[i].at, corners[(i + 1) % corners.size()].at, corners[i].bulge};
  }
  bool has_arcs() const {
    return std::any_of(corners.begin(), corners.end(),
                       [](const Corner& c) { return c.bulge != 0; });
  }
};

/// The counterclockwise outer ring, and then the clockwise holes.
using Rounded_region = std::vector<Rounded_chain>;

struct Rounded_shape {
  struct Endless {
    Xy base;
    Xy direction;  ///< Its longer part is ±1.
    bool is_ray;
  };

  std::vector<Rounded_region> regions;
  std::vector<Rounded_chain> paths;
  std::vector<Endless> endless;
  std::vector<Xy> points;
  /// Empty, or one for each point.
  std::vector<double> point_z;
  std::vector<double> point_m;
};

/// One shape for each feature, with the guarantees of `to_flat`. Adds to the report.
/// \throws Error for a number beyond 1e300, or a tolerance or step that is not above zero.
std::vector<Rounded_shape> round_geometries(const Geometries& geometries,
                                            const Rounding_options& options,
                                            Rounding_report& report);

}  // namespace oscula::detail
