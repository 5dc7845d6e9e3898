#pragma once

#include <optional>
#include <vector>

#include "implicit/plane/Budget.h"
#include "implicit/plane/links.h"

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

/// The links of a tree with all their roots: what both tracers start from.
class Skeleton {
 public:
  /// The leaves beside a link that cannot be solved become unresolved.
  Skeleton(Box_tree& tree, const Equations& equations, const Precise& level, Budget& budget);

  const Box_tree& tree() const { return tree_; }
  const std::vector<Link>& links() const { return links_; }
  /// Null if no curve comes near the link.
  const Link_roots* roots_of(const Link& link) const {
    return link.roots == none ? nullptr : &roots_[link.roots];
  }

  bool is_resolved(Index cell) const {
    return cell != none && tree_[cell].state == Cell::State::resolved;
  }
  /// Makes a leaf unresolved after all. What is known about its links stays true.
  void withdraw(Index cell);
  bool has_withdrawn() const { return has_withdrawn_; }

  /// The resolved leaves that a curve enters or touches.
  std::vector<Index> visited_leaves() const;

  /// The leaf's ports, by curve, and then in the order in which the curve passes them: each entry
  /// is followed by the exit of its arc.
  std::vector<Port> ports(Index cell) const;
  /// Where a curve touches a corner of the box from outside, if it does so in this leaf.
  std::optional<Port> touched_corner(Index cell) const;

  /// The arcs of a leaf are drawn as chords, which cross just if their ends alternate. But a chord
  /// along a side would overlap others, so it gets this bend. `ports` are all those of the leaf.
  std::optional<Point> bend(Index cell, const std::vector<Port>& ports, const Port& entry,
                            const Port& exit) const;

 private:
  void solve_links(const Precise& level, Budget& budget);
  void index_links();
  /// With the corner's number. A leaf that has one has no other curve.
  std::optional<std::pair<Presence, int>> curve_at_corner(Index cell) const;
  void order_ports(Index cell, std::vector<Port>::iterator first,
                   std::vector<Port>::iterator last) const;

  Box_tree& tree_;
  const Equations& equations_;
  std::array<Point, 4> corners_;  ///< Of the box.
  std::vector<Link> links_;
  std::vector<Link_roots> roots_;
  /// The links with roots of each cell, as `links_of_[starts_[cell]]` onwards.
  std::vector<Index> starts_;
  std::vector<Index> links_of_;
  bool has_withdrawn_ = false;
};

}  // namespace oscula::detail::plane
