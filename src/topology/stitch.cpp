#include <oscula/detail/support/parallel.h>
#include <oscula/detail/support/profile.h>

#include "topology/Slab.h"
#include "topology/limits.h"

namespace oscula::detail {
namespace {

/// Turns one slab's numbers into those of the whole.
struct Numbering {
  Index first_vertex;
  Index first_edge;
  Index first_landing;
  std::vector<Index> entering;

  Index vertex(Index local) const { return local == none ? none : first_vertex + local; }
  Index edge(Index local) const {
    if (local == none) return none;
    const auto count = static_cast<Index>(entering.size());
    return local < count ? entering[local] : first_edge + (local - count);
  }
  Index halfedge(Index local) const {
    return local == none ? none : leftward(edge(edge_of(local))) + local % 2;
  }
};

/// One numbering for each slab, and a last one that holds the totals.
std::vector<Numbering> number_slabs(const std::vector<Slab>& slabs) {
  std::vector<Numbering> numberings{{0, 0, 0, {}}};
  for (const Slab& slab : slabs) {
    const Numbering& own = numberings.back();
    const std::size_t vertices = own.first_vertex + slab.vertices.size();
    const std::size_t edges = own.first_edge + slab.edges.size() - slab.entering;
    check_index_range(std::max(vertices, edges));
    Numbering next{static_cast<Index>(vertices), static_cast<Index>(edges),
                   static_cast<Index>(own.first_landing + slab.landings.size()), slab.leaving};
    for (Index& edge : next.entering) edge = own.edge(edge);
    numberings.push_back(std::move(next));
  }
  return numberings;
}

/// An edge's left end is written by the slab where it starts, and its right end by the one where it
/// ends, so no two threads write one field.
void copy_edges(const Slab& slab, const Numbering& numbering, Subdivision& result) {
  for (Index i = 0; i < slab.edges.size(); ++i) {
    const Subdivision::Edge& local = slab.edges[i];
    Subdivision::Edge& edge = result.edges[numbering.edge(i)];
    if (i >= slab.entering) {
      edge.left = numbering.vertex(local.left);
      edge.next[0] = numbering.halfedge(local.next[0]);
      edge.piece = local.piece;
    }
    if (local.right != none) {
      edge.right = numbering.vertex(local.right);
      edge.next[1] = numbering.halfedge(local.next[1]);
      edge.continuation = numbering.edge(local.continuation);
    }
  }
}

void copy_vertices(Slab& slab, const Numbering& numbering, Subdivision& result) {
  for (Index i = 0; i < slab.vertices.size(); ++i) {
    Subdivision::Vertex& vertex = result.vertices[numbering.vertex(i)];
    vertex = slab.vertices[i];
    vertex.halfedge = numbering.halfedge(vertex.halfedge);
    result.points[numbering.vertex(i)] = std::move(slab.points[i]);
  }
}

void renumber_input(const Sweep_input& input, const Slab_bounds& bounds, const Numbering& numbering,
                    Subdivision& result) {
  for (Index site = bounds.first_site; site < bounds.end_site; ++site) {
    result.vertex_of_site[site] = numbering.vertex(result.vertex_of_site[site]);
  }
  const Index first = bounds.left_wall.get() == nullptr ? 0 : input.first_piece[bounds.first_site];
  for (Index piece = first; piece < input.first_piece[bounds.end_site]; ++piece) {
    result.first_edge[piece] = numbering.edge(result.first_edge[piece]);
  }
}

}  // namespace

std::vector<Landing> stitch(const Sweep_input& input, const std::vector<Slab_bounds>& bounds,
                            std::vector<Slab> slabs, Subdivision& result) {
  const Timed_step step("stitching");
  if (slabs.size() == 1) {
    result.points = std::move(slabs[0].points);
    result.vertices = std::move(slabs[0].vertices);
    result.edges = std::move(slabs[0].edges);
    return std::move(slabs[0].landings);
  }
  const std::vector<Numbering> numberings = number_slabs(slabs);
  const Numbering& total = numberings.back();
  std::vector<Landing> landings(total.first_landing);
  result.points.resize(total.first_vertex);
  result.vertices.resize(total.first_vertex);
  result.edges.resize(total.first_edge);
  const auto copy_slab = [&](std::size_t s) {
    Slab slab = std::move(slabs[s]);
    const Numbering& numbering = numberings[s];
    copy_vertices(slab, numbering, result);
    copy_edges(slab, numbering, result);
    renumber_input(input, bounds[s], numbering, result);
    Index at = numbering.first_landing;
    for (const Landing& landing : slab.landings) {
      landings[at++] = {numbering.vertex(landing.vertex), numbering.edge(landing.edge_below)};
    }
  };
  for_each_index(slabs.size(), copy_slab, 1);
  return landings;
}

}  // namespace oscula::detail
