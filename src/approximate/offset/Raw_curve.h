// The raw curve of a ring: its edges moved to the right, joined at the corners. The offset is where
// the raw curves of all rings together wind a positive number of times; docs/offsets.md says why.
#pragma once

#include <vector>

#include "approximate/offset/Edge.h"

namespace oscula::detail::offsetting {

/// How the moved edges are connected at a concave corner.
enum class Bridging : std::uint8_t {
  through_vertex,  ///< Always right.
  by_chord,        ///< Shorter, and right for a round pen that cannot cover the whole ring.
};

struct Ring_style {
  Bridging bridging;
  /// Whether two lines may end where they cross. That is right unless the ring lies within twice
  /// the distance of one point.
  bool may_trim;
};

/// Collects raw curves, in no particular order. They are reversed if the pen shrinks.
class Raw_curve {
 public:
  /// With a `side`, the pieces on that side of the input's curves are also kept apart.
  Raw_curve(const Pen& pen, Offset_options::Side side)
      : pen_(pen), side_(side), records_(pen), edges_(pen, records_) {}

  Edge_maker& edge_maker() { return edges_; }

  /// \pre The turns are measured.
  void add_ring(std::vector<Edge>& ring, Ring_style style);
  void add_circle(Branch branch, bool is_reversed);
  void add_point(const Point& p);

  /// Whether no line or circle has been changed.
  bool is_exact() const { return is_exact_ && edges_.is_exact(); }

  std::vector<Curve> curves;
  std::vector<Curve> side_curves;

 private:
  // In Raw_curve.cpp: the edges.
  void place_inlets(std::vector<Edge>& ring);
  void add_edge(const Edge& edge, bool is_beside_weld);
  void add_hollow(const Edge& edge, bool is_beside_weld);

  // In joins.cpp: the corners. Each sets where the two moved edges end.
  /// Whether they can end in one point, and so need nothing between them.
  bool share_end(Edge& before, Edge& after);
  bool meet_at_crossing(Edge& before, Edge& after);
  bool weld(Edge& before, Edge& after);
  void add_corner(Edge& before, Edge& after, Shared_support& circle);
  void add_bridge(const Edge& before, const Edge& after);
  void add_round_join(Edge& before, Edge& after, Shared_support& circle);
  void add_mitre(Edge& before, Edge& after);
  void cut_off(Edge& before, Edge& after, const Rational_xy& outward, const mpq_class& distance);
  void extend(Edge& edge, Edge_end& end, const Shared_point& corner, const Support& tangent);

  /// The anchor, moved along the unit vector.
  const Shared_point& plain_end(Edge_end& end);
  void add(Curve curve);
  /// These add nothing if the ends are equal.
  void add_segment(const Shared_point& from, const Shared_point& to);
  void add_along(const Support& line, const Shared_point& from, const Shared_point& to);
  void add_arc(Branch branch, const Shared_point& from, const Shared_point& to);
  void add_fitted_arc(const Shared_point& from, const Shared_point& to, const Rational_xy& centre,
                      int sense);
  void choose_side(bool is_reversed);

  const Pen& pen_;
  Offset_options::Side side_;
  Record_maker records_;
  Edge_maker edges_;
  Ring_style style_ = {Bridging::through_vertex, false};
  std::vector<Shared_support> circles_;  ///< Of the round joins, by the edge that follows.
  bool is_on_side_ = false;              ///< Whether what is added belongs in `side_curves`.
  bool is_exact_ = true;
};

}  // namespace oscula::detail::offsetting
