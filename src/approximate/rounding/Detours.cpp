#include "approximate/rounding/Detours.h"

#include <oscula/detail/support/parallel.h>

#include "approximate/snapping/corners.h"
#include "approximate/snapping/taut_path.h"

namespace oscula::detail {
namespace {

bool is_surely_in_doubles(const Corner& corner) {
  const auto is_double = [&](int axis) {
    return corner.places[axis] == Coordinate::binary ||
           (corner.places[axis] == 0 && std::abs(corner.digits[axis]) <= std::int64_t{1} << 53);
  };
  return is_double(0) && is_double(1) && std::abs(corner.x) <= 1e300 && std::abs(corner.y) <= 1e300;
}

/// Looks at a run of chains, on one thread.
class Detour_finder {
 public:
  Detour_finder(const Geometry_data& data, const Point_cells& cells) : data_(data), cells_(cells) {}

  void look_at(Index feature, Index chain) {
    const bool is_ring = data_.chains[chain].is_ring();
    const Index_range own = data_.corners_of_feature(feature);
    bool has_contact = false;
    for (const Index corner : data_.edges_of(chain)) {
      if (constexpr Index ahead = 12; corner + 2 * ahead < data_.corners.size()) {
        cells_.expect(xy_of(data_.corners[corner + ahead]),
                      xy_of(data_.corners[corner + 2 * ahead]));
      }
      const Xy from = xy_of(data_.corners[corner]);
      const Xy to =
          starts_arc(data_, corner) ? from : xy_of(data_.corners[data_.next(chain, corner)]);
      const auto visit = [&](const Point_cells::Entry& other) {
        if (other.at == from) {
          has_contact =
              has_contact || (other.name - own.first < own.size() && other.name != corner &&
                              !are_at_one_place(data_, corner, data_, other.name));
        } else if (other.at != to && is_between(from, to, other.at)) {
          obstacles_.push_back({other.at, 0, other.name});
        }
      };
      cells_.search(from, to, 0, visit, [&](Xy pile) {
        has_contact = has_contact || pile == from;
        return pile == from || pile == to;
      });
      if (!obstacles_.empty() && pass_obstacles(feature, chain, corner, {from, to, 0}))
        has_contact = true;
    }
    if (is_ring && has_contact) suspects.push_back(feature);
  }

  struct Found_stop {
    Detours::Stop stop;
    Index feature;
    /// If not, it was on the edge and still is. Then it matters only to a search for contacts.
    bool is_needed;
  };
  std::vector<Found_stop> stops;
  std::vector<Index> suspects;

 private:
  /// Returns whether the edge changes.
  bool pass_obstacles(Index feature, Index chain, Index corner, const Bow& rounded) {
    const Curve edge = edge_from(data_, chain, corner);
    bool is_as_it_was = true;
    for (Obstacle& obstacle : obstacles_) {
      obstacle.side = side_of(edge, data_.point(obstacle.name));
      is_as_it_was =
          is_as_it_was && obstacle.side == orientation(rounded.from, rounded.to, obstacle.at);
    }
    pull_taut(rounded.from, rounded.to, obstacles_);
    for (const Obstacle& touched : obstacles_)
      stops.push_back({{corner, touched.at}, feature, !is_as_it_was});
    obstacles_.clear();
    return !is_as_it_was;
  }

  const Geometry_data& data_;
  const Point_cells& cells_;
  std::vector<Obstacle> obstacles_;
};

}  // namespace

Detours::Detours(const Geometry_data& data) : doubts(data.size(), Doubt::nothing) {
  if (std::all_of(data.corners.begin(), data.corners.end(), is_surely_in_doubles)) return;
  const Point_cells cells = cells_of_corners(data);
  const std::size_t grain = items_per_task(data, data.chains.size());
  std::vector<Detour_finder> finders((data.chains.size() + grain - 1) / grain, {data, cells});
  for_ranges(data.chains.size(), grain, [&](std::size_t begin, std::size_t end) {
    auto feature = static_cast<Index>(
        std::upper_bound(data.feature_ends.begin(), data.feature_ends.end(), begin) -
        data.feature_ends.begin());
    for (auto chain = static_cast<Index>(begin); chain < end; ++chain) {
      while (data.feature_ends[feature] <= chain) ++feature;
      if (!is_endless(data, chain)) finders[begin / grain].look_at(feature, chain);
    }
  });
  for (const Detour_finder& finder : finders) {
    for (const Index feature : finder.suspects) doubts[feature] = Doubt::contacts;
  }
  for (const Detour_finder& finder : finders) {
    for (const auto& [stop, feature, is_needed] : finder.stops) {
      if (is_needed || doubts[feature] != Doubt::nothing) stops.push_back(stop);
    }
  }
}

}  // namespace oscula::detail
