// Cuts a mesh with a plane. Vertices on the plane count as below it, so the slice is the limit of
// those just above.
#include <oscula/mesh.h>

#include <algorithm>

#include "mesh/Mesh_access.h"
#include "mesh/Point_index.h"

namespace oscula {
namespace detail::meshing {
namespace {

template <std::size_t N>
std::array<double, N - 1> without(const std::array<double, N>& point, std::size_t axis) {
  std::array<double, N - 1> result;
  for (std::size_t i = 0; i < N - 1; ++i) result[i] = point[i < axis ? i : i + 1];
  return result;
}

template <std::size_t N>
class Slicer {
 public:
  Slicer(const Mesh<N>& mesh, std::size_t axis, double value)
      : mesh_(mesh), axis_(axis), value_(value) {}

  Mesh_parts<N - 1> run() && {
    for (const auto& cell : mesh_.cells()) cut(cell);
    for (const auto& [min, max] : mesh_.unresolved()) {
      if (min[axis_] <= value_ && value_ <= max[axis_]) {
        parts_.unresolved.push_back({without(min, axis_), without(max, axis_)});
      }
    }
    return std::move(parts_);
  }

 private:
  using Cell = typename Mesh<N>::Cell;
  /// By the places in the cell of its lower and upper ends.
  using Edge = std::pair<std::size_t, std::size_t>;

  double height(std::uint32_t vertex) const { return mesh_.vertices()[vertex][axis_]; }

  /// The cut is the product of the simplices below and above. Each staircase through that table is
  /// a simplex of it, and the order of the vertices' numbers makes neighbours agree.
  void cut(const Cell& cell) {
    const auto is_below = [this](std::uint32_t vertex) { return height(vertex) <= value_; };
    const auto below = static_cast<std::size_t>(std::count_if(cell.begin(), cell.end(), is_below));
    if (below == 0 || below == N) return;
    const auto rank = [&](std::size_t i) { return std::pair(!is_below(cell[i]), cell[i]); };
    std::array<std::size_t, N> order{};
    for (std::size_t i = 0; i < N; ++i) {
      std::size_t place = 0;
      for (std::size_t j = 0; j < N; ++j) place += rank(j) < rank(i);
      order[place] = i;
    }
    for (unsigned turns = 0; turns < 1U << (N - 2); ++turns) {
      if (static_cast<std::size_t>(__builtin_popcount(turns)) != below - 1) continue;
      std::array<Edge, N - 1> edges;
      std::size_t low = 0;
      std::size_t high = below;
      for (std::size_t k = 0; k < N - 1; ++k) {
        edges[k] = {order[low], order[high]};
        ++((turns >> k & 1) != 0 ? low : high);
      }
      add_simplex(cell, edges);
    }
  }

  void add_simplex(const Cell& cell, const std::array<Edge, N - 1>& edges) {
    std::array<Vector<2>, N - 1> keys;
    for (std::size_t k = 0; k < N - 1; ++k) {
      const std::uint32_t low = cell[edges[k].first];
      keys[k] = {low, height(low) == value_ ? low : cell[edges[k].second]};
      if (k > 0 && same(keys[k], keys[k - 1])) return;  // Collapsed onto a vertex on the plane.
    }
    auto& result = parts_.cells.emplace_back();
    for (std::size_t k = 0; k < N - 1; ++k) result[k] = vertex_on(keys[k]);
    if (!is_in_order(edges)) std::swap(result[0], result[1]);
  }

  /// Compares the cell's orientation with that of an upward edge followed by the simplex. It works
  /// in the cell's own coordinates, with the edges cut in the middle, so it is exact.
  bool is_in_order(const std::array<Edge, N - 1>& edges) const {
    const auto corner = [](std::size_t place) {
      Vector<N - 1> result{};
      if (place > 0) result[place - 1] = 1;
      return result;
    };
    std::array<Vector<N - 1>, N - 1> points;
    for (std::size_t k = 0; k < N - 1; ++k) {
      points[k] = plus_times(corner(edges[k].first), corner(edges[k].second), 1);
    }
    const Vector<N - 1> upward = minus(corner(edges[0].second), corner(edges[0].first));
    return (dot(normal_of(points), upward) > 0) == (axis_ % 2 == 1);
  }

  std::uint32_t vertex_on(const Vector<2>& edge) {
    const std::uint32_t number = edges_.insert(edge);
    if (number == parts_.vertices.size()) {
      auto point = mesh_.vertices()[edge[0]];
      if (edge[0] != edge[1]) {
        const auto& high = mesh_.vertices()[edge[1]];
        const double share = (value_ - point[axis_]) / (high[axis_] - point[axis_]);
        for (std::size_t i = 0; i < N; ++i) point[i] += share * (high[i] - point[i]);
      }
      parts_.vertices.push_back(without(point, axis_));
    }
    return number;
  }

  const Mesh<N>& mesh_;
  std::size_t axis_;
  double value_;
  Point_index<2> edges_;
  Mesh_parts<N - 1> parts_;
};

}  // namespace
}  // namespace detail::meshing

template <std::size_t N>
Mesh<N - 1> slice(const Mesh<N>& mesh, const Slice_plane& plane) {
  if (plane.axis >= N) throw Error("the slice's axis is beyond the mesh's dimension");
  auto parts = detail::meshing::Slicer<N>(mesh, plane.axis, plane.value.to_double()).run();
  parts.number_of_boxes = mesh.number_of_boxes();
  parts.is_certified = detail::Mesh_access::certifies(mesh, plane);
  return detail::Mesh_access::mesh(std::move(parts));
}

template Mesh<2> slice(const Mesh<3>&, const Slice_plane&);
template Mesh<3> slice(const Mesh<4>&, const Slice_plane&);

}  // namespace oscula
