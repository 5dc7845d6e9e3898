#pragma once

#include "mesh/Field.h"

namespace oscula::detail::meshing {

/// Tests the simplices of a regular box after their vertices have slid along their links.
///
/// Each must pass the normal check again, and every inner corner of its chamber must stay strictly
/// behind it. The inner part of the chamber, and of each of its faces, is then star-shaped around
/// those corners, so the mesh cannot cross itself.
template <std::size_t N>
class Moved_check {
 public:
  Moved_check(const Grid<N>& grid, Field<N>& field, const Grid_box<N>& box)
      : grid_(grid), field_(field), box_(box), whole_box_(grid, box, field.survey(box).gradient) {}

  bool passes(const Chamber<N>& chamber, const Simplex<N>& links,
              const std::array<Position, N>& positions) const {
    std::array<Vector<N>, N> points;
    for (std::size_t k = 0; k < N; ++k) points[k] = point_on(lattice_, links[k], positions[k]);
    const Vector<N> normal = normal_of(points);
    const std::int64_t offset = dot(normal, points[0]);
    for (unsigned k = 0; k < chamber.size; ++k) {
      const bool is_inner = (chamber.inner >> k & 1) != 0;
      if (is_inner &&
          dot(normal, lattice_[chamber.corners[k]].position) * link_steps<N> >= offset) {
        return false;
      }
    }
    if (whole_box_.passes(links, normal)) return true;
    const std::optional<Gradient<N>> gradient = gradient_on(points);
    return gradient && Normal_check<N>(grid_, box_, *gradient).passes(links, normal);
  }

 private:
  std::optional<Gradient<N>> gradient_on(const std::array<Vector<N>, N>& points) const {
    const double step = static_cast<double>(box_.half()) / link_steps<N>;
    Vector<N> low;
    Vector<N> high{};
    low.fill(grid_size);
    for (const Vector<N>& point : points) {
      for (std::size_t i = 0; i < N; ++i) {
        const std::int64_t at = box_.low(i) + static_cast<std::int64_t>(step * point[i]);
        low[i] = std::min(low[i], at);
        high[i] = std::max(high[i], at);
      }
    }
    return field_.gradient_between(low, high);
  }

  const Lattice<N>& lattice_ = Lattice<N>::get();
  const Grid<N>& grid_;
  Field<N>& field_;
  Grid_box<N> box_;
  Normal_check<N> whole_box_;
};

}  // namespace oscula::detail::meshing
