// Functions that are undefined near their surface, tiny or huge; cracks; and interrupted work.
#include <gmock/gmock.h>

#include "implicit/interruptions.h"
#include "mesh/Crack_finder.h"
#include "mesh/checks.h"

namespace oscula::test {
namespace {

using detail::meshing::Crack_finder;
using testing::IsEmpty;

/// Each is a sphere inside the ball where its function is defined, or outside the one where not.
template <std::size_t N>
void expect_spheres_beside_a_domain_edge(const std::vector<int>& betti_numbers, unsigned count) {
  const std::string square = std::string("(x^2+y^2+z^2+w^2").substr(0, 4 * N) + ')';
  const std::array texts{
      "sqrt(1-" + square + ") = 0.5 + y/5", "log(1-" + square + ") = y/5 - 1",
      "(1-" + square + ")^0.3 = 0.7 + x/9", "sqrt(" + square + "-1) = 0.7 + y/5",
      "log(" + square + "-1) = x/5 - 0.5",  "(1-" + square + ")^-0.5 = 1.6 + y/5"};
  for (unsigned seed = 0; seed < count; ++seed) {
    const std::string& text = texts[seed % texts.size()];
    SCOPED_TRACE(text + ", seed " + std::to_string(seed));
    const unsigned round = seed / texts.size();
    const Mesh_domain<N> domain(-2, 2 + round / 8.0);
    Mesh_options options = varied_options(seed + round);
    if (N == 2 && round % 3 == 2) options.epsilon = 0.01;
    if (N == 3 && round % 2 == 1) options.certified_slice = {0, 0.125};
    const Mesh<N> mesh = make_mesh(Function(text), domain, options);
    expect_sound(mesh, domain);
    expect_betti_numbers(mesh, betti_numbers);
    if constexpr (N == 3) {
      if (!options.certified_slice) continue;
      const Mesh<2> circle = slice(mesh, *options.certified_slice);
      expect_sound<2>(circle, {-2, 3});
      expect_betti_numbers(circle, {1, 1});
    }
  }
}

TEST(Mesh_domains, Surfaces_beside_an_edge_of_the_domain_are_closed) {
  expect_spheres_beside_a_domain_edge<2>({1, 1}, seeds(36));
  expect_spheres_beside_a_domain_edge<3>({1, 0, 1}, seeds(12));
}

TEST(Mesh_cracks, Are_found_at_holes_folds_and_fins) {
  using Cells = Crack_finder<3>::Cells;
  const auto cracked = [](const Cells& cells, const std::vector<std::uint8_t>& walls) {
    const std::vector<std::uint32_t> found = Crack_finder<3>(cells, walls).cells_at_cracks();
    return std::set(found.begin(), found.end());
  };
  const Cells closed{{0, 1, 2}, {3, 1, 0}, {2, 1, 3}, {0, 2, 3}};
  const Cells open(closed.begin() + 1, closed.end());
  EXPECT_THAT(cracked(closed, {0, 0, 0, 0}), IsEmpty());
  EXPECT_THAT(cracked(open, {0, 0, 0, 0}), testing::ElementsAre(0, 1, 2));
  EXPECT_THAT(cracked(open, {1, 1, 1, 0}), IsEmpty());
  // Both ends of the edge from 0 to 2 are in walls, but not in the same one.
  EXPECT_THAT(cracked(open, {1, 5, 4, 0}), testing::ElementsAre(2));
  Cells folded = closed;
  std::swap(folded[0][0], folded[0][1]);
  EXPECT_EQ(cracked(folded, {0, 0, 0, 0}).size(), 4U);
  Cells finned = closed;
  finned.push_back({0, 1, 4});
  EXPECT_THAT(cracked(finned, {1, 4, 0, 0, 5}), testing::ElementsAre(0, 1, 4));
}

template <std::size_t N>
void expect_cracks_around_a_missing_cell(const std::string& closed_surface) {
  const Mesh<N> mesh = make_mesh<N>(Function(closed_surface), {-2, 2});
  const std::vector<std::uint8_t> walls(mesh.vertices().size());
  auto cells = mesh.cells();
  EXPECT_THAT(Crack_finder<N>(cells, walls).cells_at_cracks(), IsEmpty());
  cells.erase(cells.begin() + cells.size() / 2);
  EXPECT_EQ(Crack_finder<N>(cells, walls).cells_at_cracks().size(), N);
}

TEST(Mesh_cracks, Are_found_in_every_dimension) {
  expect_cracks_around_a_missing_cell<2>("x^2 + y^2 = 1");
  expect_cracks_around_a_missing_cell<3>("x^2 + y^2 + z^2 = 1");
  if (is_full_effort()) expect_cracks_around_a_missing_cell<4>("x^2 + y^2 + z^2 + w^2 = 1");
}

void expect_cheap_sphere(const std::string& text, double radius) {
  SCOPED_TRACE(text);
  Mesh_options options;
  options.epsilon = 0.1 * radius;
  options.max_boxes = 30'000;
  const Mesh_domain<3> domain(-2 * radius, 2 * radius);
  const Mesh<3> mesh = make_mesh(Function(text), domain, options);
  expect_sound(mesh, domain);
  EXPECT_EQ(mesh.euler_characteristic(), 2);
  for (const auto& [x, y, z] : mesh.vertices()) {
    ASSERT_NEAR(std::hypot(x, y, z), radius, options.epsilon);
  }
}

TEST(Mesh_scales, A_factor_costs_nothing) {
  expect_cheap_sphere("1e-200*(x^2 + y^2 + z^2 - 1)", 1);
  if (!is_full_effort()) return;
  expect_cheap_sphere("1e4000*x^2 + 1e4000*y^2 + 1e4000*z^2 = 1e4000", 1);
  expect_cheap_sphere("sqrt((1e-200*x)^2 + (1e-200*y)^2 + (1e-200*z)^2) = 1e-200", 1);
  expect_cheap_sphere("exp(-800)*(x^2 + y^2 + z^2 - 1)", 1);
  expect_cheap_sphere("x^2 + y^2 + z^2 = 1e-180", 1e-90);
  expect_cheap_sphere("(x^2 + y^2 + z^2)^2 = 1e360", 1e90);
}

/// No factor can be taken out of the sine, so every box needs MPFR.
TEST(Mesh_scales, Work_in_MPFR_counts_against_the_budget) {
  if (!is_full_effort()) GTEST_SKIP();
  Mesh_options options;
  options.epsilon = 1e-11;
  options.max_boxes = 100'000;
  const Mesh<2> mesh = make_mesh<2>(Function("sin(1e-200*(x^2 + y^2 - 1))"), {-2, 2}, options);
  EXPECT_FALSE(mesh.is_certified());
  EXPECT_LT(mesh.number_of_boxes(), options.max_boxes / 4);
}

TEST(Mesh_runs, Can_be_interrupted_everywhere_and_leave_their_target) {
  const Function circle("x^2 + y^2 = 1");
  Mesh_options options;
  options.epsilon = 0.02;
  const Mesh<2> expected = make_mesh<2>(circle, {-2, 2}, options);
  Mesh<2> target = expected;
  const auto check = [&] {
    EXPECT_TRUE(target.is_certified());
    EXPECT_EQ(target.vertices(), expected.vertices());
    EXPECT_EQ(target.cells(), expected.cells());
  };
  const auto work = [&](const Build_options& build) {
    target = make_mesh<2>(circle, {-2, 2}, options, build);
  };
  EXPECT_THAT(
      interrupt_everywhere(work, check),
      testing::UnorderedElementsAre("isolating singularities", "balancing", "checking normals",
                                    "cutting boxes", "moving vertices", "checking moved vertices",
                                    "checking distances", "looking for cracks"));
  check();
}

}  // namespace
}  // namespace oscula::test
