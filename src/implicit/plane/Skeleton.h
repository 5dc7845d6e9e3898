#pragma once

#include <optional>
#include <vector>

#include "implicit/plane/Budget.h"
#include "implicit/plane/seams.h"

namespace oscula::detail::plane {

/// A point where a curve enters or leaves a resolved leaf. A curve runs with its function's
/// negative side on the left.
struct Port {
  Index curve;
  bool is_entry;
  const Point* vertex;
  /// The rest is unset at a corner of the box.
  const Root* root = nullptr;
  int side = -1;
  Index beyond = none;  ///< The leaf on the other side.
};

/// The seams of a tree with all their roots: what both tracers start from.
class Skeleton {
 public:
  /// The leaves beside a seam that cannot be solved become unresolved.
  Skeleton(Box_tree& tree, const Equations& equations, const Precise& level, Budget& budget);

  const Box_tree& tree() const { return tree_; }
  const std::vector<Seam>& seams() const { return seams_; }
  /// Null if no curve comes near the seam.
  const Seam_roots* roots_of(const Seam& seam) const {
    return seam.roots == none ? nullptr : &roots_[seam.roots];
  }

  bool is_resolved(Index node) const {
    return node != none && tree_[node].state == Node::State::resolved;
  }
  /// Makes a leaf unresolved after all. What is known about its seams stays true.
  void withdraw(Index node);
  bool has_withdrawn() const { return has_withdrawn_; }

  /// The resolved leaves that a curve enters or touches.
  std::vector<Index> visited_leaves() const;

  /// The leaf's ports, by curve, and then in the order in which the curve passes them: each entry
  /// is followed by the exit of its arc.
  std::vector<Port> ports(Index node) const;
  /// Where a curve touches a corner of the box from outside, if it does so in this leaf.
  std::optional<Port> touched_corner(Index node) const;

  /// The arcs of a leaf are drawn as chords, which cross just if their ends alternate. But a chord
  /// along a side would overlap others, so it gets this bend. `ports` are all those of the leaf.
  std::optional<Point> bend(Index node, const std::vector<Port>& ports, const Port& entry,
                            const Port& exit) const;

 private:
  void solve_seams(const Precise& level, Budget& budget);
  void index_seams();
  /// With the corner's number. A leaf that has one has no other curve.
  std::optional<std::pair<Presence, int>> curve_at_corner(Index node) const;
  void order_ports(Index node, std::vector<Port>::iterator first,
                   std::vector<Port>::iterator last) const;

  Box_tree& tree_;
  const Equations& equations_;
  std::array<Point, 4> corners_;  ///< Of the box.
  std::vector<Seam> seams_;
  std::vector<Seam_roots> roots_;
  /// The seams with roots of each node, as `seams_of_[starts_[node]]` onwards.
  std::vector<Index> starts_;
  std::vector<Index> seams_of_;
  bool has_withdrawn_ = false;
};

}  // namespace oscula::detail::plane
