// Paths through a subdivision: each in its own direction, whatever it crosses or retraces.
#pragma once

#include <functional>
#include <vector>

#include "features/Feature_subdivision.h"

namespace oscula::detail {

/// One half-edge of a path.
struct Path_step {
  Index curve;
  Index halfedge;
  Index position;  ///< One more than that of the step before it on the same strand.
};

/// The steps of all paths of those shapes, path by path.
std::vector<Path_step> path_steps(Feature_subdivision& overlay, Index_range shapes);

/// Steps that follow one another.
using Stretch_of_path = std::vector<Path_step>;

/// Joins steps, which are in their order, except where `is_cut(before, after)`. The two ends of a
/// closed path join too, unless their Z or M differ.
std::vector<Stretch_of_path> join_steps(
    Feature_subdivision& overlay, const std::vector<Path_step>& steps,
    const std::function<bool(const Path_step&, const Path_step&)>& is_cut = {});

/// Adds a path to the open feature. It has corners only at its ends and where the input had them.
void write_path(Feature_subdivision& overlay, const Stretch_of_path& steps, Geometry_builder& out);

/// Adds the point where a vertex lies on a curve.
void write_point(Feature_subdivision& overlay, Index curve, Index vertex, Geometry_builder& out);

}  // namespace oscula::detail
