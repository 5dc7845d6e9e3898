// The 3^N points of a box whose coordinates are 0, 1 or 2, in units of half a side. Each is the
// centre of one face, from a corner up to the box itself, and also names that face.
#pragma once

#include <bitset>

#include "mesh/vectors.h"

namespace oscula::detail::meshing {

/// The coordinates of a lattice point, as digits in base 3.
using Lattice_point = std::uint8_t;

constexpr std::array<Lattice_point, 5> lattice_stride{1, 3, 9, 27, 81};

template <std::size_t N>
using Lattice_set = std::bitset<lattice_stride[N]>;

template <std::size_t N>
class Lattice {
 public:
  static constexpr Lattice_point size = lattice_stride[N];
  static constexpr Lattice_point centre = size / 2;

  struct Face {
    Vector<N> position;
    std::size_t dimension = 0;
    std::array<std::uint8_t, N> axes{};  ///< The first `dimension` are those along it, in order.
    Lattice_set<N> parts;                ///< Its own faces, itself included, but no corners.
  };

  static const Lattice& get() {
    static const Lattice lattice;
    return lattice;
  }

  const Face& operator[](Lattice_point point) const { return faces_[point]; }

 private:
  Lattice() {
    for (std::size_t point = 0; point < size; ++point) {
      Face& face = faces_[point];
      for (std::size_t axis = 0; axis < N; ++axis) {
        face.position[axis] = point / lattice_stride[axis] % 3;
        if (face.position[axis] == 1) face.axes[face.dimension++] = axis;
      }
    }
    for (Face& face : faces_) {
      for (std::size_t point = 0; point < size; ++point) {
        bool is_part = faces_[point].dimension > 0;
        for (std::size_t axis = 0; axis < N; ++axis) {
          const std::int64_t own = face.position[axis];
          is_part = is_part && (own == 1 || own == faces_[point].position[axis]);
        }
        face.parts[point] = is_part;
      }
    }
  }

  std::array<Face, size> faces_;
};

}  // namespace oscula::detail::meshing
