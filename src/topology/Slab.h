// The plane is cut by vertical walls into slabs, which are swept independently.
#pragma once

#include <vector>

#include "topology/Edge_count.h"
#include "topology/Sweep_input.h"

namespace oscula::detail {

/// A slab holds its left wall but not its right one. No site lies on a wall.
struct Slab_bounds {
  Shared_support left_wall;   ///< Null at x = -∞.
  Shared_support right_wall;  ///< Null at x = +∞.
  Index first_site;
  Index end_site;
  std::size_t expected_vertices;  ///< A guess, for reserving memory.
};

/// Slabs of about equal work, a few for each thread. The subdivision does not depend on them.
/// \throws Error if the samples show that it would be far too large.
std::vector<Slab_bounds> plan_slabs(const Sweep_input& input);

/// The slabs between walls at the given x, less any wall that meets a site.
/// \pre The walls are finite and increasing.
std::vector<Slab_bounds> slabs_between(const Sweep_input& input, const std::vector<double>& walls);

/// A vertex with no edge on its left, and the edge straight below it. The vertex's own half-edge
/// is the underside of its lowest edge.
struct Landing {
  Index vertex;
  Index edge_below;
};

/// The vertices of one slab and the edges that start there, numbered from zero.
///
/// The first `entering` edges stand for those that cross the left wall, from bottom to top. They
/// match the previous slab's `leaving` one to one, and only their right ends are filled in.
struct Slab {
  Buffer<Shared_point> points;
  Buffer<Subdivision::Vertex> vertices;
  Buffer<Subdivision::Edge> edges;
  Index entering = 0;
  bool has_overlaps = false;
  std::vector<Index> leaving;
  std::vector<Landing> landings;
};

/// Also writes the slab's own part of `first_edge` and `vertex_of_site`, in its own numbering.
Slab sweep_slab(const Sweep_input& input, const Slab_bounds& bounds, Edge_count& count,
                Subdivision& result);

/// Joins the slabs into the vertices and edges of `result`, and returns all landings.
std::vector<Landing> stitch(const Sweep_input& input, const std::vector<Slab_bounds>& bounds,
                            std::vector<Slab> slabs, Subdivision& result);

/// `subdivide`, in the given slabs.
Subdivision subdivide(Sweep_input input, const std::vector<Slab_bounds>& bounds);

}  // namespace oscula::detail
