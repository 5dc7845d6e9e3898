#include <oscula/detail/geometry/Access.h>
#include <oscula/detail/support/parallel.h>

#include "approximate/snapping/Routes.h"
#include "approximate/snapping/mend.h"
#include "features/decimals.h"
#include "geometry/predicates.h"
#include "support/Partition.h"

namespace oscula::detail {
namespace {

class Route_follower {
 public:
  Route_follower(const Short_edges& edges, Routes routes, double reach)
      : edges_(edges),
        data_(edges.data()),
        routes_(std::move(routes)),
        reach_(reach),
        is_touched_(data_.chains.size(), 0) {}

  Geometry_data run(Route_tally& tally) {
    for (const Index chain : refit_arcs(edges_, routes_, reach_)) {
      is_touched_[chain] = 1;
      ++tally.reshaped_edges;
    }
    find_touched_chains(tally);
    std::vector<Doubt> doubts(data_.size(), Doubt::nothing);
    for (const Index feature : routes_.strays) doubts[feature] = Doubt::anything;
    std::vector<Index> suspects = routes_.strays;
    spread_through_irrational_nodes();
    Geometry_data after =
        build_features(data_.size(), 256, [&](Geometry_builder& builder, Index i) {
          for (const Index chain : data_.chains_of(i)) {
            if (is_touched_[chain] == 0) {
              builder.copy_chain(edges_.original(), chain);
              continue;
            }
            add_chain(builder, chain);
            if (data_.chains[chain].is_ring()) doubts[i] = std::max(doubts[i], Doubt::contacts);
          }
        });
    for (Index i = 0; i < data_.size() && !data_.curves.empty(); ++i) {
      if (!has_loose_edges(i)) continue;
      suspects.push_back(i);
      if (doubts[i] != Doubt::nothing) doubts[i] = Doubt::anything;
    }
    std::vector<Feature_pair> pairs = pairs_around(after, suspects);
    const auto is_as_it_was = [&](const Feature_pair& pair) {
      return doubts[pair.first] == Doubt::nothing && doubts[pair.second] == Doubt::nothing;
    };
    pairs.erase(std::remove_if(pairs.begin(), pairs.end(), is_as_it_was), pairs.end());

    Mended mended = mend(edges_.original(), std::move(after), doubts, pairs);
    tally.is_mended.resize(data_.size(), 0);
    for (Index i = 0; i < data_.size(); ++i) tally.is_mended[i] |= mended.has_changed[i];
    return std::move(mended.data);
  }

 private:
  bool is_irrational(Index node) const { return !routes_.nodes.corners[node].is_plain(); }
  bool is_lost_path(Index chain) const {
    return data_.chains[chain].kind == Chain_entry::Kind::path && routes_.visits[chain].size() < 2;
  }

  /// Whether a ring has edges for which the routes promise nothing.
  bool has_loose_edges(Index feature) const {
    for (const Index chain : data_.chains_of(feature)) {
      if (!data_.chains[chain].is_ring()) continue;
      const std::vector<Visit>& visits = routes_.visits[chain];
      if (has_arcs(data_, data_.corners_of(chain)) ||
          std::any_of(visits.begin(), visits.end(), [this](const Visit& visit) {
            return visit.bulge != 0 || is_irrational(visit.node);
          })) {
        return true;
      }
    }
    return false;
  }

  double length_of_move(Index corner) const {
    const auto along = [&](int axis) {
      const Coordinate from = data_.corners[corner].coordinate(axis);
      const Coordinate to = routes_.nodes.corners[routes_.node_of[corner]].coordinate(axis);
      return (to.nearest - from.nearest) + (residual(to, routes_.nodes) - residual(from, data_));
    };
    return norm({along(0), along(1)});
  }

