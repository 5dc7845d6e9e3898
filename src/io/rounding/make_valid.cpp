// Rounded rings may cross. Their exact overlay is valid, but its crossings are no doubles, so it is
// rounded again. That nearly always settles at once and moves nothing else. Where it does not, snap
// rounding ends it.
#include <oscula/detail/Access.h>
#include <oscula/detail/parallel.h>

#include "io/rounding/Curve_rounder.h"
#include "io/rounding/polygons.h"
#include "overlay/Labelled_subdivision.h"
#include "overlay/outline.h"

namespace oscula::io::detail {
namespace {

using oscula::detail::for_each_index;
using oscula::detail::Index;

std::vector<Regular_shape> overlay_exactly(const std::vector<Polygon_rings>& pieces) {
  std::vector<Shape> shapes(pieces.size());
  for_each_index(
      pieces.size(), [&](std::size_t i) { shapes[i] = wound_by(pieces[i]); }, 16);
  const oscula::detail::Labelled_subdivision overlay(oscula::detail::list_of(shapes));
  oscula::detail::Selection selection(overlay.s);
  for (Index face = 1; face < overlay.s.faces.size(); ++face) {
    const std::vector<Index> members = overlay.sets.members(overlay.face_cover[face]);
    if (!members.empty()) selection.face_groups[face] = members.front();
  }
  return outline_groups(overlay.s, selection, pieces.size());
}

bool has_doubles_for_corners(const Regular_shape& shape) {
  return std::all_of(shape.curves().begin(), shape.curves().end(), [](const Curve& curve) {
    const oscula::detail::Point_record& p = oscula::detail::Access::record(curve.source());
    if (p.x.radius == 0 && p.y.radius == 0) return true;
    const Xy nearest = rounded(curve.source());
    return curve.source() == Point(nearest.x, nearest.y);
  });
}

/// The spacing of doubles at the largest coordinate.
double finest_grid(const std::vector<Polygon_rings>& pieces) {
  double largest = 0x1p-1000;
  for (const Polygon_rings& rings : pieces) {
    for (const Rounded_chain& ring : rings) {
      for (const auto& corner : ring.corners)
        largest = std::max({largest, std::abs(corner.at.x), std::abs(corner.at.y)});
    }
  }
  return std::ldexp(1.0, std::ilogb(largest) - 52);
}

}  // namespace

std::vector<std::vector<Rounded_region>> make_valid(std::vector<Polygon_rings> pieces) {
  constexpr int most_rounds = 4;
  std::vector<Regular_shape> exact = overlay_exactly(pieces);
  for (int round = 1; !std::all_of(exact.begin(), exact.end(), has_doubles_for_corners); ++round) {
    if (round == most_rounds) {
      exact = overlay_exactly(snap_round(exact, finest_grid(pieces)));
      break;
    }
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      pieces[i] = rings_of(round_regions(exact[i]));
    }
    exact = overlay_exactly(pieces);
  }
  std::vector<std::vector<Rounded_region>> result(exact.size());
  for_each_index(
      exact.size(), [&](std::size_t i) { result[i] = round_regions(exact[i]); }, 16);
  return result;
}

}  // namespace oscula::io::detail
