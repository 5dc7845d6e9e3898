#include "approximate/rounding/to_doubles.h"

#include <oscula/detail/support/parallel.h>

#include "approximate/rounding/Feature_rounder.h"
#include "approximate/snapping/Routes.h"
#include "features/repair.h"
#include "support/progress.h"

namespace oscula::detail {
namespace {

/// By feature, how far its rings' chords may be from their arcs.
std::vector<double> chord_errors(const Geometry_data& data, const Curve_rounder& arcs) {
  std::vector<double> errors(data.size(), 0);
  for (Index feature = 0; feature < data.size(); ++feature) {
    for (const Index chain : data.chains_of(feature)) {
      for (const Index corner : data.corners_of(chain)) {
        if (!data.chains[chain].is_ring() || !starts_arc(data, corner)) continue;
        errors[feature] =
            std::max(errors[feature], arcs.chord_error(data.curves[data.corners[corner].curve]));
      }
    }
  }
  return errors;
}

/// Chords can have crossed something only where a corner is within their errors of an edge that
/// does not end there. Returns the pairs of features with such a place, and raises the doubt of
/// those that have one within themselves.
std::vector<Feature_pair> find_close_calls(const Geometry_data& rings,
                                           const std::vector<double>& errors,
                                           std::vector<Doubt>& doubts) {
  const Point_cells cells = cells_of_corners(rings);
  std::vector<Index> feature_of(rings.corners.size());
  for (Index feature = 0; feature < rings.size(); ++feature) {
    for (const Index corner : rings.corners_of_feature(feature)) feature_of[corner] = feature;
  }
  const double widest = *std::max_element(errors.begin(), errors.end());
  std::vector<std::vector<Index>> near(rings.size());
  const auto look_along = [&](Index feature, const Bow& edge) {
    cells.search(edge.from, edge.to, errors[feature] + widest, [&](const Point_cells::Entry& e) {
      const Index other = feature_of[e.name];
      const double error = errors[feature] + errors[other];
      if (error == 0 || e.at == edge.from || e.at == edge.to ||
          (!near[feature].empty() && near[feature].back() == other)) {
        return;
      }
      if (edge.distance(e.at) <= error + 0x1p-48 * (norm(edge.from) + norm(edge.to)))
        near[feature].push_back(other);
    });
  };
  for_each_index(
      rings.size(),
      [&](std::size_t feature) {
        for (const Index chain : rings.chains_of(feature)) {
          for (const Index corner : rings.corners_of(chain)) {
            look_along(feature, {xy_of(rings.corners[corner]),
                                 xy_of(rings.corners[rings.next(chain, corner)]), 0});
          }
        }
      },
      items_per_task(rings, rings.size()));

  std::vector<Feature_pair> pairs;
  for (Index feature = 0; feature < rings.size(); ++feature) {
    if (errors[feature] != 0) doubts[feature] = std::max(doubts[feature], Doubt::contacts);
    for (const Index other : near[feature]) {
      if (other == feature) {
        doubts[feature] = Doubt::anything;
      } else {
        pairs.emplace_back(std::minmax(feature, other));
      }
    }
  }
  std::sort(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

struct Rounded_features {
  std::vector<Rounded_shape> shapes;
  std::vector<std::uint8_t> is_mended;
};

/// Mending leaves straight polygons in doubles. Where arcs or chords cross, it makes new corners,
/// which are rounded in turn. Arcs may cross anew each time, so they get only a few `rounds`.
Rounded_features round_and_mend(const Geometry_data& data, const Curve_rounder& arcs, int rounds) {
  Phase phase("rounding", data.size());
  Detours detours(data);
  const Feature_rounder rounder(data, arcs, detours.stops);
  Rounded_features result{std::vector<Rounded_shape>(data.size()),
                          std::vector<std::uint8_t>(data.size(), 0)};
  for_ranges(data.size(), items_per_task(data, data.size()),
             [&](std::size_t begin, std::size_t end) {
               for (std::size_t i = begin; i < end; ++i)
                 result.shapes[i] = rounder.round(i, detours.doubts[i]);
               phase.advance(end - begin);
             });
  if (rounds <= 0 && has_arcs(data)) return result;

  const bool has_chords = arcs.makes_chords() && has_arcs(data);
  std::vector<Index> suspects;
  std::vector<Doubt> doubts;
  for (Index i = 0; i < data.size(); ++i) {
    if (!has_chords && detours.doubts[i] == Doubt::nothing) continue;
    suspects.push_back(i);
    doubts.push_back(detours.doubts[i]);
  }
  if (suspects.empty()) return result;
  Geometry_data rings = build_features(suspects.size(), 64, [&](Geometry_builder& out, Index i) {
    add_regions(result.shapes[suspects[i]], out);
  });
  std::vector<Feature_pair> pairs;
  if (has_chords) pairs = find_close_calls(rings, chord_errors(data, arcs), doubts);
  const Mended mended = mend(data, std::move(rings), doubts, pairs);
  if (std::count(mended.has_changed.begin(), mended.has_changed.end(), 1) == 0) return result;

  Rounded_features again = round_and_mend(mended.data, arcs, rounds - 1);
  for (std::size_t i = 0; i < suspects.size(); ++i) {
    if (mended.has_changed[i] == 0 && !has_chords) continue;
    result.shapes[suspects[i]].regions = std::move(again.shapes[i].regions);
    result.is_mended[suspects[i]] = mended.has_changed[i] | again.is_mended[i];
  }
  return result;
}

Losses count_losses(const Geometry_data& data, const Rounded_features& rounded) {
  Losses losses;
  for (Index i = 0; i < data.size(); ++i) {
    std::size_t rings = 0;
    for (const Rounded_region& region : rounded.shapes[i].regions) rings += region.size();
    losses.add_feature(count_rings(data, i), rings, rounded.is_mended[i] != 0);
    for (const Index chain : data.chains_of(i))
      losses.slivers += data.chains[chain].kind == Chain_entry::Kind::path ? 1 : 0;
    losses.slivers -= rounded.shapes[i].paths.size();
  }
  return losses;
}

}  // namespace

std::vector<Rounded_shape> to_doubles(const Geometries& geometries, std::optional<double> tolerance,
                                      Rounding_report& report) {
  constexpr int most_rounds = 3;
  const Geometries valid = with_valid_polygons(geometries);
  Curve_rounder arcs(tolerance);
  arcs.count_chords(data_of(valid).curves);
  const Geometries split = with_arcs_split_at_junctions(valid, arcs.makes_chords());
  Rounded_features rounded;
  // Chords are no part of the result, so its size limit is not theirs.
  with_options({0, SIZE_MAX}, [&] { rounded = round_and_mend(data_of(split), arcs, most_rounds); });
  const Losses losses = count_losses(data_of(split), rounded);
  report.flattened_arcs += arcs.flattened_arcs();
  report.lost_slivers += losses.slivers;
  report.mended += losses.mended;
  return std::move(rounded.shapes);
}

Geometries with_chords(const Geometries& geometries, double tolerance, Rounding_report& report) {
  const Geometry_data& data = data_of(geometries);
  if (!has_arcs(data)) return geometries;
  const std::vector<Rounded_shape> shapes = to_doubles(geometries, tolerance, report);
  Geometry_data result = build_features(data.size(), 64, [&](Geometry_builder& out, Index i) {
    add_regions(shapes[i], out);
    add_paths(shapes[i], out);
    for (const Index chain : data.chains_of(i)) {
      if (is_endless(data, chain) || data.chains[chain].kind == Chain_entry::Kind::point)
        out.copy_chain(data, chain);
    }
  });
  result.is_valid = true;
  return as_geometries(std::move(result));
}

}  // namespace oscula::detail
