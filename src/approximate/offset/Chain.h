#pragma once

#include <vector>

#include <oscula/Regular_shape.h>

namespace oscula::detail::offsetting {

/// Curves that follow one another, or one whole circle, or one point.
struct Chain {
  enum class Role : std::uint8_t { outer_ring, hole, closed_path, open_path };

  std::vector<Curve> curves;
  Role role;

  bool is_path() const { return role == Role::closed_path || role == Role::open_path; }
};

/// What an offset is taken of.
struct Chains {
  /// Regions are put in normal form, but paths are not cut where they cross.
  Chains(const Shape& shape, bool keeps_directions);
  Chains(const Regular_shape& shape, bool keeps_directions);

  std::vector<Chain> all;
  bool is_unbounded = false;

 private:
  void add_rings(const Regular_shape& shape);
  /// Joins the paths wherever exactly two ends meet; if directions are kept, only head to tail.
  void add_paths(const Shape& shape, bool keeps_directions);
};

}  // namespace oscula::detail::offsetting
