// The mesh on the grid, with each vertex at a position along its link.
#pragma once

#include "mesh/Refinement.h"

namespace oscula::detail::meshing {

template <std::size_t N>
struct Link_vertex {
  std::array<std::int8_t, N> direction;  ///< Of the link, in the lattice of a box at `level`.
  std::uint8_t level;
  Position position = link_middle<N>;
};

template <std::size_t N>
struct Link_mesh {
  Point_index<N> midpoints;  ///< Of the links, which they identify.
  std::vector<Link_vertex<N>> vertices;
  std::vector<std::array<std::uint32_t, N>> cells;  ///< Box by box, as `Box_cutter` lists them.
  std::vector<Box_index> boxes;
  std::vector<std::size_t> first_cell;  ///< Of each box, and one past the last.

  /// \pre The position falls on the grid.
  Vector<N> point_at(std::size_t vertex, Position position) const {
    const Link_vertex<N>& own = vertices[vertex];
    const double step = static_cast<double>((grid_size / 2) >> own.level) / link_steps<N>;
    const auto distance = static_cast<std::int64_t>(step * (position - link_middle<N>));
    Vector<N> point = midpoints[vertex];
    for (std::size_t i = 0; i < N; ++i) point[i] += own.direction[i] * distance;
    return point;
  }
  Vector<N> point_of(std::size_t vertex) const {
    return point_at(vertex, vertices[vertex].position);
  }
};

/// Numbers the vertices of a run of boxes, on its own.
template <std::size_t N>
class Vertex_numbering {
 public:
  Point_index<N> midpoints;
  std::vector<Link_vertex<N>> vertices;

  std::uint32_t number_of(const Lattice<N>& lattice, const Grid_box<N>& box, Link link) {
    const Vector<N> direction = direction_of(lattice, link);
    const std::uint32_t number = midpoints.insert(
        plus_times(box.at(lattice[link.inner].position), direction, box.half() / 2));
    if (number == vertices.size()) {
      Link_vertex<N>& vertex = vertices.emplace_back();
      std::copy(direction.begin(), direction.end(), vertex.direction.begin());
      vertex.level = box.level();
    }
    return number;
  }
};

/// Joins the simplices of all boxes, with the vertices at the midpoints.
template <std::size_t N>
Link_mesh<N> join_simplices(const Problem<N>& problem, Refinement<N>& refinement) {
  Link_mesh<N> mesh;
  mesh.boxes = refinement.choose_cut_boxes();
  mesh.first_cell.push_back(0);
  for (const Box_index index : mesh.boxes) {
    mesh.first_cell.push_back(mesh.first_cell.back() + refinement[index].simplices);
  }
  mesh.cells.resize(mesh.first_cell.back());

  Phase phase("cutting boxes", mesh.boxes.size());
  std::vector<Vertex_numbering<N>> runs((mesh.boxes.size() + box_grain - 1) / box_grain);
  for_ranges(mesh.boxes.size(), box_grain, [&](std::size_t begin, std::size_t end) {
    const Lattice<N>& lattice = Lattice<N>::get();
    Box_cutter<N> cutter(problem.cuttings);
    Vertex_numbering<N> run;
    std::size_t cell = mesh.first_cell[begin];
    for (std::size_t i = begin; i < end; ++i) {
      const Grid_box<N> box = refinement.tree()[mesh.boxes[i]];
      for (const Oriented_simplex<N>& simplex :
           cutter.cut(refinement[mesh.boxes[i]].pattern).simplices) {
        for (std::size_t k = 0; k < N; ++k) {
          mesh.cells[cell][k] = run.number_of(lattice, box, simplex.links[k]);
        }
        ++cell;
      }
    }
    runs[begin / box_grain] = std::move(run);
    phase.advance(end - begin);
  });

  std::vector<std::vector<std::uint32_t>> numbers(runs.size());
  for (std::size_t r = 0; r < runs.size(); ++r) {
    const Vertex_numbering<N> run = std::move(runs[r]);
    for (std::size_t i = 0; i < run.vertices.size(); ++i) {
      numbers[r].push_back(mesh.midpoints.insert(run.midpoints[i]));
      if (numbers[r].back() == mesh.vertices.size()) mesh.vertices.push_back(run.vertices[i]);
    }
  }
  for_ranges(mesh.boxes.size(), box_grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t cell = mesh.first_cell[begin]; cell < mesh.first_cell[end]; ++cell) {
      for (std::uint32_t& vertex : mesh.cells[cell]) vertex = numbers[begin / box_grain][vertex];
    }
  });
  return mesh;
}

}  // namespace oscula::detail::meshing
