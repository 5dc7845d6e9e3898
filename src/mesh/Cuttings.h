// The convex cutting of a chamber: the hull of its inner corners and of the midpoints of its links,
// which are the edges from an inner corner to an outer one. The mesh is that part of the hull's
// boundary which does not lie in the chamber's own.
//
// A chamber is a cube of k dimensions, its base, joined to N - k apexes. Hulls and midpoints
// commute with affine maps, so k and the signs decide the cutting.
#pragma once

#include <algorithm>
#include <atomic>
#include <deque>
#include <mutex>
#include <vector>

#include "mesh/vectors.h"

namespace oscula::detail::meshing {

/// By the numbers of its ends: as corners of a chamber, or as lattice points of a box.
struct Link {
  std::uint8_t inner;
  std::uint8_t outer;
};

/// A simplex of the mesh, with a vertex on each link.
template <std::size_t N>
using Simplex = std::array<Link, N>;

/// Computes one cutting. The base's corners come first, numbered in binary, and then the apexes.
template <std::size_t N>
class Hull_cutter {
 public:
  /// Bit i of `inner` is set if corner i is inner.
  Hull_cutter(std::size_t base_dimension, unsigned inner) : base_dimension_(base_dimension) {
    list_links(inner);
    list_chamber_facets();
    const std::size_t first_of_mesh = facets_.size();
    std::array<Vector<N>, N> chosen;
    find_mesh_facets(chosen, 0, 0, 0);
    Simplex<N> simplex{};
    for (std::size_t i = first_of_mesh; i < facets_.size(); ++i) pull(facets_[i], N, simplex);
  }

  const std::vector<Simplex<N>>& simplices() const { return simplices_; }

 private:
  /// A face of the hull, by the midpoints on it. A 4-cube has 32 edges.
  using Midpoints = std::uint32_t;

  static bool contains(Midpoints a, Midpoints b) { return (a & b) == b; }

  /// The base is {0, 1}^k, and each apex is the unit vector of a further axis.
  Vector<N> corner(unsigned number) const {
    Vector<N> result{};
    if (number >> base_dimension_ != 0) {
      result[base_dimension_ + number - (1U << base_dimension_)] = 1;
    } else {
      for (std::size_t i = 0; i < base_dimension_; ++i) result[i] = number >> i & 1;
    }
    return result;
  }

  /// Positions are doubled, to make the midpoints whole.
  void list_links(unsigned inner) {
    const unsigned base = 1U << base_dimension_;
    const unsigned corners = base + N - base_dimension_;
    for (std::uint8_t a = 0; a < corners; ++a) {
      const bool is_inner = (inner >> a & 1) != 0;
      if (is_inner) inner_corners_.push_back(plus_times({}, corner(a), 2));
      for (std::uint8_t b = a + 1; b < corners; ++b) {
        const bool is_edge = b >= base || __builtin_popcount(a ^ b) == 1;
        if (!is_edge || is_inner == ((inner >> b & 1) != 0)) continue;
        links_.push_back(is_inner ? Link{a, b} : Link{b, a});
        midpoints_.push_back(plus_times(corner(a), corner(b), 1));
      }
    }
  }

  Midpoints on_plane(const Vector<N>& normal, std::int64_t offset) const {
    Midpoints result = 0;
    for (std::size_t i = 0; i < midpoints_.size(); ++i) {
      if (dot(normal, midpoints_[i]) == offset) result |= Midpoints{1} << i;
    }
    return result;
  }

  void list_chamber_facets() {
    for (std::size_t axis = 0; axis < N; ++axis) {
      Vector<N> normal{};
      normal[axis] = 1;
      facets_.push_back(on_plane(normal, 0));
      if (axis >= base_dimension_) continue;
      std::fill(normal.begin() + base_dimension_, normal.end(), 1);
      facets_.push_back(on_plane(normal, 2));
    }
  }

  /// Tries the plane through each N midpoints. A facet that holds an inner corner is the chamber's.
  void find_mesh_facets(std::array<Vector<N>, N>& chosen, std::size_t count, std::size_t next,
                        Midpoints set) {
    if (count < N) {
      for (std::size_t i = next; i < midpoints_.size(); ++i) {
        chosen[count] = midpoints_[i];
        find_mesh_facets(chosen, count + 1, i + 1, set | Midpoints{1} << i);
      }
      return;
    }
    for (const Midpoints facet : facets_) {
      if (contains(facet, set)) return;
    }
    Vector<N> normal = normal_of(chosen);
    if (dot(normal, minus(inner_corners_[0], chosen[0])) > 0) normal = minus({}, normal);
    const std::int64_t offset = dot(normal, chosen[0]);
    for (const Vector<N>& point : midpoints_) {
      if (dot(normal, point) > offset) return;
    }
    for (const Vector<N>& point : inner_corners_) {
      if (dot(normal, point) >= offset) return;
    }
    facets_.push_back(on_plane(normal, offset));
  }

  /// Triangulates a face that needs `count` vertices, as cones from its first midpoint. Chambers
  /// agree on the order of the links that they share, and so on the triangulation of a shared face.
  void pull(Midpoints face, std::size_t count, Simplex<N>& simplex) {
    const int first = __builtin_ctz(face);
    simplex[count - 1] = links_[first];
    if (count == 1) {
      simplices_.push_back(simplex);
      return;
    }
    for (const Midpoints side : sides_of(face)) {
      if ((side >> first & 1) == 0) pull(side, count - 1, simplex);
    }
  }

  /// The largest among the proper intersections of a face with the facets.
  std::vector<Midpoints> sides_of(Midpoints face) const {
    std::vector<Midpoints> sides;
    for (const Midpoints facet : facets_) {
      const Midpoints side = face & facet;
      bool is_largest = side != face && side != 0;
      for (const Midpoints other : facets_) {
        const Midpoints rival = face & other;
        if (rival != face && rival != side && contains(rival, side)) is_largest = false;
      }
      if (is_largest && std::count(sides.begin(), sides.end(), side) == 0) sides.push_back(side);
    }
    return sides;
  }

  std::size_t base_dimension_;
  std::vector<Link> links_;
  std::vector<Vector<N>> midpoints_;
  std::vector<Vector<N>> inner_corners_;
  std::vector<Midpoints> facets_;
  std::vector<Simplex<N>> simplices_;
};

/// The cuttings by base dimension and sign pattern, each computed when it is first asked for. Any
/// number of threads may ask.
template <std::size_t N>
class Cuttings {
 public:
  /// \pre `base_dimension` is at least 1.
  const std::vector<Simplex<N>>& of(std::size_t base_dimension, unsigned inner) const {
    // The bit above those of the corners keeps the dimensions apart.
    const unsigned corners = (1U << base_dimension) + N - base_dimension;
    Entry& entry = entries_[1U << corners | inner];
    if (const auto* known = entry.load(std::memory_order_acquire)) return *known;
    const Hull_cutter<N> cutter(base_dimension, inner);
    const std::lock_guard lock(mutex_);
    entry.store(&store_.emplace_back(cutter.simplices()), std::memory_order_release);
    return store_.back();
  }

 private:
  using Entry = std::atomic<const std::vector<Simplex<N>>*>;

  mutable std::vector<Entry> entries_ = std::vector<Entry>(std::size_t{2} << (1U << N));
  mutable std::deque<std::vector<Simplex<N>>> store_;
  mutable std::mutex mutex_;
};

}  // namespace oscula::detail::meshing
