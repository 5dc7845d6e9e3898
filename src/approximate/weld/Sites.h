// Welding moves each corner to the nearest site, and leads each edge through the sites to whose
// cells it comes. A site's cell is its Voronoi cell, cut to the disk of the weld's distance.
//
// Routes then do not cross unless their edges did. For the cells are convex and disjoint, so they
// can shrink to their sites; and no site lies between two successive sites of a route and the
// stretch of edge that joins their cells, since that stretch would have met its cell.
#pragma once

#include <vector>

#include "approximate/snapping/Routes.h"

namespace oscula::detail {

/// An exact point to about 100 bits.
struct Fine_xy {
  Xy nearest;
  Xy rest;

  Fine_xy(const Geometry_data& data, Index corner);
  Xy operator-(const Fine_xy& from) const { return (nearest - from.nearest) + (rest - from.rest); }
};

/// The square of a site's radius, in units of the distance. Each site has its own, a billionth or
/// two above 1, and the cells are those of the power diagram. That settles all ties, such as an
/// edge that runs midway between two sites, by far more than the rounding errors.
inline double squared_radius_of(Index site) {
  std::uint64_t mixed = (site + std::uint64_t{1}) * 0x9e3779b97f4a7c15;
  mixed = (mixed ^ (mixed >> 31)) * 0xbf58476d1ce4e5b9;
  return 1 + 1e-9 * (1 + static_cast<double>((mixed ^ (mixed >> 29)) >> 40) * 0x1p-24);
}
/// Above every radius.
constexpr double widest_radius = 1 + 2e-9;

/// Routes with the sites for nodes, and no visits yet. Each corner in turn becomes a site unless
/// there is one within the distance. Near an edge of an earlier layer, its foot on that edge does.
/// Within a layer, junctions go first, so that the corners that meet there stay together.
/// `layer_ends` has one past the last feature of each layer.
Routes choose_sites(const Short_edges& edges, const std::vector<Index>& layer_ends,
                    double distance);

void route_through_sites(const Short_edges& edges, Routes& routes, double distance);

/// Borders that are close may still take different routes, where the edge of a cell runs between
/// them. That leaves a seam: a gap or an overlap with a few sites for corners. This closes those.
void close_seams(const Short_edges& edges, Routes& routes, double distance);

}  // namespace oscula::detail
