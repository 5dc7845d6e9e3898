// The edges of a ring as the offset sees them. The offset lies on their right.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "approximate/offset/Record_maker.h"
#include "approximate/offset/estimates.h"
#include "approximate/offset/rationals.h"

namespace oscula::detail::offsetting {

/// One end of an edge.
struct Edge_end {
  const Point_record* vertex = nullptr;  ///< As the input has it.
  Xy normal = {0, 0};                    ///< Points to the right.
  /// A rational point of the edge: the vertex, or one next to it.
  Shared_point anchor = {};
  /// A rational unit vector next to `normal`.
  Shared_point unit = {};
  /// Where the moved edge ends: at first nowhere, and then as the corner decides.
  Shared_point moved = {};
};

struct Edge {
  enum class Kind : std::uint8_t {
    line,
    arc,
    hollow,  ///< A clockwise arc whose radius is at most the distance.
    inlet,   ///< Stands for lines that the pen cannot touch, as a hollow arc between their ends.
  };

  Edge_end start;
  Edge_end end;
  Kind kind = Kind::line;
  bool is_reversed = false;  ///< Whether it runs against its curve.
  bool follows_cap = false;  ///< Whether it starts at the end of a path.
  bool is_welded = false;    ///< Whether a moved end may be off the moved support.
  Branch branch = {nullptr, 1};
  double span = 0;  ///< The distance between its ends.
  double turn = 0;  ///< At its start: from -π to π, and positive where the corner is convex.

  Shared_support moved_support = {};
  struct Arc {
    Rational_circle moved;  ///< The radius of a hollow one is not positive.
    double moved_span;
    double sweep;
  };
  std::unique_ptr<Arc> arc = {};
};

/// Turns curves into edges with rational ends and rational radii.
class Edge_maker {
 public:
  Edge_maker(const Pen& pen, Record_maker& records) : pen_(pen), records_(records) {}

  /// Adds the edge along a segment or an arc, or two for an arc that is almost a whole turn. The
  /// curve must outlive them.
  void append(const Curve& curve, bool is_reversed, std::vector<Edge>& edges);
  /// Gives a line or an inlet its exact parts, which an arc has from the start.
  void complete(Edge& edge);
  /// The circle itself, or the nearest with a rational radius and short numbers.
  Rational_circle rational_circle(const Support& circle);

  /// Whether no line or circle has been changed so far.
  bool is_exact() const { return is_exact_; }

 private:
  void complete_line(Edge& edge);
  void complete_arc(Edge& edge, double sweep);
  int grid_of(const Edge& edge) const;

  const Pen& pen_;
  Record_maker& records_;
  bool is_exact_ = true;
};

/// Sets the `turn` of each edge of a ring.
void measure_turns(std::vector<Edge>& ring);

/// Replaces runs of lines that a round pen cannot touch by inlets, which leaves the offset as it
/// is. It keeps every vertex that is not strictly inside `inner`.
void close_inlets(std::vector<Edge>& ring, double reach, const Box& inner);

}  // namespace oscula::detail::offsetting
