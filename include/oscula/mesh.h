// Meshes with provably the topology of F = 0 within a box, in two, three and four dimensions.
//
//     const Mesh<3> mesh = make_mesh(Function("x^2 + y^2 + z^2 = 1"), Mesh_domain<3>(-2, 2));
//     if (mesh.is_certified()) use(to_surface_mesh<CGAL::Surface_mesh<Point_3>>(mesh));
//
// See docs/meshes.md for what is certified, and why.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <oscula/Build_options.h>
#include <oscula/Error.h>
#include <oscula/Shape.h>
#include <oscula/implicit/Function.h>

namespace oscula {
namespace detail {
struct Mesh_access;
}

/// The closed box to mesh in.
template <std::size_t N>
struct Mesh_domain {
  /// The same range on every axis.
  Mesh_domain(const Rational& low, const Rational& high) {
    min.fill(low);
    max.fill(high);
  }
  Mesh_domain(const std::array<Rational, N>& low, const std::array<Rational, N>& high)
      : min(low), max(high) {}

  std::array<Rational, N> min;
  std::array<Rational, N> max;
};

/// Which side of the mesh is convex in each part of a box. Both give the same topology.
enum class Cutting : std::uint8_t { negative_hull, positive_hull };

/// Where one coordinate has a given value.
struct Slice_plane {
  std::size_t axis;  ///< 0 to 3 for x, y, z and w.
  Rational value;
};

struct Mesh_options {
  /// If positive, a bound on the Hausdorff distance between mesh and surface. Implies `smooth`.
  double epsilon = 0;
  /// Moves the vertices toward the surface, as far as the certificate holds.
  bool smooth = false;
  Cutting cutting = Cutting::negative_hull;
  /// Also certifies the mesh's slice at this plane, which must pass through the domain's interior.
  std::optional<Slice_plane> certified_slice = {};

  /// Bounds time and memory. The mesh has at most eight times as many cells.
  std::size_t max_boxes = 4'000'000;
  /// How often the domain may be halved: 0 to 40.
  int max_depth = 40;
};

/// Segments in the plane, triangles in space, or tetrahedra in four dimensions.
///
/// The vertices p0, p1, ... of a cell are ordered so that det(n, p1 - p0, p2 - p0, ...) > 0 for its
/// normal n, which points from F < 0 to F > 0.
template <std::size_t N>
class Mesh {
  static_assert(2 <= N && N <= 4, "meshes have two to four dimensions");

 public:
  using Vertex = std::array<double, N>;
  using Cell = std::array<std::uint32_t, N>;
  struct Unresolved_box {
    Vertex min;
    Vertex max;
  };

  Mesh() = default;
  Mesh(const Mesh&) = default;
  Mesh(Mesh&&) noexcept = default;
  /// If memory runs out, this mesh stays as it was.
  Mesh& operator=(const Mesh& other) { return *this = Mesh(other); }
  Mesh& operator=(Mesh&&) noexcept = default;

  const std::vector<Vertex>& vertices() const { return vertices_; }
  const std::vector<Cell>& cells() const { return cells_; }

  /// Whether the mesh is proved to be isotopic to the surface within the domain, and as near to it
  /// as was asked.
  bool is_certified() const { return is_certified_; }
  /// Where the proof failed. The mesh may have holes there.
  const std::vector<Unresolved_box>& unresolved() const { return unresolved_; }
  /// The size of the tree behind the mesh, with the boxes that were split.
  std::size_t number_of_boxes() const { return number_of_boxes_; }

  // These two are computed on each call.
  std::size_t number_of_components() const;
  std::int64_t euler_characteristic() const;

 private:
  friend struct detail::Mesh_access;

  std::vector<Vertex> vertices_;
  std::vector<Cell> cells_;
  std::vector<Unresolved_box> unresolved_;
  std::size_t number_of_boxes_ = 0;
  bool is_certified_ = false;
  std::optional<Slice_plane> certified_slice_;
};

/// Meshes the points of the domain where `f` is zero. A singular point, a tangency with the domain
/// or a spent budget is no error: it leaves unresolved boxes.
/// \throws Error if the domain is empty or beyond doubles, if `f` has more than N variables, or if
/// an option is out of range.
template <std::size_t N>
Mesh<N> make_mesh(const Function& f, const Mesh_domain<N>& domain, const Mesh_options& options = {},
                  const Build_options& build = {});

/// Cuts a mesh of three or four dimensions, and drops the plane's axis. The slice is certified if
/// the mesh is, and was made with this plane as its `certified_slice`.
/// \throws Error if the mesh has no such axis.
template <std::size_t N>
Mesh<N - 1> slice(const Mesh<N>& mesh, const Slice_plane& plane);

/// One path for each component, labelled 0, 1, ...
Layer<std::size_t> to_layer(const Mesh<2>& mesh);

/// `Surface_mesh` is a `CGAL::Surface_mesh` with any point type. Vertices and faces keep their
/// numbers.
/// \throws Error if it cannot hold the mesh. That takes one that is not certified.
template <class Surface_mesh>
Surface_mesh to_surface_mesh(const Mesh<3>& mesh) {
  using Index = typename Surface_mesh::Vertex_index;
  Surface_mesh result;
  for (const auto& [x, y, z] : mesh.vertices()) result.add_vertex({x, y, z});
  for (const auto& [a, b, c] : mesh.cells()) {
    if (result.add_face(Index(a), Index(b), Index(c)) == Surface_mesh::null_face()) {
      throw Error("the mesh is not a manifold");
    }
  }
  return result;
}

}  // namespace oscula
