// The mesh within one box, from its pattern alone. The box is divided into convex *chambers*.
//
// A face of the box that smaller neighbours divide is a set of their faces. One without a divided
// edge is a cube. Any other, the box itself included, is a cone from its centre over its sides.
// Every box that shares a face divides it alike, so the chambers form a complex and leave no
// cracks.
#pragma once

#include <utility>

#include "mesh/Cuttings.h"
#include "mesh/Lattice.h"

namespace oscula::detail::meshing {

template <std::size_t N>
struct Pattern {
  Lattice_set<N> split_faces;
  Lattice_set<N> inner;  ///< Among the corners of its chambers.

  bool is_corner_of_chamber(const Lattice<N>& lattice, Lattice_point point) const {
    return lattice[point].dimension == 0 || (lattice[point].parts & split_faces).any();
  }
};

/// How far a vertex is along its link, from 0 at the inner end to `link_steps` at the outer. There
/// are as many steps as leave the determinants within 2^61, and the normals exact as doubles.
using Position = std::int32_t;
template <std::size_t N>
constexpr Position link_steps = N == 4 ? 1 << 13 : 1 << 18;
template <std::size_t N>
constexpr Position link_middle = link_steps<N> / 2;

/// From the inner end to the outer.
template <std::size_t N>
Vector<N> direction_of(const Lattice<N>& lattice, Link link) {
  return minus(lattice[link.outer].position, lattice[link.inner].position);
}

/// In lattice coordinates times `link_steps`.
template <std::size_t N>
Vector<N> point_on(const Lattice<N>& lattice, Link link, Position position) {
  return plus_times(plus_times({}, lattice[link.inner].position, link_steps<N>),
                    direction_of(lattice, link), position);
}

template <std::size_t N>
struct Chamber {
  std::array<Lattice_point, 1U << N> corners;  ///< In the order of `Hull_cutter`.
  unsigned size = 0;
  unsigned inner = 0;  ///< Bit i is for corner i.
};

/// One simplex of the mesh, in the order that makes its normal point outward.
template <std::size_t N>
struct Oriented_simplex {
  Simplex<N> links;
  Vector<N> normal;  ///< With the vertices at the midpoints.
};

template <std::size_t N>
class Box_cutter {
 public:
  explicit Box_cutter(const Cuttings<N>& cuttings) : cuttings_(cuttings) {}

  struct Result {
    std::vector<Oriented_simplex<N>> simplices;
    /// The chambers that are cut, each with the end of its run of simplices.
    std::vector<std::pair<Chamber<N>, std::size_t>> chambers;
  };

  /// The result lasts until the next call.
  const Result& cut(const Pattern<N>& pattern) {
    pattern_ = pattern;
    result_.simplices.clear();
    result_.chambers.clear();
    if (pattern.inner.any()) cut_over(Lattice<N>::centre);
    return result_;
  }

 private:
  /// Cuts the chambers that join those of a face to the apexes so far.
  void cut_over(Lattice_point point) {
    const auto& face = lattice_[point];
    if (pattern_.split_faces[point]) {
      for (unsigned part = 0; part < 1U << face.dimension; ++part) {
        cut_chamber(face, point - offset(face, ~part), 1);
      }
    } else if (!pattern_.is_corner_of_chamber(lattice_, point)) {
      cut_chamber(face, point - offset(face, ~0U), 2);
    } else {
      apexes_[N - face.dimension] = point;
      for (std::size_t i = 0; i < face.dimension; ++i) {
        cut_over(point - lattice_stride[face.axes[i]]);
        cut_over(point + lattice_stride[face.axes[i]]);
      }
    }
  }

  /// One step along each of the face's axes whose bit is set.
  static unsigned offset(const typename Lattice<N>::Face& face, unsigned bits) {
    unsigned result = 0;
    for (std::size_t i = 0; i < face.dimension; ++i) {
      result += (bits >> i & 1) * lattice_stride[face.axes[i]];
    }
    return result;
  }

  void cut_chamber(const typename Lattice<N>::Face& face, unsigned origin, unsigned side) {
    Chamber<N> chamber;
    const auto add = [&](Lattice_point corner) {
      chamber.inner |= unsigned{pattern_.inner[corner]} << chamber.size;
      chamber.corners[chamber.size++] = corner;
    };
    for (unsigned bits = 0; bits < 1U << face.dimension; ++bits) {
      add(origin + side * offset(face, bits));
    }
    for (std::size_t i = 0; i < N - face.dimension; ++i) add(apexes_[i]);
    if (chamber.inner == 0 || chamber.inner == (1U << chamber.size) - 1) return;

    for (Simplex<N> links : cuttings_.of(face.dimension, chamber.inner)) {
      for (Link& link : links) link = {chamber.corners[link.inner], chamber.corners[link.outer]};
      result_.simplices.push_back(oriented(links));
    }
    result_.chambers.emplace_back(chamber, result_.simplices.size());
  }

  Oriented_simplex<N> oriented(Simplex<N> links) const {
    std::array<Vector<N>, N> doubled;
    for (std::size_t i = 0; i < N; ++i) {
      doubled[i] =
          plus_times(lattice_[links[i].inner].position, lattice_[links[i].outer].position, 1);
    }
    const Vector<N> normal = normal_of(doubled);
    if (dot(normal, direction_of(lattice_, links[0])) > 0) return {links, normal};
    std::swap(links[0], links[1]);
    return {links, minus({}, normal)};
  }

  const Lattice<N>& lattice_ = Lattice<N>::get();
  const Cuttings<N>& cuttings_;
  Pattern<N> pattern_;
  std::array<Lattice_point, N> apexes_{};  ///< From the box's own centre down.
  Result result_;
};

}  // namespace oscula::detail::meshing
