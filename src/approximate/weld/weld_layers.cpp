#include <oscula/weld.h>

#include <numeric>

#include <oscula/detail/support/parallel.h>

#include "approximate/weld/Sites.h"
#include "features/repair.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula {
namespace {

using detail::Geometry_data;
using detail::Index;

Geometries one_after_another(const std::vector<Geometries>& layers) {
  if (layers.size() == 1) return detail::with_valid_polygons(layers.front());
  std::vector<Geometry_data> blocks;
  blocks.reserve(layers.size());
  for (const Geometries& layer : layers)
    blocks.push_back(detail::data_of(detail::with_valid_polygons(layer)));
  return as_geometries(concatenate(std::move(blocks)));
}

std::vector<Geometries> split_into_layers(const Geometries& all, const std::vector<Index>& ends) {
  if (ends.size() == 1) return {all};
  std::vector<Geometries> layers;
  Index first = 0;
  for (const Index end : ends) {
    std::vector<std::size_t> features(end - first);
    std::iota(features.begin(), features.end(), std::exchange(first, end));
    layers.push_back(all.select(features));
  }
  return layers;
}

Weld_report report_on(const Geometry_data& before, const Geometry_data& after,
                      const detail::Route_tally& tally) {
  const detail::Losses losses = count_losses(before, after, tally);
  Weld_report report{tally.moved_corners, tally.added_corners, tally.farthest, losses.slivers,
                     losses.mended};
  if (const std::string moves = describe_moves(tally); !moves.empty())
    report.notes.push_back("welding " + moves);
  if (tally.reshaped_edges != 0) {
    report.notes.push_back("welding laid " + detail::counted(tally.reshaped_edges, "edge") +
                           " on another with the same ends");
  }
  losses.add_notes("welding", "", report.notes);
  return report;
}

}  // namespace

std::vector<Geometries> weld(const std::vector<Geometries>& layers, double distance,
                             Weld_report* report, const Build_options& options) {
  if (distance != 0 && !(distance >= 1e-300 && distance <= 1e300))
    throw Error("the distance to weld must be 0, or from 1e-300 to 1e300");
  if (distance == 0 || layers.empty()) {
    if (report != nullptr) *report = {};
    return layers;
  }
  std::vector<Geometries> result;
  detail::with_options(options, [&] {
    std::vector<Index> ends;
    ends.reserve(layers.size());
    for (const Geometries& layer : layers)
      ends.push_back((ends.empty() ? 0 : ends.back()) + static_cast<Index>(layer.size()));
    const detail::Short_edges edges(one_after_another(layers));
    detail::Phase phase("welding", 3);
    detail::Routes routes = choose_sites(edges, ends, distance);
    phase.advance();
    route_through_sites(edges, routes, distance);
    close_seams(edges, routes, distance);
    phase.advance();
    detail::Route_tally tally;
    const Geometries all = as_geometries(follow_routes(edges, std::move(routes), distance, tally));
    result = split_into_layers(all, ends);
    if (report != nullptr) *report = report_on(edges.original(), detail::data_of(all), tally);
  });
  return result;
}

Geometries weld(const Geometries& geometries, double distance, Weld_report* report,
                const Build_options& options) {
  return weld(std::vector<Geometries>{geometries}, distance, report, options).front();
}

}  // namespace oscula
