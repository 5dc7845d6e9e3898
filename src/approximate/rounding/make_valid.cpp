// Rounded rings may cross. Their exact overlay is valid, but its crossings are no doubles, so it is
// rounded again. That nearly always settles at once and moves nothing else. Where it does not, snap
// rounding ends it.
#include <oscula/detail/geometry/Access.h>
#include <oscula/detail/support/parallel.h>

#include "approximate/rounding/Curve_rounder.h"
#include "approximate/rounding/polygons.h"
#include "overlay/Labelled_subdivision.h"
#include "overlay/outline.h"

namespace oscula::detail {
namespace {

std::vector<Regular_shape> overlay_exactly(const std::vector<Polygon_rings>& tiles) {
  std::vector<Shape> shapes(tiles.size());
  for_each_index(
      tiles.size(), [&](std::size_t i) { shapes[i] = wound_by(tiles[i]); }, 16);
  const Labelled_subdivision overlay(list_of(shapes));
  Selection selection(overlay.s);
  for (Index face = 1; face < overlay.s.faces.size(); ++face) {
    const std::vector<Index> members = overlay.sets.members(overlay.face_cover[face]);
    if (!members.empty()) selection.face_groups[face] = members.front();
  }
  return outline_groups(overlay.s, selection, tiles.size());
}

bool has_doubles_for_corners(const Regular_shape& shape) {
  return std::all_of(shape.curves().begin(), shape.curves().end(), [](const Curve& curve) {
    const Point_record& p = Access::record(curve.source());
    if (p.x.radius == 0 && p.y.radius == 0) return true;
    const Xy nearest = rounded(curve.source());
    return curve.source() == Point(nearest.x, nearest.y);
  });
}

/// The spacing of doubles at the largest coordinate.
double finest_grid(const std::vector<Polygon_rings>& tiles) {
  double largest = 0x1p-1000;
  for (const Polygon_rings& rings : tiles) {
    for (const Rounded_chain& ring : rings) {
      for (const auto& corner : ring.corners)
        largest = std::max({largest, std::abs(corner.at.x), std::abs(corner.at.y)});
    }
  }
  return std::ldexp(1.0, std::ilogb(largest) - 52);
}

}  // namespace

std::vector<std::vector<Rounded_region>> make_valid(std::vector<Polygon_rings> tiles) {
  constexpr int most_rounds = 4;
  std::vector<Regular_shape> exact = overlay_exactly(tiles);
  for (int round = 1; !std::all_of(exact.begin(), exact.end(), has_doubles_for_corners); ++round) {
    if (round == most_rounds) {
      exact = overlay_exactly(snap_round(exact, finest_grid(tiles)));
      break;
    }
    for (std::size_t i = 0; i < tiles.size(); ++i) {
      tiles[i] = rings_of(round_regions(exact[i]));
    }
    exact = overlay_exactly(tiles);
  }
  std::vector<std::vector<Rounded_region>> result(exact.size());
  for_each_index(
      exact.size(), [&](std::size_t i) { result[i] = round_regions(exact[i]); }, 16);
  return result;
}

}  // namespace oscula::detail
