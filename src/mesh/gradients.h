// The gradient as the walls modify it, and the normal check.
//
// On a wall, the direction of steepest ascent is the gradient without the components that point
// through that wall. The reverse of the steepest descent drops those that point away from it. Every
// test is made for both. Unlike one that drops either kind, this lets the surface cut across the
// domain's edges and corners.
#pragma once

#include <algorithm>
#include <cmath>

#include "mesh/Box_cutter.h"
#include "mesh/Grid.h"

namespace oscula::detail::meshing {

template <std::size_t N>
using Gradient = std::array<Range, N>;

/// Encloses the steepest ascent, both on the walls and off them.
template <std::size_t N>
Gradient<N> modified(Gradient<N> gradient, Blocked blocked) {
  for (std::size_t i = 0; i < N; ++i) {
    if ((blocked.up >> i & 1) != 0)
      gradient[i] = {std::min(gradient[i].low(), 0.0), gradient[i].high()};
    if ((blocked.down >> i & 1) != 0)
      gradient[i] = {gradient[i].low(), std::max(gradient[i].high(), 0.0)};
  }
  return gradient;
}

/// Whether the function can both rise and fall from every point, without passing a wall.
template <std::size_t N>
bool has_no_singularity(const Gradient<N>& gradient, Blocked blocked) {
  const auto excludes_zero = [](const Gradient<N>& g) {
    return std::any_of(g.begin(), g.end(), [](const Range& r) { return !r.has_zero(); });
  };
  return excludes_zero(modified(gradient, blocked)) &&
         excludes_zero(modified(gradient, blocked.reversed()));
}

/// A lower bound on the length of the gradient.
template <std::size_t N>
double least_length(const Gradient<N>& gradient) {
  double largest = 0;
  for (const Range& range : gradient) largest = std::max(largest, abs(range).low());
  if (largest < 0x1p-1000) return 0;
  double square = 0;
  for (const Range& range : gradient) {
    const double share = abs(range).low() / largest;
    square += share * share;
  }
  return std::sqrt(square) * largest / slack;
}

/// Tests that the simplices in one box face the way in which the function rises.
///
/// Galehouse asks for g·n > 0, for the gradient g and the normal n. The proof needs only some flow
/// that raises the function and crosses the mesh outward, so it may lean toward the links, which
/// always cross it. With the direction d of each link in turn, and t⁻ = max(-t, 0), that works if
///
///     (g·n)⁻ (g·d)⁻ < |g|² d·n.
///
/// As boxes shrink, (g·d)⁻ vanishes. So the test ends up passing in chambers of every shape, and a
/// change of size forces no further splits.
template <std::size_t N>
class Normal_check {
 public:
  /// \pre The box is regular, and the gradient finite and valid on the simplices to be tested.
  Normal_check(const Grid<N>& grid, const Grid_box<N>& box, Gradient<N> gradient)
      : walls_(grid.walls_of(box)) {
    normalise(gradient);
    for (std::size_t i = 0; i < N; ++i) gradient_[i] = gradient[i] * grid.stretch(i, box);
    normalise(gradient_);
  }

  /// \pre Each link has a positive product with the normal.
  bool passes(const Simplex<N>& links, const Vector<N>& normal) const {
    if (!walls_.blocked().any() && deficit(gradient_, normal) < 0) return true;
    return std::all_of(links.begin(), links.end(), [&](Link link) {
      const Vector<N> direction = direction_of(lattice_, link);
      const Blocked blocked = blocked_on(link);
      return holds(modified(gradient_, blocked), normal, direction, 0) &&
             (!blocked.any() ||
              holds(modified(gradient_, blocked.reversed()), normal, direction, 0));
    });
  }

 private:
  /// The test is homogeneous. This keeps its products far from overflow and underflow.
  static void normalise(Gradient<N>& gradient) {
    double largest = 0x1p-1000;
    for (const Range& range : gradient) largest = std::max(largest, abs(range).high());
    const double factor = 1 / largest;
    for (Range& range : gradient) range = range * Range{factor, factor};
  }

  /// Only the walls that hold the whole link: a point of the mesh on a wall is a mean of vertices
  /// on such links.
  Blocked blocked_on(Link link) const {
    unsigned on_low = 0;
    unsigned on_high = 0;
    for (std::size_t i = 0; i < N; ++i) {
      const std::int64_t sum = lattice_[link.inner].position[i] + lattice_[link.outer].position[i];
      on_low |= unsigned{sum == 0} << i;
      on_high |= unsigned{sum == 4} << i;
    }
    return walls_.blocked(on_low, on_high);
  }

  /// An upper bound on -g·v. Four products and their sum err by less than 4 ulp of their sizes.
  static double deficit(const Gradient<N>& g, const Vector<N>& v) {
    double sum = 0;
    double size = 0;
    for (std::size_t i = 0; i < N; ++i) {
      const double term = static_cast<double>(v[i]) * (v[i] > 0 ? g[i].low() : g[i].high());
      sum += term;
      size += std::abs(term);
    }
    return size * (8 * ulp) + tiny - sum;
  }

  /// The three factors take their worst values at different gradients, so a failure is tried again
  /// on halves of the enclosure. At a kink, smaller boxes would not make that narrower.
  static bool holds(Gradient<N> g, const Vector<N>& normal, const Vector<N>& direction,
                    std::size_t halvings) {
    const double against_normal = deficit(g, normal);
    const double against_link = deficit(g, direction);
    if (against_normal <= 0 || against_link <= 0) return true;
    double least_square = 0;
    for (const Range& range : g) least_square += abs(range).low() * abs(range).low();
    const auto crossing = static_cast<double>(dot(normal, direction));
    if (against_normal * against_link * slack + 0x1p-900 < least_square * crossing) return true;
    if (halvings == 2 * N) return false;

    Range& widest = *std::max_element(g.begin(), g.end(), [](const Range& a, const Range& b) {
      return a.high() - a.low() < b.high() - b.low();
    });
    const Range whole = widest;
    widest = {whole.low(), whole.middle()};
    if (!holds(g, normal, direction, halvings + 1)) return false;
    widest = {whole.middle(), whole.high()};
    return holds(g, normal, direction, halvings + 1);
  }

  const Lattice<N>& lattice_ = Lattice<N>::get();
  Walls walls_;
  Gradient<N> gradient_;  ///< In the grid's coordinates.
};

}  // namespace oscula::detail::meshing
