#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "mesh/Complex.h"
#include "support/sketch.h"

namespace oscula::test {

inline const std::string tangle_cube = "10 + x^4 - 5*x^2 + y^4 - 5*y^2 + z^4 - 5*z^2";
inline const std::string tangle_tesseract = tangle_cube + " + w^4 - 5*w^2";

/// Not under the sanitizers, where the mesher is tens of times slower.
inline bool is_full_effort() { return seeds(100) >= 100; }

/// Each seed gets one of the four ways to cut and place.
inline Mesh_options varied_options(unsigned seed) {
  Mesh_options options;
  options.smooth = seed % 2 == 1;
  options.cutting = seed / 2 % 2 == 1 ? Cutting::positive_hull : Cutting::negative_hull;
  return options;
}

/// A certified, oriented manifold, whose boundary lies in that of the domain.
template <std::size_t N>
void expect_sound(const Mesh<N>& mesh, const Mesh_domain<N>& domain) {
  EXPECT_TRUE(mesh.is_certified());
  EXPECT_TRUE(mesh.unresolved().empty());
  const Complex complex(mesh);
  EXPECT_EQ(complex.defect(), "");
  std::array<std::array<double, 2>, N> walls;
  for (std::size_t i = 0; i < N; ++i)
    walls[i] = {domain.min[i].to_double(), domain.max[i].to_double()};
  for (const std::vector<std::uint32_t>& side : complex.boundary()) {
    bool is_on_wall = false;
    for (std::size_t i = 0; i < 2 * N; ++i) {
      is_on_wall |= std::all_of(side.begin(), side.end(), [&](std::uint32_t vertex) {
        return mesh.vertices()[vertex][i / 2] == walls[i / 2][i % 2];
      });
    }
    ASSERT_TRUE(is_on_wall) << "a crack at " << testing::PrintToString(mesh.vertices()[side[0]]);
  }
}

template <std::size_t N>
void expect_betti_numbers(const Mesh<N>& mesh, const std::vector<int>& expected) {
  EXPECT_EQ(Complex(mesh).betti_numbers(), expected);
  EXPECT_EQ(mesh.number_of_components(), static_cast<std::size_t>(expected[0]));
  int euler = 0;
  for (std::size_t i = 0; i < N; ++i) euler += i % 2 == 0 ? expected[i] : -expected[i];
  EXPECT_EQ(mesh.euler_characteristic(), euler);
}

/// What a closed mesh encloses: positive if its normals point outward.
template <std::size_t N>
double signed_volume(const Mesh<N>& mesh) {
  double volume = 0;
  for (const auto& cell : mesh.cells()) {
    std::array<std::array<double, N>, N> rows;
    for (std::size_t i = 0; i < N; ++i) rows[i] = mesh.vertices()[cell[i]];
    double cone = 1;
    for (std::size_t i = 0; i < N && cone != 0; ++i) {
      for (std::size_t j = i + 1; j < N; ++j) {
        if (std::abs(rows[j][i]) <= std::abs(rows[i][i])) continue;
        std::swap(rows[i], rows[j]);
        cone = -cone;
      }
      cone *= rows[i][i] / static_cast<double>(i + 1);
      for (std::size_t j = i + 1; j < N && cone != 0; ++j) {
        const double factor = rows[j][i] / rows[i][i];
        for (std::size_t k = i; k < N; ++k) rows[j][k] -= factor * rows[i][k];
      }
    }
    volume += cone;
  }
  return volume;
}

}  // namespace oscula::test
