#include "approximate/snapping/Routes.h"

#include <oscula/detail/support/parallel.h>

#include "approximate/snapping/mend.h"
#include "support/text.h"

namespace oscula::detail {

void plan_visits(const Geometry_data& data, Routes& routes,
                 const std::function<void(Index, Index, std::vector<Index>&)>& add_stops) {
  const auto plan = [&](Index chain, std::vector<Index>& stops, std::vector<Visit>& visits) {
    const auto add = [&](const Visit& visit) {
      if (visits.empty() || visits.back().node != visit.node) return visits.push_back(visit);
      Visit& last = visits.back();
      last.edge = visit.edge;
      // A corner that is at the node has the first claim on its Z and M.
      if (last.corner == none ||
          (visit.corner != none && xy_of(data.corners[visit.corner]) == routes.at(visit.node))) {
        last.corner = visit.corner;
      }
    };
    visits.reserve(data.corners_of(chain).size());
    for (const Index corner : data.corners_of(chain)) {
      add({routes.node_of[corner], corner, corner});
      stops.clear();
      if (corner < data.edges_of(chain).last) add_stops(chain, corner, stops);
      for (const Index node : stops) add({node, none, corner});
    }
    if (data.chains[chain].is_ring() && visits.size() > 1 &&
        visits.back().node == visits.front().node) {
      visits.pop_back();
    }
  };
  routes.visits.resize(data.chains.size());
  for_ranges(data.chains.size(), 64, [&](std::size_t begin, std::size_t end) {
    std::vector<Index> stops;
    for (auto chain = static_cast<Index>(begin); chain < end; ++chain) {
      if (!is_endless(data, chain)) plan(chain, stops, routes.visits[chain]);
    }
  });
}

void Losses::add_feature(std::size_t rings_before, std::size_t rings_after, bool is_mended) {
  if (rings_after < rings_before) {
    slivers += rings_before - rings_after;
  } else if (is_mended) {
    ++mended;
  }
}

void Losses::add_notes(const std::string& cause, const std::string& advice,
                       std::vector<std::string>& notes) const {
  if (slivers != 0) notes.push_back("lost " + counted(slivers, "sliver") + " to " + cause + advice);
  if (mended != 0) {
    notes.push_back("mended " + counted(mended, "feature") + " in which " + cause +
                    " closed a sliver or a gap");
  }
}

Losses count_losses(const Geometry_data& before, const Geometry_data& after,
                    const Route_tally& tally) {
  Losses losses{tally.lost_paths};
  for (Index i = 0; i < before.size(); ++i)
    losses.add_feature(count_rings(before, i), count_rings(after, i), tally.is_mended[i] != 0);
  return losses;
}

std::string describe_moves(const Route_tally& tally) {
  std::vector<std::string> parts;
  if (tally.moved_corners != 0) {
    parts.push_back("moved " + counted(tally.moved_corners, "corner") + " by at most " +
                    to_text(tally.farthest, std::chars_format::general, 3));
  }
  if (tally.added_corners != 0)
    parts.push_back("added " + counted(tally.added_corners, "corner") + " to edges");
  return joined(parts, " and ");
}

}  // namespace oscula::detail
