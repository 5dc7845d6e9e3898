#include "approximate/weld/Sites.h"

namespace oscula::detail {
namespace {

/// A site as an edge sees it, in units of the distance. Its power at the place t on the edge is
/// (t - along)² - depth.
struct Passed_site {
  Index site;
  double along;
  double depth;  ///< Its squared radius less its squared distance from the edge.
};

/// The place from which on the second is the nearer. \pre a.along < b.along
double border_between(const Passed_site& a, const Passed_site& b) {
  return (a.along + b.along) / 2 + (a.depth - b.depth) / (2 * (b.along - a.along));
}

/// Lists the sites whose cells an edge of that length meets, from the lower envelope of their
/// powers. Those of its two ends are left out.
void add_met_sites(std::vector<Passed_site>& sites, double length, Index first, Index last,
                   std::vector<Index>& stops) {
  std::sort(sites.begin(), sites.end(), [](const Passed_site& a, const Passed_site& b) {
    return a.along < b.along || (a.along == b.along && a.depth > b.depth);
  });
  std::size_t count = 0;
  for (const Passed_site site : sites) {
    if (!(site.depth > 0) || (count > 0 && sites[count - 1].along == site.along)) continue;
    while (count > 1 && border_between(sites[count - 1], site) <=
                            border_between(sites[count - 2], sites[count - 1])) {
      --count;
    }
    sites[count++] = site;
  }
  for (std::size_t i = 0; i < count; ++i) {
    const Passed_site& own = sites[i];
    // These are measured from the site, since a long edge may have no digits left for its disk.
    const double half = std::sqrt(own.depth);
    double enters = std::max(-own.along, -half);
    double leaves = std::min(length - own.along, half);
    if (i > 0) enters = std::max(enters, border_between(sites[i - 1], own) - own.along);
    if (i + 1 < count) leaves = std::min(leaves, border_between(own, sites[i + 1]) - own.along);
    if (enters < leaves && own.site != first && own.site != last) stops.push_back(own.site);
  }
}

/// The difference of two points, again in two parts.
std::pair<Xy, Xy> fine_offset(const Fine_xy& from, const Fine_xy& to) {
  const Xy high = to.nearest - from.nearest;
  const Xy taken = to.nearest - high;
  return {high, ((to.nearest - (high + taken)) + (taken - from.nearest)) + (to.rest - from.rest)};
}

/// The distance of p from the line, with an error that is small beside the distance itself.
double height_over(const Fine_xy& from, const Fine_xy& to, const Fine_xy& p) {
  auto [along, along_rest] = fine_offset(from, to);
  const auto [off, off_rest] = fine_offset(from, p);
  const double length = norm(to - from);
  const double scale = std::ldexp(1.0, -std::max(std::ilogb(length), -1000));
  along = scale * along;
  along_rest = scale * along_rest;
  const double product = along.y * off.x;
  const double main = std::fma(along.x, off.y, -product) - std::fma(along.y, off.x, -product);
  return (main + cross(along + along_rest, off_rest) + cross(along_rest, off)) / (scale * length);
}

class Site_router {
 public:
  Site_router(const Short_edges& edges, const Routes& routes, double distance)
      : edges_(edges),
        routes_(routes),
        distance_(distance),
        sites_(cells_of_corners(routes.nodes)) {}

  /// Works in one direction of the edge, so that both have the same stops.
  void add_stops(Index chain, Index corner, std::vector<Index>& stops) const {
    Index from = corner;
    Index to = edges_.data().next(chain, corner);
    Bow edge = edges_.bow(chain, corner);
    const bool is_backward = routes_.node_of[to] < routes_.node_of[from];
    if (is_backward) {
      std::swap(from, to);
      edge = {edge.to, edge.from, -edge.bulge};
    }
    const Index first = routes_.node_of[from];
    const Index last = routes_.node_of[to];
    if (edge.bulge != 0) {
      add_stops_of_arc(edge, first, last, stops);
    } else if (first != last) {
      add_stops_of_segment(edge, from, to, stops);
    }
    if (is_backward) std::reverse(stops.begin(), stops.end());
  }

 private:
  Passed_site passed(Index site, double along, double height) const {
    return {site, along / distance_, squared_radius_of(site) - std::pow(height / distance_, 2)};
  }

  void add_stops_of_segment(const Bow& edge, Index from, Index to,
                            std::vector<Index>& stops) const {
    const Index first = routes_.node_of[from];
    const Index last = routes_.node_of[to];
    std::vector<Index> near;
    sites_.search(edge.from, edge.to, widest_radius * distance_,
                  [&](const Point_cells::Entry& entry) {
                    if (entry.name != first && entry.name != last) near.push_back(entry.name);
                  });
    if (near.empty()) return;
    near.insert(near.end(), {first, last});
    const Fine_xy start(edges_.data(), from);
    const Fine_xy end(edges_.data(), to);
    const double length = norm(end - start);
    const Xy direction{(end - start).x / length, (end - start).y / length};
    std::vector<Passed_site> sites;
    sites.reserve(near.size());
    for (const Index site : near) {
      const Fine_xy at(routes_.nodes, site);
      sites.push_back(passed(site, dot(at - start, direction), height_over(start, end, at)));
    }
    add_met_sites(sites, length / distance_, first, last, stops);
  }

  /// Takes the arc as if it were unrolled.
  void add_stops_of_arc(const Bow& arc, Index first, Index last, std::vector<Index>& stops) const {
    const double length = norm(arc.to - arc.from) * (arc.sweep() / 2) / std::sin(arc.sweep() / 2);
    std::vector<Passed_site> sites;
    for (const Index site : sites_.near_arc(arc, widest_radius * distance_)) {
      const double share = arc.share_at(routes_.at(site));
      sites.push_back(passed(site, share * length, norm(routes_.at(site) - arc.at(share))));
    }
    add_met_sites(sites, length / distance_, first, last, stops);
  }

  const Short_edges& edges_;
  const Routes& routes_;
  double distance_;
  Point_cells sites_;
};

}  // namespace

void route_through_sites(const Short_edges& edges, Routes& routes, double distance) {
  const Site_router router(edges, routes, distance);
  plan_visits(edges.data(), routes, [&](Index chain, Index corner, std::vector<Index>& stops) {
    router.add_stops(chain, corner, stops);
  });
}

}  // namespace oscula::detail
