// Welding and snap rounding both pick a set of nodes, move each corner to one of them, and lead
// each edge through those that it passes.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "approximate/snapping/Short_edges.h"

namespace oscula::detail {

/// A chain's call at a node.
struct Visit {
  Index node;
  Index corner;  ///< One that has moved there, or `none` if just an edge passes.
  Index edge;    ///< The corner at the start of the edge that leads on.
  /// Of the way on, with the corner of an arc whose circle it keeps if both nodes are on that.
  Index carrier = none;
  double bulge = 0;
};

struct Routes {
  Geometry_data nodes;    ///< Only its corners count.
  Buffer<Index> node_of;  ///< By corner.
  /// By chain. No two in a row are at one node, nor the first and last of a ring.
  std::vector<std::vector<Visit>> visits;
  /// Features that may cross themselves or others now, although they have no arcs.
  std::vector<Index> strays;

  Xy at(Index node) const { return xy_of(nodes.corners[node]); }
};

/// Fills in the visits. `add_stops(chain, corner, stops)` lists the nodes between the two of an
/// edge's ends, in order. It is called on all threads.
void plan_visits(const Geometry_data& data, Routes& routes,
                 const std::function<void(Index, Index, std::vector<Index>&)>& add_stops);

/// Sets the bulges of the visits, so that each piece stays within `reach` of its arc. Pieces
/// between the same two nodes become one if they are that near. Returns the chain of each piece
/// that has taken another's shape.
std::vector<Index> refit_arcs(const Short_edges& edges, Routes& routes, double reach);

struct Route_tally {
  std::size_t moved_corners = 0;
  std::size_t added_corners = 0;
  double farthest = 0;  ///< The longest move of a corner.
  std::size_t reshaped_edges = 0;
  std::size_t lost_paths = 0;
  /// By feature, whether its polygons had to be made anew.
  std::vector<std::uint8_t> is_mended;
};

/// The features along their routes, with valid polygons and no new overlaps. Adds to the tally.
/// \pre The polygons are valid, and straight edges that did not cross have routes that do not.
Geometry_data follow_routes(const Short_edges& edges, Routes routes, double reach,
                            Route_tally& tally);

/// What happened to polygons and paths.
struct Losses {
  std::size_t slivers = 0;  ///< Rings and paths that are gone.
  std::size_t mended = 0;   ///< Other features that were made anew.

  void add_feature(std::size_t rings_before, std::size_t rings_after, bool is_mended);
  /// The `cause` is a noun, such as "welding". The `advice` follows the note on slivers.
  void add_notes(const std::string& cause, const std::string& advice,
                 std::vector<std::string>& notes) const;
};

Losses count_losses(const Geometry_data& before, const Geometry_data& after,
                    const Route_tally& tally);

/// Such as "moved 2 corners by at most 0.01, and added 1 on edges"; empty if there is neither.
std::string describe_moves(const Route_tally& tally);

}  // namespace oscula::detail
