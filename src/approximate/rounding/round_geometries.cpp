#include <oscula/detail/support/parallel.h>

#include "approximate/rounding/grid_routes.h"
#include "approximate/rounding/to_doubles.h"
#include "features/repair.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula::detail {
namespace {

std::string flattening_note(std::size_t arcs, double tolerance) {
  return "flattened " + counted(arcs, "arc") + " to a tolerance of " +
         to_text(tolerance, std::chars_format::general, 3);
}

bool is_on_grid(const Geometry_data& data, const Grid& grid) {
  bool holds = true;
  for_each_corner(data,
                  [&](Index corner) { holds = holds && grid.place_of(data, corner).is_in_middle; });
  return holds;
}

/// Straight edges need one round. Arcs that come to cross are mended, which makes corners for
/// another round. Returns nothing if a few rounds do not settle that.
std::optional<Geometries> try_to_snap(Geometries geometries, const Grid& grid, Route_tally& tally) {
  constexpr int most_rounds = 6;
  constexpr double reach_of_arcs = 1.5;
  Phase phase("snapping to the grid", 0);
  for (int round = 0; round < most_rounds; ++round) {
    const Short_edges edges(geometries);
    Routes routes = grid_routes(edges, grid);
    phase.advance();
    geometries =
        as_geometries(follow_routes(edges, std::move(routes), reach_of_arcs * grid.step(), tally));
    if (!has_arcs(edges.data()) || is_on_grid(data_of(geometries), grid)) return geometries;
  }
  return std::nullopt;
}

Geometries snap(const Geometries& geometries, const Grid& grid, Rounding_report& report) {
  const Geometries valid = with_valid_polygons(geometries);
  Route_tally tally;
  std::optional<Geometries> snapped = try_to_snap(valid, grid, tally);
  if (!snapped) {
    Rounding_report chords;
    snapped = try_to_snap(with_chords(valid, grid.step() / 2, chords), grid, tally = {});
    report.flattened_arcs += chords.flattened_arcs;
    report.notes.push_back(flattening_note(chords.flattened_arcs, grid.step() / 2) +
                           ", since arcs with their ends on the grid would cross");
  }
  const Geometry_data& result = data_of(snapped.value());
  const Losses losses = count_losses(data_of(valid), result, tally);
  report.lost_slivers += losses.slivers;
  report.mended += losses.mended;
  report.moved_corners += tally.moved_corners;
  report.added_corners += tally.added_corners;
  report.farthest = std::max(report.farthest, tally.farthest);
  if (const std::string moves = describe_moves(tally); !moves.empty())
    report.notes.push_back("the grid of " + to_text(grid.step()) + ' ' + moves);
  losses.add_notes("the grid", "", report.notes);
  std::size_t endless = 0;
  for (Index chain = 0; chain < result.chains.size(); ++chain)
    endless += is_endless(result, chain) ? 1 : 0;
  if (endless != 0)
    report.notes.push_back("left " + counted(endless, "unbounded curve") + " off the grid");
  return snapped.value();
}

}  // namespace

std::vector<Rounded_shape> round_geometries(const Geometries& geometries,
                                            const Rounding_options& options,
                                            Rounding_report& report) {
  if (options.tolerance && !(*options.tolerance > 0))
    throw Error("the tolerance must be above zero");
  Rounding_report own;
  Geometries exact = geometries;
  if (options.grid) {
    const Grid grid(*options.grid);
    if (options.tolerance) exact = with_chords(exact, *options.tolerance, own);
    exact = snap(exact, grid, report);
  }
  std::vector<Rounded_shape> shapes = to_doubles(exact, options.tolerance, own);
  report.flattened_arcs += own.flattened_arcs;
  report.lost_slivers += own.lost_slivers;
  report.mended += own.mended;
  if (options.tolerance && own.flattened_arcs != 0)
    report.notes.push_back(flattening_note(own.flattened_arcs, *options.tolerance));
  Losses{own.lost_slivers, own.mended}.add_notes("rounding", "; .oscula keeps all", report.notes);
  return shapes;
}

}  // namespace oscula::detail

oscula::Geometries oscula::snap_to_grid(const Geometries& geometries, const Rational& step,
                                        Rounding_report* report, const Build_options& options) {
  Geometries result;
  Rounding_report own;
  detail::with_options(options,
                       [&] { result = detail::snap(geometries, detail::Grid(step), own); });
  if (report != nullptr) *report = std::move(own);
  return result;
}
