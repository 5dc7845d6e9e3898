#include "approximate/rounding/polygons.h"

#include <oscula/detail/topology/Subdivision.h>

#include "approximate/rounding/Curve_rounder.h"

namespace oscula::detail {
namespace {

void append_edges(const Rounded_chain& ring, bool with_arcs, std::vector<Curve>& curves) {
  if (ring.corners.size() < 2) return;
  const Point first(ring.corners[0].at.x, ring.corners[0].at.y);
  Point from = first;
  for (std::size_t i = 0; i < ring.corners.size(); ++i) {
    const Bow edge = ring.edge(i);
    Point to = i + 1 < ring.corners.size() ? Point(edge.to.x, edge.to.y) : first;
    if (edge.from != edge.to && (edge.bulge == 0 || with_arcs)) {
      curves.push_back(edge.bulge == 0 ? Curve::segment(from, to)
                                       : Curve::bulge(from, to, edge.bulge));
    }
    from = std::move(to);
  }
}

}  // namespace

Polygon_rings rings_of(std::vector<Rounded_region> regions) {
  Polygon_rings rings;
  for (Rounded_region& region : regions)
    std::move(region.begin(), region.end(), std::back_inserter(rings));
  return rings;
}

Shape wound_by(const Polygon_rings& rings) {
  Shape_data data;
  for (const Rounded_chain& ring : rings) append_edges(ring, true, data.curves);
  data.parts.push_back({data.curves.size(), Shape_part::Role::positive, false});
  return Shape_access::shape(std::move(data));
}

std::vector<Rounded_region> round_regions(const Regular_shape& shape) {
  const Curve_rounder rounder(std::nullopt);
  std::vector<Rounded_region> regions;
  for (const Region& region : shape.regions()) {
    regions.emplace_back();
    for_each_ring(region, [&](const Ring& ring) { regions.back().push_back(rounder.round(ring)); });
  }
  return regions;
}

bool has_stray_contacts(const std::vector<Rounded_region>& regions) {
  std::vector<Curve> segments;
  std::vector<Xy> corners;
  for (const Rounded_region& region : regions) {
    for (const Rounded_chain& ring : region) {
      corners.clear();
      for (const Rounded_chain::Corner& corner : ring.corners) corners.push_back(corner.at);
      std::sort(corners.begin(), corners.end());
      if (std::adjacent_find(corners.begin(), corners.end()) != corners.end()) return true;
      append_edges(ring, false, segments);
    }
  }
  constexpr std::size_t frame_edges = 4;
  const Subdivision s = subdivide(list_of(segments));
  return s.has_overlaps || s.edges.size() != segments.size() + frame_edges;
}

}  // namespace oscula::detail
