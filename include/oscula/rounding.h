// From exact geometry to doubles, or to a grid, without harm to its topology.
//
//     const oscula::Flat_shapes flat = oscula::to_flat(oscula::difference(plate, holes));
//     for (std::size_t i = 0; i < flat.x.size(); ++i) cut(flat.x[i], flat.y[i], flat.bulge[i]);
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <oscula/Build_options.h>
#include <oscula/Geometries.h>

namespace oscula {

struct Rounding_options {
  /// If set, arcs become chords that stay this near and enclose the same area.
  std::optional<double> tolerance = {};
  /// If set, corners go to the multiples of this step first, as in `snap_to_grid`.
  std::optional<Rational> grid = {};
};

struct Rounding_report {
  std::size_t flattened_arcs = 0;
  std::size_t lost_slivers = 0;  ///< Rings and paths that collapsed.
  std::size_t mended = 0;        ///< Other features in which a sliver or a gap closed.
  /// All this for people; empty if there is nothing to say.
  std::vector<std::string> notes = {};

  // What a grid did.
  std::size_t moved_corners = 0;
  std::size_t added_corners = 0;  ///< Where an edge now goes through a corner that was near it.
  double farthest = 0;            ///< The longest move of a corner.
};

/// The nearest doubles, with one flat shape for each feature and a bulge for each corner.
///
/// - Polygons without arcs are valid by the OGC's rules. If they did not overlap they still do not,
///   and the borders that they shared still match. Features that overlap each keep their place.
/// - Corners stay, with their Z and M, unless they merge or belong to a sliver that collapses. An
///   edge gains a corner only where one would otherwise leave it, or get to its other side.
/// - Paths keep their order and direction, and are not cut where they cross.
/// - No arc has equal ends. One of 288 degrees or more comes in halves, and one that doubles cannot
///   tell from its chord is straight. Arcs that were tangent may cross by a last digit.
///
/// \throws Error for anything unbounded or beyond 1e300, and for an option that is not above zero.
Flat_shapes to_flat(const Geometries& geometries, const Rounding_options& rounding = {},
                    Rounding_report* report = nullptr, const Build_options& options = {});
Flat_shapes to_flat(const Shape& shape, const Rounding_options& rounding = {},
                    Rounding_report* report = nullptr, const Build_options& options = {});
template <class Label>
Flat_shapes to_flat(const Layer<Label>& layer, const Rounding_options& rounding = {},
                    Rounding_report* report = nullptr, const Build_options& options = {}) {
  return to_flat(Geometries(shapes_of(layer)), rounding, report, options);
}

/// Snap rounding: moves each corner to the nearest multiples of the step, halves upward, and leads
/// the edges that pass through its cell through it. What is on the grid already stays as it is.
///
/// All polygons come out valid, features that did not overlap still do not, and shared borders
/// still match. Arcs stay arcs with their ends on the grid; if they cannot without crossing, all
/// become chords, and the report says so. Rays and lines are left alone.
///
///     oscula::snap_to_grid(parcels, oscula::Rational::parse("0.001"));  // The double 0.001 is not
///     it.
///
/// \throws Error unless the step is above zero, and no finer than doubles are at every corner.
Geometries snap_to_grid(const Geometries& geometries, const Rational& step,
                        Rounding_report* report = nullptr, const Build_options& options = {});

}  // namespace oscula
