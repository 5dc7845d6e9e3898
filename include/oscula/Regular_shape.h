#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include <oscula/Shape.h>

namespace oscula {

/// A region whose interior is connected. It lies on the left of all its rings.
///
/// No ring crosses or touches itself, but rings may touch each other in points.
struct Region {
  /// Counterclockwise. For an unbounded region, its chains from infinity to infinity, one after
  /// another; so it is empty if the region surrounds all its rings.
  Ring outer;
  detail::List<Ring> holes;  ///< Clockwise.
  bool is_unbounded = false;

  /// The region as an operand. \throws Error if a ring is not closed.
  Shape shape() const;
};

namespace detail {

/// Where the rings and paths of a regular shape end in its list of curves. The points come last.
struct Outline_ends {
  struct Region {
    std::size_t ring_end;
    bool is_unbounded;
  };
  std::vector<Region> regions;
  std::vector<std::size_t> rings;
  std::vector<std::size_t> paths;
};

}  // namespace detail

/// A shape in normal form, as Booleans return it: regions with disjoint interiors, paths that lie
/// outside them, and points that lie on neither.
///
/// A vertex remains only where the curve changes, or where rings or paths meet. The curves lie on
/// the very lines and circles of the operands, so numbers never grow from one operation to the
/// next.
class Regular_shape : public Shape {
 public:
  /// The empty set.
  Regular_shape() = default;
  /// For Oscula's own use.
  Regular_shape(Shape shape, detail::Outline_ends ends)
      : Shape(std::move(shape)), ends_(std::move(ends)) {}

  bool is_empty() const { return ends_.regions.empty() && curves().empty(); }
  std::size_t number_of_regions() const { return ends_.regions.size(); }
  std::size_t number_of_holes() const { return ends_.rings.size() - ends_.regions.size(); }

  // Each call makes a new list: a std::vector whose elements are safe to take from the call itself,
  // as in `for (const Curve& curve : shape.regions()[0].outer)`.
  detail::List<Region> regions() const;
  /// Chains of curves, which end where they stop or branch.
  detail::List<std::vector<Curve>> paths() const;
  detail::List<Point> points() const;

 private:
  detail::Outline_ends ends_;
};

}  // namespace oscula