  void find_touched_chains(Route_tally& tally) {
    for (Index chain = 0; chain < data_.chains.size(); ++chain) {
      if (is_endless(data_, chain)) continue;
      const std::size_t changes = tally.moved_corners + tally.added_corners;
      for (const Index corner : data_.corners_of(chain)) {
        if (are_at_one_place(data_, corner, routes_.nodes, routes_.node_of[corner])) continue;
        ++tally.moved_corners;
        tally.farthest = std::max(tally.farthest, length_of_move(corner));
      }
      for (const Visit& visit : routes_.visits[chain])
        tally.added_corners += visit.corner == none ? 1 : 0;
      tally.lost_paths += is_lost_path(chain) ? 1 : 0;
      if (changes != tally.moved_corners + tally.added_corners ||
          routes_.visits[chain].size() != data_.corners_of(chain).size()) {
        is_touched_[chain] = 1;
      }
    }
  }

  /// A new edge needs rational ends, so a chain that changes takes doubles for its irrational
  /// nodes. All chains that share those must follow.
  void spread_through_irrational_nodes() {
    if (routes_.nodes.curves.empty()) return;
    Partition joined(data_.chains.size());
    std::vector<Index> user(routes_.nodes.corners.size(), none);
    for (Index chain = 0; chain < data_.chains.size(); ++chain) {
      for (const Visit& visit : routes_.visits[chain]) {
        if (!is_irrational(visit.node)) continue;
        if (user[visit.node] != none) joined.unite(user[visit.node], chain);
        user[visit.node] = chain;
      }
    }
    for (Index chain = 0; chain < data_.chains.size(); ++chain)
      is_touched_[joined.leader(chain)] |= is_touched_[chain];
    for (Index chain = 0; chain < data_.chains.size(); ++chain)
      is_touched_[chain] = is_touched_[joined.leader(chain)];
  }

  Point point(Index node) const {
    const Xy at = routes_.at(node);
    return is_irrational(node) ? Point(at.x, at.y) : routes_.nodes.point(node);
  }

  Curve arc(const Visit& visit, Index end) const {
    const Point from = point(visit.node);
    const Point to = point(end);
    const Curve& old = data_.curves[data_.corners[visit.carrier].curve];
    const Support& circle = *Access::branch(old).support;
    if (side(Access::record(from), circle) == 0 && side(Access::record(to), circle) == 0) {
      Curve part =
          (old.is_clockwise() == (visit.bulge < 0) ? old : old.reversed()).trimmed(from, to);
      if (std::abs(part.approximate_sweep() - 4 * std::atan(visit.bulge)) < 1) return part;
    }
    return Curve::bulge(from, to, visit.bulge);
  }

  Ordinates ordinates(Index chain, const Visit& visit) const {
    if (visit.corner != none) return ordinates_of(data_, visit.corner);
    if (data_.z.empty() && data_.m.empty()) return {};
    return ordinates_along(data_, chain, visit.edge,
                           edges_.bow(chain, visit.edge).share_at(routes_.at(visit.node)));
  }

  void add_chain(Geometry_builder& builder, Index chain) const {
    if (is_lost_path(chain)) return;
    const std::vector<Visit>& visits = routes_.visits[chain];
    for (std::size_t i = 0; i < visits.size(); ++i) {
      const Visit& visit = visits[i];
      const Xy at = routes_.at(visit.node);
      const std::array<Coordinate, 2> xy =
          is_irrational(visit.node) ? std::array{Coordinate::of(at.x), Coordinate::of(at.y)}
                                    : builder.adopt(routes_.nodes, visit.node);
      const Index end = visits[(i + 1) % visits.size()].node;
      if (visit.bulge != 0 && at != routes_.at(end)) {
        builder.add_curve(arc(visit, end), xy, ordinates(chain, visit));
      } else {
        builder.add_corner(xy[0], xy[1], ordinates(chain, visit));
      }
    }
    builder.end_chain(data_.chains[chain].kind);
  }

  const Short_edges& edges_;
  const Geometry_data& data_;
  Routes routes_;
  double reach_;
  std::vector<std::uint8_t> is_touched_;  ///< By chain. The others are copied as they are.
};

}  // namespace

Geometry_data follow_routes(const Short_edges& edges, Routes routes, double reach,
                            Route_tally& tally) {
  return Route_follower(edges, std::move(routes), reach).run(tally);
}

}  // namespace oscula::detail
