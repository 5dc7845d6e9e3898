#pragma once

#include <utility>

#include <oscula/mesh.h>

namespace oscula::detail {

template <std::size_t N>
struct Mesh_parts {
  std::vector<typename Mesh<N>::Vertex> vertices;
  std::vector<typename Mesh<N>::Cell> cells;
  std::vector<typename Mesh<N>::Unresolved_box> unresolved;
  std::size_t number_of_boxes = 0;
  bool is_certified = false;
  std::optional<Slice_plane> certified_slice;
};

struct Mesh_access {
  template <std::size_t N>
  static Mesh<N> mesh(Mesh_parts<N> parts) {
    Mesh<N> result;
    result.vertices_ = std::move(parts.vertices);
    result.cells_ = std::move(parts.cells);
    result.unresolved_ = std::move(parts.unresolved);
    result.number_of_boxes_ = parts.number_of_boxes;
    result.is_certified_ = parts.is_certified;
    result.certified_slice_ = std::move(parts.certified_slice);
    return result;
  }

  template <std::size_t N>
  static bool certifies(const Mesh<N>& mesh, const Slice_plane& plane) {
    const std::optional<Slice_plane>& own = mesh.certified_slice_;
    return mesh.is_certified_ && own && own->axis == plane.axis && own->value == plane.value;
  }
};

}  // namespace oscula::detail
