// The topology of a mesh.
#include <oscula/mesh.h>

#include <algorithm>
#include <atomic>
#include <numeric>

#include <oscula/detail/support/parallel.h>

#include "support/Partition.h"

namespace oscula {
namespace detail::meshing {

/// The cells in which each vertex is not the highest.
struct Stars {
  template <std::size_t N>
  explicit Stars(const Mesh<N>& mesh) : first(mesh.vertices().size() + 1) {
    const auto for_each_pair = [&mesh](const auto& visit) {
      for (std::size_t i = 0; i < mesh.cells().size(); ++i) {
        const auto& cell = mesh.cells()[i];
        const std::uint32_t highest = *std::max_element(cell.begin(), cell.end());
        for (const std::uint32_t vertex : cell) {
          if (vertex != highest) visit(vertex, i);
        }
      }
    };
    for_each_pair([this](std::uint32_t vertex, std::size_t) { ++first[vertex]; });
    std::partial_sum(first.begin(), first.end(), first.begin());
    cells.resize(first.back());
    for_each_pair([this](std::uint32_t vertex, std::size_t i) { cells[--first[vertex]] = i; });
  }

  std::vector<std::size_t> first;
  std::vector<std::uint32_t> cells;
};

}  // namespace detail::meshing

namespace {

template <std::size_t N>
detail::Partition components_of(const Mesh<N>& mesh) {
  detail::Partition components(mesh.vertices().size());
  for (const auto& cell : mesh.cells()) {
    for (std::size_t k = 1; k < N; ++k) components.unite(cell[0], cell[k]);
  }
  return components;
}

std::int64_t count_distinct(std::vector<std::uint64_t>& keys) {
  std::sort(keys.begin(), keys.end());
  const std::int64_t count = std::unique(keys.begin(), keys.end()) - keys.begin();
  keys.clear();
  return count;
}

}  // namespace

template <std::size_t N>
std::size_t Mesh<N>::number_of_components() const {
  detail::Partition components = components_of(*this);
  std::size_t count = 0;
  for (std::uint32_t i = 0; i < vertices_.size(); ++i) count += components.leader(i) == i;
  return count;
}

/// Each edge and triangle is counted at its lowest vertex.
template <std::size_t N>
std::int64_t Mesh<N>::euler_characteristic() const {
  const detail::meshing::Stars stars(*this);
  std::atomic<std::int64_t> total(vertices_.size() - (N == 4 ? cells_.size() : 0));
  detail::for_ranges(vertices_.size(), 1024, [&](std::size_t begin, std::size_t end) {
    std::vector<std::uint64_t> edges;
    std::vector<std::uint64_t> triangles;
    std::int64_t sum = 0;
    for (std::size_t vertex = begin; vertex < end; ++vertex) {
      for (std::size_t i = stars.first[vertex]; i < stars.first[vertex + 1]; ++i) {
        const Cell& cell = cells_[stars.cells[i]];
        for (const std::uint64_t second : cell) {
          if (second <= vertex) continue;
          edges.push_back(second);
          for (const std::uint64_t third : cell) {
            if (third > second) triangles.push_back(second << 32 | third);
          }
        }
      }
      sum += count_distinct(triangles) - count_distinct(edges);
    }
    total += sum;
  });
  return total;
}

template class Mesh<2>;
template class Mesh<3>;
template class Mesh<4>;

Layer<std::size_t> to_layer(const Mesh<2>& mesh) {
  detail::Partition components = components_of(mesh);
  std::vector<Point> points;
  points.reserve(mesh.vertices().size());
  std::vector<std::size_t> label(mesh.vertices().size());
  std::size_t count = 0;
  for (const auto& [x, y] : mesh.vertices()) {
    const std::uint32_t leader = components.leader(points.size());
    label[points.size()] = leader == points.size() ? count++ : label[leader];
    points.emplace_back(x, y);
  }
  std::vector<std::vector<Curve>> paths(count);
  for (const auto& [source, target] : mesh.cells()) {
    paths[label[source]].push_back(Curve::segment(points[source], points[target]));
  }
  Layer<std::size_t> layer;
  for (auto& path : paths) layer.push_back({Shape::path(std::move(path)), layer.size()});
  return layer;
}

}  // namespace oscula
