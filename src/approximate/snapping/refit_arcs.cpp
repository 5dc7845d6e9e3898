#include <tuple>

#include <oscula/detail/geometry/Access.h>

#include "approximate/snapping/Routes.h"
#include "geometry/predicates.h"

namespace oscula::detail {
namespace {

/// The part of an edge from one visit to the next.
struct Leg {
  Index low;  ///< The lower of its two nodes.
  Index high;
  Index chain;
  Visit* start;

  double bulge_from_low() const { return start->node == low ? start->bulge : -start->bulge; }
};

/// An arc with the same bulge is at most as far from the old one as its ends are together. One that
/// spans the angle between its ends, as the old centre sees it, is at most as far as either is.
double refitted_bulge(const Bow& arc, Xy from, Xy to, bool is_whole, double reach) {
  if (is_whole && norm(from - arc.from) + norm(to - arc.to) <= reach) return arc.bulge;
  const double share = std::min(arc.share_at(to), 1.25) - std::max(arc.share_at(from), -0.25);
  return share > 0 ? std::tan(share * arc.sweep() / 4) : 0;
}

/// Between samples the distance can rise by far less than the margin.
bool runs_along(const Bow& shape, const Bow& old, double reach) {
  constexpr int samples = 32;
  for (int k = 1; k < samples; ++k) {
    if (!(old.distance(shape.at(static_cast<double>(k) / samples)) <= 0.99 * reach)) return false;
  }
  return true;
}

bool are_on_one_circle(const Geometry_data& data, Index a, Index b) {
  const auto support = [&](Index corner) -> const Support& {
    return *Access::branch(data.curves[data.corners[corner].curve]).support;
  };
  return a != none && b != none && same_support(support(a), support(b));
}

}  // namespace

std::vector<Index> refit_arcs(const Short_edges& edges, Routes& routes, double reach) {
  const Geometry_data& data = edges.data();
  std::vector<Index> reshaped;
  if (!has_arcs(data)) return reshaped;
  std::vector<Leg> legs;
  for (Index chain = 0; chain < data.chains.size(); ++chain) {
    std::vector<Visit>& visits = routes.visits[chain];
    for (std::size_t i = 0; i < visits.size() && visits.size() > 1; ++i) {
      if (i + 1 == visits.size() && !data.chains[chain].is_ring()) break;
      Visit& visit = visits[i];
      const Index end = visits[(i + 1) % visits.size()].node;
      legs.push_back({std::min(visit.node, end), std::max(visit.node, end), chain, &visit});
      const Bow arc = edges.bow(chain, visit.edge);
      if (arc.bulge == 0) continue;
      const bool is_whole = routes.node_of[visit.edge] == visit.node &&
                            routes.node_of[data.next(chain, visit.edge)] == end;
      visit.bulge = refitted_bulge(arc, routes.at(visit.node), routes.at(end), is_whole, reach);
      visit.carrier = visit.bulge != 0 ? visit.edge : none;
    }
  }

  std::stable_sort(legs.begin(), legs.end(), [](const Leg& a, const Leg& b) {
    return std::tie(a.low, a.high) < std::tie(b.low, b.high);
  });
  std::vector<Leg> models;  // The earlier shapes between the same nodes.
  for (const Leg& leg : legs) {
    if (!models.empty() && (models[0].low != leg.low || models[0].high != leg.high)) models.clear();
    const auto model = std::find_if(models.begin(), models.end(), [&](const Leg& other) {
      const Bow shape{routes.at(leg.low), routes.at(leg.high), other.bulge_from_low()};
      return shape.bulge == leg.bulge_from_low() ||
             runs_along(shape, edges.bow(leg.chain, leg.start->edge), reach);
    });
    if (model == models.end()) {
      models.push_back(leg);
      continue;
    }
    Visit& own = *leg.start;
    const Index carrier = model->start->carrier;
    const double bulge = own.node == leg.low ? model->bulge_from_low() : -model->bulge_from_low();
    if (own.carrier != carrier &&
        !(bulge * own.bulge > 0 && are_on_one_circle(data, own.carrier, carrier))) {
      reshaped.push_back(leg.chain);
    }
    own.carrier = carrier;
    own.bulge = bulge;
  }
  return reshaped;
}

}  // namespace oscula::detail
