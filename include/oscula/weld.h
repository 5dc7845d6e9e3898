// Closes the small gaps and overlaps of noisy data.
//
//     oscula::Weld_report report;
//     parcels.geometries = oscula::weld(parcels.geometries, 0.01, &report);
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <oscula/Build_options.h>
#include <oscula/Geometries.h>

namespace oscula {

struct Weld_report {
  std::size_t moved_corners = 0;
  std::size_t added_corners = 0;  ///< Where an edge now goes through a corner that was near it.
  double farthest = 0;            ///< The longest move of a corner.
  std::size_t lost_slivers = 0;   ///< Rings and paths that collapsed.
  std::size_t mended = 0;         ///< Other features in which a sliver or a gap closed.
  /// The same for people; empty if nothing changed.
  std::vector<std::string> notes = {};
};

/// Joins corners that lie within `distance` of one another, and leads edges through the corners
/// that lie that near to them. Of two corners the earlier stays put, unless the later is at a
/// junction.
///
/// - No corner or edge moves farther than the distance, to nine digits.
/// - All polygons come out valid, and features that did not overlap still do not.
/// - Borders that ran within the distance of each other become one.
/// - Each feature keeps its position in the list, even if it collapses to nothing. Paths keep their
///   direction, arcs stay arcs, and corners keep their Z and M. Rays and lines are left alone.
///
/// A distance of 0 changes nothing. \throws Error for any other outside 1e-300 to 1e300.
Geometries weld(const Geometries& geometries, double distance, Weld_report* report = nullptr,
                const Build_options& options = {});

/// Welds several layers within themselves and to one another. A corner that is near an edge of an
/// earlier layer moves onto that edge, so the later layers snap to the earlier ones.
std::vector<Geometries> weld(const std::vector<Geometries>& layers, double distance,
                             Weld_report* report = nullptr, const Build_options& options = {});

}  // namespace oscula
