// The algorithm of B. Galehouse's "Topologically Accurate Meshing Using Domain Subdivision
// Techniques" (2009), with the changes that docs/meshes.md explains.
#include <oscula/mesh.h>

#include "implicit/exponents.h"
#include "implicit/rescale.h"
#include "mesh/Crack_finder.h"
#include "mesh/Mesh_access.h"
#include "mesh/derivative.h"
#include "mesh/smoothing.h"

namespace oscula {
namespace detail::meshing {
namespace {

/// Keeps the numbers of boxes, cells and vertices within 32 bits.
constexpr std::size_t largest_budget = 250'000'000;
/// Each round of splitting for the tolerance makes the whole mesh again.
constexpr int max_rounds = 24;

/// Boxes are never far smaller than the largest coordinate, so if that is tiny or huge, the
/// function can be scaled to suit it.
template <std::size_t N>
Function rescaled_for(const Function& f, const Mesh_domain<N>& domain) {
  constexpr long ordinary = 32;
  std::array<long, 4> exponents{};
  for (std::size_t i = 0; i < N; ++i) {
    const long exponent =
        std::max(exponent_of(domain.min[i].mpq()), exponent_of(domain.max[i].mpq()));
    if (std::abs(exponent) > ordinary) exponents[i] = exponent;
  }
  return rescaled(f, exponents);
}

template <std::size_t N>
Problem<N> problem_of(const Function& f, const Mesh_domain<N>& domain,
                      const Mesh_options& options) {
  if (f.dimension() > static_cast<int>(N)) {
    throw Error(std::string("the function uses ") + "xyzw"[f.dimension() - 1] +
                ", but the mesh has " + std::to_string(N) + " dimensions");
  }
  if (!(options.epsilon >= 0 && options.epsilon < infinity)) {
    throw Error("epsilon must be finite, and not negative");
  }
  if (options.max_depth < 0 || options.max_depth > deepest_level) {
    throw Error("the depth limit must be from 0 to " + std::to_string(deepest_level));
  }
  if (options.max_boxes < 1 || options.max_boxes > largest_budget) {
    throw Error("the box limit must be from 1 to " + std::to_string(largest_budget));
  }
  const Grid<N> grid(domain, options.certified_slice);
  double epsilon = options.epsilon;
  if (epsilon > 0) {
    for (std::size_t i = 0; i < N; ++i) epsilon -= grid.rounding(i);
    epsilon /= slack;
    if (epsilon <= 0) throw Error("epsilon is below what doubles resolve in this box");
  }
  const bool is_negated = options.cutting == Cutting::positive_hull;
  const int max_depth = std::min(options.max_depth, grid.finest_level());
  const Function scaled = rescaled_for(f, domain);
  return {scaled,           partial_derivatives(scaled, N), grid, is_negated, epsilon, max_depth,
          options.max_boxes};
}

/// The boxes of the mesh that are not proved to be within the tolerance.
template <std::size_t N>
std::vector<Box_index> distant_boxes(const Problem<N>& problem, const Refinement<N>& refinement,
                                     const Link_mesh<N>& mesh) {
  Phase phase("checking distances", mesh.vertices.size() + mesh.boxes.size());
  std::vector<double> sizes(mesh.vertices.size());
  for_ranges(sizes.size(), 4 * box_grain, [&](std::size_t begin, std::size_t end) {
    Field<N> field(problem);
    for (std::size_t i = begin; i < end; ++i) {
      const std::optional<Range> value = field.value_at(mesh.point_of(i));
      sizes[i] = value ? abs(*value).high() : infinity;
    }
    phase.advance(end - begin);
  });
  return gather<Box_index>(mesh.boxes.size(), [&](std::size_t begin, std::size_t end, auto& found) {
    Field<N> field(problem);
    for (std::size_t i = begin; i < end; ++i) {
      const Box_index index = mesh.boxes[i];
      double size = refinement[index].doubt;
      for (std::size_t cell = mesh.first_cell[i]; cell < mesh.first_cell[i + 1]; ++cell) {
        for (const std::uint32_t vertex : mesh.cells[cell]) size = std::max(size, sizes[vertex]);
      }
      const Grid_box<N> box = refinement.tree()[index];
      const auto is_near = [&](Sharpen sharpen) {
        const Survey<N> survey = field.survey(box, sharpen);
        return survey.state == Box_state::regular &&
               is_within(problem.epsilon, field, box, survey, size);
      };
      if (!is_near(Sharpen::if_in_doubt) && !is_near(Sharpen::always)) found.push_back(index);
    }
    phase.advance(end - begin);
  });
}

/// The boxes in which the mesh has a border that is not on the domain's, or is no manifold.
template <std::size_t N>
std::vector<Box_index> cracked_boxes(const Link_mesh<N>& mesh) {
  std::vector<std::uint8_t> walls(mesh.vertices.size());
  for (std::size_t v = 0; v < walls.size(); ++v) {
    for (std::size_t i = 0; i < N; ++i) {
      const std::int64_t at = mesh.midpoints[v][i];
      walls[v] |= (at == 0 ? 1 : at == grid_size ? 2 : 0) << 2 * i;
    }
  }
  std::vector<Box_index> boxes;
  for (const std::uint32_t cell : Crack_finder<N>(mesh.cells, walls).cells_at_cracks()) {
    const auto next = std::upper_bound(mesh.first_cell.begin(), mesh.first_cell.end(), cell);
    boxes.push_back(mesh.boxes[next - mesh.first_cell.begin() - 1]);
  }
  std::sort(boxes.begin(), boxes.end());
  boxes.erase(std::unique(boxes.begin(), boxes.end()), boxes.end());
  return boxes;
}

template <std::size_t N>
Mesh_parts<N> in_domain(const Problem<N>& problem, const Box_tree<N>& tree, Link_mesh<N> mesh,
                        const std::vector<Box_index>& unresolved) {
  const Grid<N>& grid = problem.grid;
  Mesh_parts<N> parts;
  parts.vertices.resize(mesh.vertices.size());
  for_ranges(mesh.vertices.size(), default_grain, [&](std::size_t begin, std::size_t end) {
    const Default_arithmetic arithmetic;
    for (std::size_t v = begin; v < end; ++v) {
      const Vector<N> point = mesh.point_of(v);
      for (std::size_t i = 0; i < N; ++i) parts.vertices[v][i] = grid.coordinate(i, point[i]);
    }
  });
  parts.cells = std::move(mesh.cells);
  if (problem.is_negated) {
    for (auto& cell : parts.cells) std::swap(cell[0], cell[1]);
  }
  parts.unresolved.reserve(unresolved.size());
  for (const Box_index index : unresolved) {
    const Grid_box<N> box = tree[index];
    auto& [min, max] = parts.unresolved.emplace_back();
    for (std::size_t i = 0; i < N; ++i) {
      min[i] = grid.coordinate(i, box.low(i));
      max[i] = grid.coordinate(i, box.high(i));
    }
  }
  parts.number_of_boxes = tree.size();
  parts.is_certified = unresolved.empty();
  return parts;
}

template <std::size_t N>
Mesh_parts<N> solve(const Problem<N>& problem, bool smooth) {
  Refinement<N> refinement(problem, isolate_singularities(problem));
  for (int round = 1;; ++round) {
    Link_mesh<N> mesh = join_simplices(problem, refinement);
    if (smooth) Smoother<N>(problem, refinement, mesh).run();
    std::vector<Box_index> distant;
    if (problem.epsilon > 0) distant = distant_boxes(problem, refinement, mesh);

    const auto may_split = [&refinement](Box_index index) { return refinement.may_split(index); };
    if (round == max_rounds || std::none_of(distant.begin(), distant.end(), may_split)) {
      std::vector<Box_index> unresolved = refinement.leaves(Box_state::unresolved);
      unresolved.insert(unresolved.end(), distant.begin(), distant.end());
      if (unresolved.empty()) unresolved = cracked_boxes(mesh);
      return in_domain(problem, refinement.tree(), std::move(mesh), unresolved);
    }
    refinement.refine(distant);
  }
}

}  // namespace
}  // namespace detail::meshing

template <std::size_t N>
Mesh<N> make_mesh(const Function& f, const Mesh_domain<N>& domain, const Mesh_options& options,
                  const Build_options& build) {
  detail::Mesh_parts<N> parts;
  detail::with_options(build, [&] {
    const detail::Default_arithmetic arithmetic;
    const auto problem = detail::meshing::problem_of(f, domain, options);
    parts = detail::meshing::solve(problem, options.smooth || options.epsilon > 0);
  });
  parts.certified_slice = options.certified_slice;
  return detail::Mesh_access::mesh(std::move(parts));
}

template Mesh<2> make_mesh(const Function&, const Mesh_domain<2>&, const Mesh_options&,
                           const Build_options&);
template Mesh<3> make_mesh(const Function&, const Mesh_domain<3>&, const Mesh_options&,
                           const Build_options&);
template Mesh<4> make_mesh(const Function&, const Mesh_domain<4>&, const Mesh_options&,
                           const Build_options&);

}  // namespace oscula
