#include <oscula/detail/topology/Subdivision.h>

#include <oscula/detail/support/parallel.h>

#include "topology/Slab.h"
#include "topology/faces.h"

namespace oscula::detail {

Subdivision subdivide(Sweep_input input, const std::vector<Slab_bounds>& bounds) {
  Subdivision result;
  result.first_edge.resize(input.pieces.size());
  result.vertex_of_site.resize(input.sites.size());
  result.vertex_of_site.front() = result.vertex_of_site.back() = none;

  std::vector<Slab> slabs(bounds.size());
  Edge_count count;
  for_each_index(
      slabs.size(), [&](std::size_t s) { slabs[s] = sweep_slab(input, bounds[s], count, result); },
      1);
  result.has_overlaps = std::any_of(slabs.begin(), slabs.end(), std::mem_fn(&Slab::has_overlaps));
  const std::vector<Landing> landings = stitch(input, bounds, std::move(slabs), result);
  trace_cycles(result);
  place_holes(result, landings);

  result.pieces = std::move(input.pieces);
  for (const auto& [curve, site] : input.marks) {
    result.marks.push_back({curve, result.vertex_of_site[site]});
  }
  return result;
}

Subdivision subdivide(const Curve_list& curves) {
  Sweep_input input = split_into_pieces(curves);
  const std::vector<Slab_bounds> bounds = plan_slabs(input);
  return subdivide(std::move(input), bounds);
}

}  // namespace oscula::detail
