// Slides the vertices along their links to the surface, and then back toward the midpoints wherever
// the certificate would not hold.
// At the midpoints it holds already.
#pragma once

#include "mesh/Link_mesh.h"
#include "mesh/Moved_check.h"

namespace oscula::detail::meshing {

/// Where a vertex would like to be. It retreats as if the ends of its link were at least some
/// *clearance* from the surface. Unlike a margin along the link, that keeps the directions among
/// the vertices around a corner.
template <std::size_t N>
struct Vertex_target {
  Crossing crossing;
  Position stride;  ///< Every position is a multiple of this power of two.
  int clearance;    ///< As a power of √2.

  Position position_at(int power) const {
    const double least = std::exp2(power / 2.0);
    const double before = std::max(least, crossing.rise * crossing.share);
    const double after = std::max(least, crossing.rise * (1 - crossing.share));
    const Position strides = link_steps<N> / stride;
    return stride *
           std::clamp<Position>(std::lround(strides * before / (before + after)), 1, strides - 1);
  }
};

template <std::size_t N>
class Smoother {
 public:
  Smoother(const Problem<N>& problem, const Refinement<N>& refinement, Link_mesh<N>& mesh)
      : problem_(problem), refinement_(refinement), mesh_(mesh), targets_(mesh.vertices.size()) {}

  void run() {
    move_to_surface();
    std::vector<std::uint8_t> has_moved(mesh_.vertices.size(), 1);
    for (;;) {
      const std::vector<Retreat> retreats = find_retreats(has_moved);
      if (retreats.empty()) return;
      std::fill(has_moved.begin(), has_moved.end(), 0);
      for (const auto& [vertex, clearance] : retreats) {
        Vertex_target<N>& target = targets_[vertex];
        target.clearance = std::max(target.clearance, clearance);
        mesh_.vertices[vertex].position = target.position_at(target.clearance);
        has_moved[vertex] = 1;
      }
    }
  }

 private:
  struct Retreat {
    std::uint32_t vertex;
    int clearance;
  };
  using Vertices = std::array<std::uint32_t, N>;

  /// The clearance avoids needles, and uses little of the tolerance. The stride lets doubles tell
  /// the vertices of the smallest boxes apart.
  Vertex_target<N> first_target(Field<N>& field, std::size_t vertex) const {
    const Grid<N>& grid = problem_.grid;
    const Vector<N> inner = mesh_.point_at(vertex, 0);
    const Vector<N> outer = mesh_.point_at(vertex, link_steps<N>);
    double length = 0;
    for (std::size_t i = 0; i < N; ++i) {
      length =
          std::max(length, std::abs(grid.coordinate(i, outer[i]) - grid.coordinate(i, inner[i])));
    }
    double clearance = length / 64;
    if (problem_.epsilon > 0) clearance = std::min(clearance, problem_.epsilon / 16);
    const int spare_levels = grid.finest_level() - mesh_.vertices[vertex].level;
    const auto stride = std::max<Position>(1, std::int64_t{link_middle<N>} >> spare_levels);
    return {field.crossing_between(inner, outer), stride, 2 * std::ilogb(clearance)};
  }

  void move_to_surface() {
    Phase phase("moving vertices", mesh_.vertices.size());
    for_ranges(mesh_.vertices.size(), 4 * box_grain, [&](std::size_t begin, std::size_t end) {
      Field<N> field(problem_);
      for (std::size_t i = begin; i < end; ++i) {
        targets_[i] = first_target(field, i);
        mesh_.vertices[i].position = targets_[i].position_at(targets_[i].clearance);
      }
      phase.advance(end - begin);
    });
  }

  std::vector<Retreat> find_retreats(const std::vector<std::uint8_t>& has_moved) const {
    Phase phase("checking moved vertices", mesh_.boxes.size());
    return gather<Retreat>(
        mesh_.boxes.size(), [&](std::size_t begin, std::size_t end, auto& found) {
          Field<N> field(problem_);
          Box_cutter<N> cutter(problem_.cuttings);
          for (std::size_t i = begin; i < end; ++i) {
            bool has_changed = false;
            for (std::size_t cell = mesh_.first_cell[i]; cell < mesh_.first_cell[i + 1]; ++cell) {
              for (const std::uint32_t vertex : mesh_.cells[cell])
                has_changed |= has_moved[vertex] != 0;
            }
            if (has_changed) check_box(field, cutter, i, found);
          }
          phase.advance(end - begin);
        });
  }

  void check_box(Field<N>& field, Box_cutter<N>& cutter, std::size_t number,
                 std::vector<Retreat>& retreats) const {
    const Box_index index = mesh_.boxes[number];
    const Moved_check<N> check(problem_.grid, field, refinement_.tree()[index]);
    const auto& cut = cutter.cut(refinement_[index].pattern);
    std::size_t simplex = 0;
    for (const auto& [chamber, end] : cut.chambers) {
      for (; simplex < end; ++simplex) {
        retreat(check, chamber, cut.simplices[simplex].links,
                mesh_.cells[mesh_.first_cell[number] + simplex], retreats);
      }
    }
  }

  /// Raises the least clearance among the vertices of a simplex until it passes.
  void retreat(const Moved_check<N>& check, const Chamber<N>& chamber, const Simplex<N>& links,
               const Vertices& vertices, std::vector<Retreat>& retreats) const {
    std::array<Position, N> positions;
    int clearance = std::numeric_limits<int>::max();
    for (std::size_t k = 0; k < N; ++k) {
      positions[k] = mesh_.vertices[vertices[k]].position;
      clearance = std::min(clearance, targets_[vertices[k]].clearance);
    }
    const auto is_middle = [](Position position) { return position == link_middle<N>; };
    while (!std::all_of(positions.begin(), positions.end(), is_middle) &&
           !check.passes(chamber, links, positions)) {
      for (const auto failed = positions; positions == failed;) {
        ++clearance;
        for (std::size_t k = 0; k < N; ++k) {
          const Vertex_target<N>& target = targets_[vertices[k]];
          positions[k] = target.position_at(std::max(clearance, target.clearance));
        }
      }
    }
    for (std::size_t k = 0; k < N; ++k) {
      if (positions[k] != mesh_.vertices[vertices[k]].position) {
        retreats.push_back({vertices[k], clearance});
      }
    }
  }

  const Problem<N>& problem_;
  const Refinement<N>& refinement_;
  Link_mesh<N>& mesh_;
  std::vector<Vertex_target<N>> targets_;
};

}  // namespace oscula::detail::meshing
