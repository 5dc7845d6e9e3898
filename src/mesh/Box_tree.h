// A 2^N-tree without pointers. A box is known by its centre on an integer grid, from which its
// parent, children and neighbours follow by arithmetic. Only the boxes that are split are hashed.
#pragma once

#include <optional>
#include <vector>

#include "mesh/Lattice.h"
#include "mesh/Point_index.h"

namespace oscula::detail::meshing {

/// The root box is [0, grid_size]^N. Its coordinates are exact as doubles.
constexpr std::int64_t grid_size = std::int64_t{1} << 52;
/// Leaves room on the grid for the midpoints of the smallest boxes' edges, and more.
constexpr int deepest_level = 40;

template <std::size_t N>
struct Grid_box {
  Vector<N> centre;

  static Grid_box root() {
    Grid_box box;
    box.centre.fill(grid_size / 2);
    return box;
  }

  std::int64_t half() const { return centre[0] & -centre[0]; }
  int level() const { return __builtin_ctzll(grid_size / 2) - __builtin_ctzll(centre[0]); }
  std::int64_t low(std::size_t axis) const { return centre[axis] - half(); }
  std::int64_t high(std::size_t axis) const { return centre[axis] + half(); }

  /// The grid point at a position of the box's lattice.
  Vector<N> at(const Vector<N>& position) const {
    Vector<N> result;
    for (std::size_t i = 0; i < N; ++i) result[i] = centre[i] + (position[i] - 1) * half();
    return result;
  }

  /// Bit i of `which` chooses the upper half of axis i.
  Grid_box child(unsigned which) const {
    Grid_box result = *this;
    for (std::size_t i = 0; i < N; ++i) result.centre[i] += (which >> i & 1) * half() - half() / 2;
    return result;
  }
  unsigned place_in_parent() const {
    unsigned which = 0;
    for (std::size_t i = 0; i < N; ++i) which |= unsigned{(centre[i] & 2 * half()) != 0} << i;
    return which;
  }
  Grid_box parent() const {
    Grid_box result;
    for (std::size_t i = 0; i < N; ++i) result.centre[i] = (centre[i] - half()) | 2 * half();
    return result;
  }

  /// The box of the same size opposite a face, unless that is outside the root.
  std::optional<Grid_box> across(const Vector<N>& face) const {
    Grid_box result;
    for (std::size_t i = 0; i < N; ++i) {
      result.centre[i] = centre[i] + (face[i] - 1) * 2 * half();
      if (result.centre[i] < 0 || result.centre[i] > grid_size) return std::nullopt;
    }
    return result;
  }
};

/// Boxes are numbered as they are made: the root is 0, and siblings are consecutive.
using Box_index = std::uint32_t;

/// Two boxes are *neighbours* if they share part of an edge, or more.
template <std::size_t N>
class Box_tree {
 public:
  static constexpr unsigned children = 1U << N;

  std::size_t size() const { return is_split_.size(); }
  bool is_split(Box_index index) const { return is_split_[index] != 0; }
  Box_index parent(Box_index index) const { return parents_[(index - 1) / children]; }

  Grid_box<N> operator[](Box_index index) const {
    if (index == 0) return Grid_box<N>::root();
    return Grid_box<N>{split_[(index - 1) / children]}.child((index - 1) % children);
  }

  /// Returns the first child. \pre It is a leaf above `deepest_level`.
  Box_index split(Box_index index) {
    split_.insert((*this)[index].centre);
    parents_.push_back(index);
    is_split_[index] = 1;
    is_split_.resize(size() + children);
    return size() - children;
  }

  /// The smallest box of the tree that contains this one.
  Box_index containing(Grid_box<N> box) const {
    for (; box.level() > 0; box = box.parent()) {
      if (const auto first = first_child(box.parent())) return *first + box.place_in_parent();
    }
    return 0;
  }

  /// Visits the leaves, no smaller than the box, that are its neighbours; some more than once.
  template <class Visit>
  void for_larger_neighbours(const Grid_box<N>& box, const Visit& visit) const {
    for_boxes_across(box, [&](Lattice_point, const Grid_box<N>& other) {
      const Box_index index = containing(other);
      if (!is_split(index)) visit(index);
    });
  }

  /// Visits the leaves that contain a point; some more than once.
  /// \pre It is a lattice point of a box.
  template <class Visit>
  void for_leaves_at(const Vector<N>& point, const Visit& visit) const {
    for (unsigned orthant = 0; orthant < children; ++orthant) {
      Grid_box<N> speck{point};
      bool is_inside = true;
      for (std::size_t i = 0; i < N; ++i) {
        speck.centre[i] += (orthant >> i & 1) != 0 ? 1 : -1;
        is_inside = is_inside && speck.centre[i] > 0 && speck.centre[i] < grid_size;
      }
      if (is_inside) visit(containing(speck));
    }
  }

  /// Visits the split neighbours of a box's own size, each with the face that it lies across.
  template <class Visit>
  void for_split_neighbours(const Grid_box<N>& box, const Visit& visit) const {
    for_boxes_across(box, [&](Lattice_point face, const Grid_box<N>& other) {
      if (first_child(other)) visit(face, other);
    });
  }

  /// Whether a child of such a neighbour that touches the face is split too.
  bool is_split_twice(Lattice_point face, const Grid_box<N>& neighbour) const {
    const Box_index first = containing(neighbour.child(0));
    for (unsigned which = 0; which < children; ++which) {
      if (is_split(first + which) && is_next_to(which, Lattice<N>::get()[face].position))
        return true;
    }
    return false;
  }

 private:
  std::optional<Box_index> first_child(const Grid_box<N>& box) const {
    const std::uint32_t number = split_.find(box.centre);
    if (number == Point_index<N>::none) return std::nullopt;
    return 1 + number * children;
  }

  /// Whether a child of the box across a face touches that face.
  static bool is_next_to(unsigned which, const Vector<N>& face) {
    for (std::size_t i = 0; i < N; ++i) {
      if (face[i] == 2 * (which >> i & 1)) return false;
    }
    return true;
  }

  template <class Visit>
  static void for_boxes_across(const Grid_box<N>& box, const Visit& visit) {
    const Lattice<N>& lattice = Lattice<N>::get();
    for (Lattice_point face = 0; face < Lattice<N>::size; ++face) {
      if (lattice[face].dimension == 0 || face == Lattice<N>::centre) continue;
      if (const auto other = box.across(lattice[face].position)) visit(face, *other);
    }
  }

  Point_index<N> split_;            ///< The centres of the split boxes.
  std::vector<Box_index> parents_;  ///< The same boxes by index.
  std::vector<std::uint8_t> is_split_{0};
};

}  // namespace oscula::detail::meshing
