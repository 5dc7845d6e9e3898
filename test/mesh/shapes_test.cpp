// Surfaces whose topology is known.
#include <random>

#include "mesh/checks.h"
#include "support/errors.h"
#include "support/sketch.h"

namespace oscula::test {
namespace {

template <std::size_t N>
void expect_shape(const std::string& text, const Mesh_domain<N>& domain,
                  const std::vector<int>& betti_numbers) {
  for (unsigned variant = is_full_effort() ? 0 : 3; variant <= 3; variant += 3) {
    SCOPED_TRACE(text + ", variant " + std::to_string(variant));
    const Mesh<N> mesh = make_mesh(Function(text), domain, varied_options(variant));
    expect_sound(mesh, domain);
    expect_betti_numbers(mesh, betti_numbers);
  }
}

TEST(Mesh_shapes, Spheres) {
  expect_shape<2>("x^2 + y^2 = 1", {-2, 2}, {1, 1});
  expect_shape<3>("x^2 + y^2 + z^2 = 1", {-2, 2}, {1, 0, 1});
}

TEST(Mesh_shapes, Other_closed_surfaces) {
  if (!is_full_effort()) GTEST_SKIP();
  expect_shape<4>("x^2 + y^2 + z^2 + w^2 = 1", {-2, 2}, {1, 0, 0, 1});
  expect_shape<3>("(x^2 + y^2 + z^2 + 3.75)^2 = 16*(x^2 + y^2)", {-3, 4}, {1, 2, 1});
  expect_shape<3>("(x^2 + y^2 + z^2 - 1) * (x^2 + y^2 + z^2 - 3)", {-2, 2}, {2, 0, 2});
}

TEST(Mesh_shapes, A_sharp_crease_takes_a_small_share_of_the_budget) {
  Mesh_options options;
  options.max_boxes = 200'000;
  const Mesh<3> mesh = make_mesh<3>(Function("z = 5*abs(x + y)"), {-1, 2}, options);
  EXPECT_FALSE(mesh.is_certified());
  EXPECT_LT(mesh.number_of_boxes(), options.max_boxes / 4);
}

TEST(Mesh_shapes, Tangle_cube_has_genus_five) {
  if (!is_full_effort()) GTEST_SKIP();
  expect_shape<3>(tangle_cube, {-4, 4}, {1, 10, 1});
  EXPECT_LE(make_mesh<3>(Function(tangle_cube), {-4, 4}).number_of_boxes(), 9054U);
}

TEST(Mesh_shapes, Tangle_tesseract) {
  if (!is_full_effort()) GTEST_SKIP();
  const Mesh<4> mesh = make_mesh<4>(Function(tangle_tesseract), {-4, 4});
  EXPECT_TRUE(mesh.is_certified());
  EXPECT_LE(mesh.number_of_boxes(), 159008U);
  expect_betti_numbers(mesh, {1, 7, 7, 1});
}

TEST(Mesh_shapes, Open) {
  expect_shape<3>("z = sin(x) * cos(y)", {-3, 3}, {1, 0, 0});
  expect_shape<3>("x^2 + y^2 = 1", {-2, 2}, {1, 1, 0});
  expect_shape<4>("x^2 + y^2 + z^2 = 1", {-2, 2}, {1, 0, 1, 0});
  expect_shape<3>("x^2 + y^2 + z^2 = 1.5", {-1, 1}, {1, 5, 0});  // Six holes.
  expect_shape<3>("x^2 + y^2 + z^2 = 2.5", {-1, 1}, {8, 0, 0});
  expect_shape<3>("cos(x) + cos(y) + cos(z)", {-3, 3}, {1, 5, 0});
  expect_shape<3>("x^2 + y^2 = 1", {{-2, -2, 0}, {2, 2, Rational::parse("1e-9")}}, {1, 1, 0});
}

TEST(Mesh_shapes, Empty) {
  expect_shape<3>("x^2 + y^2 + z^2 + 1e-30", {-1, 1}, {0, 0, 0});
  expect_shape<4>("-1", {-1, 1}, {0, 0, 0, 0});
  expect_shape<2>("sqrt(x - 5)", {-1, 1}, {0, 0});
}

TEST(Mesh_shapes, Zero_on_the_grid_and_at_the_corners_of_the_domain) {
  expect_shape<3>("z", {-1, 1}, {1, 0, 0});
  expect_shape<3>("x + y + z", {-1, 1}, {1, 0, 0});
  expect_shape<3>("x - y", {-1, 1}, {1, 0, 0});
  expect_shape<3>("z = x * y", {-1, 1}, {1, 0, 0});
  expect_shape<4>("x + y + z + w", {-1, 1}, {1, 0, 0, 0});
  expect_shape<3>("sin(pi * x)", {-0.5, 1.5}, {2, 0, 0});
  expect_shape<2>("sin(pi * x) = sin(pi * y) / 2", {-0.5, 3.5}, {4, 0});
}

TEST(Mesh_shapes, Thin_necks_and_gaps) {
  if (!is_full_effort()) GTEST_SKIP();
  expect_shape<3>("x^2 + y^2 - z^2 = 1e-12", {-1, 2}, {1, 1, 0});
  expect_shape<3>("x^2 + y^2 - z^2 = -1e-12", {{-3, -3, -1}, {4, 4, 2}}, {2, 0, 0});
  expect_shape<3>("x^2 * (1 - x^2) - y^2 - z^2 + 1e-8", {-2, 3}, {1, 0, 1});
  expect_shape<3>("x^2 * (1 - x^2) - y^2 - z^2 - 1e-8", {-2, 3}, {2, 0, 2});
}

TEST(Mesh_shapes, Components_that_a_uniform_grid_misses) {
  if (!is_full_effort()) GTEST_SKIP();
  expect_shape<3>("(x^2 + y^2 + z^2 - 1) * ((x - 0.3)^2 + (y - 0.1)^2 + (z + 0.2)^2 - 1e-16)",
                  {-2, 2}, {2, 0, 2});
  expect_shape<4>("(x - 0.3)^2 + (y - 0.1)^2 + z^2 + w^2 = 1e-12", {-2, 2}, {1, 0, 0, 1});
}

TEST(Mesh_shapes, Kinks_and_edges_of_the_domain_away_from_the_surface) {
  expect_shape<3>("abs(x) + abs(y) + abs(z) = 1", {-2, 2}, {1, 0, 1});
  expect_shape<2>("abs(x)^2.5 + abs(y)^2.5 = 1", {-2, 2}, {1, 1});
  expect_shape<3>("(sqrt(x^2 + y^2) - 2)^2 + z^2 = 0.25", {-4, 4}, {1, 2, 1});
  expect_shape<3>("log(x^2 + y^2 + z^2)", {-2, 2}, {1, 0, 1});
}

TEST(Mesh_shapes, Any_scale) {
  // Doubles lose this one in the rounding of the expanded terms.
  expect_shape<2>("x^2 - 0.6*x + 0.09 + y^2 - 1.4*y + 0.49 = 1e-20", {-1, 1}, {1, 1});
  expect_shape<2>("1e200 * (x^2 + y^2 - 1)", {-2, 2}, {1, 1});
  expect_shape<2>("1e-200 * (x^2 + y^2 - 1)", {-2, 2}, {1, 1});
  expect_shape<2>("x^2 + y^2 = 1e-160", {-2e-80, 3e-80}, {1, 1});
  expect_shape<3>("(x - 5e6)^2 + (y - 5e6)^2 + (z - 5e6)^2 = 1e-6", {4999999, 5000002}, {1, 0, 1});
}

/// The boxes that isolate the singularities alone give each of these a wrong topology. The last
/// needs the modified gradient in the normal check, too.
TEST(Mesh_shapes, That_need_the_normal_check) {
  expect_shape<2>("3*y = -4 - 6*abs(x)*sin(3*x)", {-1, 2}, {2, 0});
  expect_shape<3>("20*y*sin(4*z) = 4*x", {-1, 2}, {1, 0, 0});
  expect_shape<3>("6*z + 2*x + 7*sin(3*y) = 2", {-1, 1}, {2, 0, 0});
  expect_shape<3>("1 - 9*sin(3*z) + 8*y*z - 9*sin(4*y)*y + 2*y*x", {-1, 1}, {3, 0, 0});
}

TEST(Mesh_shapes, Survive_shears) {
  if (!is_full_effort()) GTEST_SKIP();
  for (unsigned seed = 0; seed < seeds(100); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    std::array<double, 6> m;
    for (double& entry : m) entry = static_cast<double>(random() % 33) / 16 - 1;
    const Function ellipse([&m](Term x, Term y) {
      return pow(x + m[0], 2) + 100 * pow(y + m[1] * x + m[2] * x * x + m[3], 2) - 1;
    });
    const Mesh<2> curve = make_mesh<2>(ellipse, {-8, 9}, varied_options(seed));
    expect_sound<2>(curve, {-8, 9});
    expect_betti_numbers(curve, {1, 1});
    if (seed % 25 != 0) continue;

    const Function torus([&m](Term x, Term y, Term z) {
      const Term u = x + m[0] * y + m[1] * z + m[2];
      return pow(sqrt(u * u + pow(y + m[3] * z + m[4], 2)) - 1, 2) + pow(z + m[5] * u, 2) - 0.3;
    });
    const Mesh<3> surface = make_mesh<3>(torus, {-8, 9}, varied_options(seed));
    expect_sound<3>(surface, {-8, 9});
    expect_betti_numbers(surface, {1, 2, 1});
    EXPECT_GT(signed_volume(surface), 0);
  }
}

template <std::size_t N>
void expect_unresolved_at(const std::string& text, const Mesh_domain<N>& domain,
                          const std::array<double, N>& point, Mesh_options options = {}) {
  SCOPED_TRACE(text);
  options.max_boxes = std::min<std::size_t>(options.max_boxes, 12000);
  const Mesh<N> mesh = make_mesh(Function(text), domain, options);
  EXPECT_FALSE(mesh.is_certified());
  EXPECT_LE(mesh.number_of_boxes(), options.max_boxes);
  EXPECT_LE(mesh.cells().size(), options.max_boxes);
  EXPECT_TRUE(std::any_of(mesh.unresolved().begin(), mesh.unresolved().end(), [&](const auto& box) {
    for (std::size_t i = 0; i < N; ++i) {
      if (point[i] < box.min[i] || box.max[i] < point[i]) return false;
    }
    return true;
  }));
}

TEST(Mesh_limits, Singularities_and_tangencies_are_unresolved) {
  expect_unresolved_at<3>("x^2 + y^2 - z^2", {-1, 2}, {0, 0, 0});
  expect_unresolved_at<4>("x^2 + y^2 + z^2 + w^2", {-1, 2}, {0, 0, 0, 0});
  expect_unresolved_at<3>("x * y", {-1, 2}, {0, 0, 0.7});
  expect_unresolved_at<2>("(x^2 + y^2 - 1)^2", {-2, 2}, {0.6, 0.8});
  expect_unresolved_at<3>("x - x", {-1, 1}, {0.1, 0.2, 0.3});
  expect_unresolved_at<3>("x^2 + y^2 + z^2 = 1", {-1, 2}, {0, -1, 0});
  expect_unresolved_at<3>("z", {0, 1}, {0.3, 0.3, 0});
  expect_unresolved_at<3>("x + y = 2", {-1, 1}, {1, 1, 0.3});
  expect_unresolved_at<3>("x + y + z", {0, 1}, {0, 0, 0});
  expect_unresolved_at<2>("y = 1 / x", {-2, 3}, {0, 0.3});
  expect_unresolved_at<2>("y = sqrt(x)", {-2, 3}, {0, 0});
}

TEST(Mesh_limits, The_rest_is_still_meshed) {
  const Mesh<3> mesh = make_mesh<3>(Function("(x^2 + y^2 + z^2) * (x^2 + y^2 + z^2 - 1)"), {-2, 3});
  ASSERT_EQ(mesh.unresolved().size(), 1U);
  EXPECT_LT(mesh.unresolved()[0].max[0] - mesh.unresolved()[0].min[0], 1e-4);
  expect_betti_numbers(mesh, {1, 0, 1});
}

TEST(Mesh_limits, Budgets_hold) {
  Mesh_options options;
  options.max_depth = 5;
  expect_unresolved_at<3>("x^2 + y^2 + z^2 = 1e-6", {-1, 2}, {0.001, 0, 0}, options);
  options = {};
  options.epsilon = 1e-9;
  expect_unresolved_at<3>("x^2 + y^2 + z^2 = 1", {-2, 2}, {0.6, 0.8, 0}, options);
  // Whichever stage runs out, a mesh is either whole or marked.
  for (std::size_t budget = 1; budget < 4000; budget += budget / 3 + 1) {
    options = {};
    options.max_boxes = budget;
    const Mesh<3> mesh = make_mesh<3>(Function(tangle_cube), {-4, 4}, options);
    EXPECT_LE(mesh.number_of_boxes(), budget);
    EXPECT_EQ(mesh.is_certified(), mesh.euler_characteristic() == -8 && mesh.unresolved().empty());
  }
}

TEST(Mesh_limits, Bad_input_is_refused) {
  const auto with = [](const Mesh_domain<2>& domain, void (*change)(Mesh_options&)) {
    return [=] {
      Mesh_options options;
      if (change != nullptr) change(options);
      make_mesh(Function("x + y"), domain, options);
    };
  };
  EXPECT_THAT([] { make_mesh<2>(Function("z"), {0, 1}); }, fails_with("uses z"));
  EXPECT_THAT(with({1, 1}, nullptr), fails_with("empty"));
  EXPECT_THAT(with({0, Rational::parse("1e400")}, nullptr), fails_with("1e100"));
  EXPECT_THAT(with({1, 1 + 1e-14}, nullptr), fails_with("too thin"));
  EXPECT_THAT(with({0, 1}, [](Mesh_options& o) { o.epsilon = NAN; }), fails_with("epsilon"));
  EXPECT_THAT(with({0, 1}, [](Mesh_options& o) { o.epsilon = 1e-20; }), fails_with("epsilon"));
  EXPECT_THAT(with({0, 1}, [](Mesh_options& o) { o.max_depth = 41; }), fails_with("depth"));
  EXPECT_THAT(with({0, 1}, [](Mesh_options& o) { o.max_boxes = 0; }), fails_with("box limit"));
  EXPECT_THAT(with({0, 1},
                   [](Mesh_options& o) {
                     o.certified_slice = {2, 0};
                   }),
              fails_with("axis"));
  EXPECT_THAT(with({0, 1},
                   [](Mesh_options& o) {
                     o.certified_slice = {0, 1};
                   }),
              fails_with("inside"));
}

}  // namespace
}  // namespace oscula::test
