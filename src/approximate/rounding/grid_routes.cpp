#include "approximate/rounding/grid_routes.h"

#include <oscula/detail/support/parallel.h>

#include "approximate/snapping/taut_path.h"
#include "support/sort.h"

namespace oscula::detail {
namespace {

/// By node, the cells that hold corners.
using Grid_nodes = Buffer<Grid::Place>;

Grid_nodes find_nodes(const Geometry_data& data, const Grid& grid, Routes& routes) {
  struct Placed {
    Xy cell;
    Index corner;
    bool is_in_middle;
  };
  Buffer<Placed> all;
  all.reserve(data.corners.size());
  for_each_corner(data, [&](Index corner) { all.push_back({{0, 0}, corner, false}); });
  for_each_index(all.size(), [&](std::size_t i) {
    const Grid::Place place = grid.place_of(data, all[i].corner);
    all[i] = {place.cell, all[i].corner, place.is_in_middle};
  });
  parallel_sort(
      all.data(), all.data() + all.size(),
      [](const Placed& a, const Placed& b) { return a.cell < b.cell; }, available_threads());

  Grid_nodes nodes;
  Geometry_builder middles;
  middles.reserve(all.size());
  routes.node_of.resize(data.corners.size(), none);
  for (const Placed& own : all) {
    if (nodes.empty() || nodes.back().cell != own.cell) {
      nodes.push_back({own.cell, true});
      const Coordinate x = grid.coordinate(own.cell.x, middles);
      middles.add_corner(x, grid.coordinate(own.cell.y, middles));
      middles.end_chain(Chain_entry::Kind::point);
    }
    nodes.back().is_in_middle = nodes.back().is_in_middle && own.is_in_middle;
    routes.node_of[own.corner] = static_cast<Index>(nodes.size() - 1);
  }
  routes.nodes = middles.take();
  return nodes;
}

class Grid_router {
 public:
  Grid_router(const Short_edges& edges, const Grid& grid, Routes& routes)
      : edges_(edges),
        grid_(grid),
        routes_(routes),
        nodes_(find_nodes(edges.data(), grid, routes)),
        cells_(nodes_.size(), [this](const auto& add) {
          for (Index node = 0; node < nodes_.size(); ++node) add({nodes_[node].cell, node});
        }) {}

  void add_stops(Index chain, Index corner, std::vector<Index>& stops) const {
    const Bow edge = edges_.bow(chain, corner);
    const auto in_steps = [this](Xy p) { return Xy{p.x / grid_.step(), p.y / grid_.step()}; };
    const Bow scaled{in_steps(edge.from), in_steps(edge.to), edge.bulge};
    const Xy from = nodes_[routes_.node_of[corner]].cell;
    const Xy to = nodes_[routes_.node_of[edges_.data().next(chain, corner)]].cell;
    if (edge.bulge != 0) return add_stops_of_arc(scaled, from, to, stops);
    if (from == to) return;
    std::vector<Obstacle> obstacles;
    cells_.search(from, to, 1, [&](const Point_cells::Entry& node) {
      if (is_between(from, to, node.at))
        obstacles.push_back({node.at, side_of_node(chain, corner, scaled, node.name), node.name});
    });
    if (obstacles.empty()) return;
    pull_taut(from, to, obstacles);
    for (const Obstacle& touched : obstacles) stops.push_back(touched.name);
  }

 private:
  /// 0 if the edge meets the hot cell, or the middle of any other.
  int side_of_node(Index chain, Index corner, const Bow& scaled, Index node) const {
    const auto [cell, is_point] = nodes_[node];
    const auto size = [](Xy v) { return std::abs(v.x) + std::abs(v.y); };
    const Xy along = scaled.to - scaled.from;
    const double height = cross(along, cell - scaled.from);
    const double beyond = std::abs(height) - (is_point ? 0 : size(along) / 2);
    const double error = 0x1p-48 * (size(scaled.from) + size(scaled.to) + 1) *
                         (size(along) + size(cell - scaled.from) + 1);
    if (beyond > error) return height > 0 ? 1 : -1;
    if (beyond < -error) return 0;

    const Curve edge = edge_from(edges_.data(), chain, corner);
    if (is_point) return side_of(edge, routes_.nodes.point(node));
    // Halves round upward, so the edge counts as if it lay (ε, ε²) farther on.
    const auto [a, b, c] = edge.line_coefficients();
    const int on_line = sgn(a.mpq()) != 0 ? -sgn(a.mpq()) : -sgn(b.mpq());
    int sides = 0;
    for (const Xy offset : {Xy{-1, -1}, Xy{1, -1}, Xy{1, 1}, Xy{-1, 1}}) {
      const int side = side_of(edge, grid_.point(2 * cell + offset));
      sides += side != 0 ? side : on_line;
    }
    return sides / 4;
  }

  /// An arc goes through each hot cell whose circumscribed disk it meets, and through the middles
  /// that are on it.
  void add_stops_of_arc(const Bow& scaled, Xy from, Xy to, std::vector<Index>& stops) const {
    constexpr double half_diagonal = 0.70711;
    const double error = 0x1p-46 * (norm(scaled.from) + norm(scaled.to));
    std::vector<std::pair<double, Index>> met;
    for (const Index node : cells_.near_arc(scaled, half_diagonal + error)) {
      const auto [cell, is_point] = nodes_[node];
      const double share = scaled.share_at(cell);
      if (cell != from && cell != to && share > 0 && share < 1 &&
          (!is_point || scaled.distance(cell) <= error)) {
        met.emplace_back(share, node);
      }
    }
    std::sort(met.begin(), met.end());
    for (const auto& [share, node] : met) stops.push_back(node);
  }

  const Short_edges& edges_;
  const Grid& grid_;
  const Routes& routes_;
  Grid_nodes nodes_;
  Point_cells cells_;
};

}  // namespace

Routes grid_routes(const Short_edges& edges, const Grid& grid) {
  Routes routes;
  const Grid_router router(edges, grid, routes);
  plan_visits(edges.data(), routes, [&](Index chain, Index corner, std::vector<Index>& stops) {
    router.add_stops(chain, corner, stops);
  });
  return routes;
}

}  // namespace oscula::detail
