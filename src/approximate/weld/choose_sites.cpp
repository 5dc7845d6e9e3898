#include <oscula/detail/geometry/Access.h>

#include "approximate/weld/Sites.h"
#include "features/decimals.h"
#include "geometry/records.h"

namespace oscula::detail {
namespace {

class Site_chooser {
 public:
  Site_chooser(const Short_edges& edges, double distance)
      : edges_(edges),
        data_(edges.data()),
        distance_(distance),
        corners_(cells_of_corners(data_)),
        site_of_(data_.corners.size(), none),
        power_(data_.corners.size(), 0) {}

  void add_layer(Index_range chains) {
    const std::unordered_map<Index, Near_edge> earlier = find_earlier_edges(chains);
    const auto add_site = [&](Index corner) {
      const auto edge = earlier.find(corner);
      if (edge != earlier.end()) {
        add_foot(corner, edge->second);
        claim_corners();
      }
      if (site_of_[corner] != none) return;
      add_corner(corner);
      claim_corners();
    };
    std::vector<bool> is_seen(data_.corners.size(), false);
    for_each_free_corner(chains, [&](Index corner) {
      if (!is_seen[corner] && is_at_junction(corner, is_seen)) add_site(corner);
    });
    for_each_free_corner(chains, add_site);
  }

  Routes take() { return {sites_.take(), std::move(site_of_), {}, {}}; }

 private:
  struct Near_edge {
    Index chain;
    Index corner;
    double distance;
  };

  template <class Visit_corner>
  void for_each_free_corner(Index_range chains, const Visit_corner& visit) const {
    for (const Index chain : chains) {
      if (is_endless(data_, chain)) continue;
      for (const Index corner : data_.corners_of(chain)) {
        if (site_of_[corner] == none) visit(corner);
      }
    }
  }

  /// Whether three chains have a corner within half the distance. Marks all those as seen.
  bool is_at_junction(Index corner, std::vector<bool>& is_seen) {
    const Xy at = xy_of(data_.corners[corner]);
    near_.clear();
    corners_.search(at, at, distance_ / 2, [&](const Point_cells::Entry& entry) {
      is_seen[entry.name] = true;
      near_.push_back(entry.name);
    });
    if (near_.size() < 3) return false;
    const auto chain_of = [this](Index own) {
      return data_.corners_of(static_cast<Index>(
          std::partition_point(data_.chains.begin(), data_.chains.end(),
                               [own](const Chain_entry& chain) { return chain.end <= own; }) -
          data_.chains.begin()));
    };
    const auto [lowest, highest] = std::minmax_element(near_.begin(), near_.end());
    const Index_range others{chain_of(*lowest).last, chain_of(*highest).first};
    return std::any_of(near_.begin(), near_.end(),
                       [&](Index own) { return own >= others.first && own < others.last; });
  }

  /// By free corner of these chains, the nearest edge of those before them.
  std::unordered_map<Index, Near_edge> find_earlier_edges(Index_range chains) const {
    std::unordered_map<Index, Near_edge> nearest;
    if (chains.first == 0) return nearest;
    std::size_t count = 0;
    for_each_free_corner(chains, [&](Index /*corner*/) { ++count; });
    if (count == 0) return nearest;
    const Point_cells free(count, [&](const auto& add) {
      for_each_free_corner(chains, [&](Index i) { add({xy_of(data_.corners[i]), i}); });
    });
    for (Index chain = 0; chain < chains.first; ++chain) {
      if (is_endless(data_, chain)) continue;
      for (const Index corner : data_.edges_of(chain)) {
        const Bow edge = edges_.bow(chain, corner);
        const auto consider = [&](Index other) {
          const Near_edge near{chain, corner, edge.distance(xy_of(data_.corners[other]))};
          if (near.distance > widest_radius * distance_ + 0x1p-50 * norm(edge.from)) return;
          Near_edge& best = nearest.try_emplace(other, near).first->second;
          if (near.distance < best.distance) best = near;
        };
        if (edge.bulge != 0) {
          for (const Index other : free.near_arc(edge, widest_radius * distance_)) consider(other);
        } else if (site_of_[corner] != site_of_[data_.next(chain, corner)]) {
          free.search(edge.from, edge.to, widest_radius * distance_,
                      [&](const Point_cells::Entry& entry) { consider(entry.name); });
        }
      }
    }
    return nearest;
  }

  void add_exact(const mpq_class& x, const mpq_class& y) {
    const Coordinate first = sites_.coordinate(x);
    sites_.add_corner(first, sites_.coordinate(y));
  }

  void add_corner(Index corner) {
    const std::array<Coordinate, 2> at = sites_.adopt(data_, corner);
    if (at[0].places != Coordinate::of_curve) return sites_.add_corner(at[0], at[1]);
    const Point p = data_.point(corner);
    if (!p.is_rational()) return sites_.add_curve(Curve::point(p), at, {});
    add_exact(p.exact_x().a.mpq(), p.exact_y().a.mpq());
  }

  void add_foot(Index corner, const Near_edge& near) {
    const Point p = data_.point(corner);
    const Xy at = xy_of(data_.corners[corner]);
    const Curve edge = edge_from(data_, near.chain, near.corner);
    if (edge.is_linear()) {
      const Rational_xy foot =
          nearest_point(*Access::branch(edge).support,
                        p.is_rational() ? Rational_xy{p.exact_x().a.mpq(), p.exact_y().a.mpq()}
                                        : Rational_xy{at.x, at.y});
      return add_exact(foot.x, foot.y);
    }
    const Bow arc = edges_.bow(near.chain, near.corner);
    const Xy foot = arc.at(std::clamp(arc.share_at(at), 0.0, 1.0));
    sites_.add_corner(Coordinate::of(foot.x), Coordinate::of(foot.y));
  }

  /// The newest site takes the corners to which it is the nearest so far.
  void claim_corners() {
    sites_.end_chain(Chain_entry::Kind::point);
    const auto site = static_cast<Index>(sites_.data().corners.size() - 1);
    const Fine_xy centre(sites_.data(), site);
    const double squared_radius = squared_radius_of(site);
    corners_.search(centre.nearest, centre.nearest, widest_radius * distance_,
                    [&](const Point_cells::Entry& entry) {
                      const Xy offset = Fine_xy(data_, entry.name) - centre;
                      const Xy in_units{offset.x / distance_, offset.y / distance_};
                      const double power = dot(in_units, in_units) - squared_radius;
                      if (!(power < power_[entry.name])) return;
                      power_[entry.name] = power;
                      site_of_[entry.name] = site;
                    });
  }

  const Short_edges& edges_;
  const Geometry_data& data_;
  double distance_;
  Point_cells corners_;
  std::vector<Index> near_;
  Geometry_builder sites_;
  Buffer<Index> site_of_;  ///< By corner; `none` while it is free.
  Buffer<double> power_;   ///< By corner, with respect to its site.
};

}  // namespace

Fine_xy::Fine_xy(const Geometry_data& data, Index corner)
    : nearest(xy_of(data.corners[corner])),
      rest{residual(data.corners[corner].coordinate(0), data),
           residual(data.corners[corner].coordinate(1), data)} {}

Routes choose_sites(const Short_edges& edges, const std::vector<Index>& layer_ends,
                    double distance) {
  Site_chooser chooser(edges, distance);
  Index first = 0;
  for (const Index end : layer_ends) {
    const Index last = end == 0 ? 0 : edges.data().feature_ends[end - 1];
    chooser.add_layer({std::exchange(first, last), last});
  }
  return chooser.take();
}

}  // namespace oscula::detail
