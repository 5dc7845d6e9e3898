// Distances, orientation and slices, and what must not change the result.
#include <atomic>
#include <cfenv>
#include <random>

#include "mesh/checks.h"
#include "support/errors.h"
#include "support/sketch.h"

namespace oscula::test {
namespace {

Mesh_options within(double epsilon, Cutting cutting = Cutting::negative_hull) {
  Mesh_options options;
  options.epsilon = epsilon;
  options.cutting = cutting;
  return options;
}

/// Over the vertices, and the centres of all larger faces.
template <std::size_t N, class Distance>
double farthest_sample(const Mesh<N>& mesh, const Distance& distance) {
  double farthest = 0;
  for (const auto& cell : mesh.cells()) {
    for (unsigned face = 1; face < 1U << N; ++face) {
      std::array<double, N> point{};
      for (std::size_t k = 0; k < N * N; ++k) {
        if ((face >> k / N & 1) == 0) continue;
        point[k % N] += mesh.vertices()[cell[k / N]][k % N] / __builtin_popcount(face);
      }
      farthest = std::max(farthest, std::abs(distance(point)));
    }
  }
  return farthest;
}

double off_unit_sphere(const std::vector<double>& point) {
  double square = 0;
  for (const double x : point) square += x * x;
  return std::sqrt(square) - 1;
}

template <std::size_t N>
void expect_unit_sphere(const Mesh<N>& mesh, double epsilon) {
  const auto distance = [](const auto& p) { return off_unit_sphere({p.begin(), p.end()}); };
  EXPECT_LE(farthest_sample(mesh, distance), epsilon);
  const double ball = std::array{M_PI, 4 * M_PI / 3, M_PI * M_PI / 2}[N - 2];
  EXPECT_GE(signed_volume(mesh), ball * std::pow(1 - epsilon, N));
  EXPECT_LE(signed_volume(mesh), ball * std::pow(1 + epsilon, N));
}

TEST(Mesh_distance, Spheres_are_near_and_face_outward) {
  if (!is_full_effort()) GTEST_SKIP();
  for (const Cutting cutting : {Cutting::negative_hull, Cutting::positive_hull}) {
    expect_unit_sphere(make_mesh<2>(Function("x^2+y^2-1"), {-2, 3}, within(1e-6, cutting)), 1e-6);
    expect_unit_sphere(make_mesh<3>(Function("x^2+y^2+z^2-1"), {-2, 3}, within(0.03, cutting)),
                       0.03);
  }
  expect_unit_sphere(make_mesh<4>(Function("x^2+y^2+z^2+w^2-1"), {-2, 2}, within(0.2)), 0.2);
  EXPECT_LT(signed_volume(make_mesh<3>(Function("1-x^2-y^2-z^2"), {-2, 2})), 0);
}

TEST(Mesh_distance, A_plane_needs_few_boxes_however_near) {
  const Mesh<3> mesh = make_mesh<3>(Function("z = 0.3*x + 0.1"), {-1, 1}, within(1e-5));
  EXPECT_TRUE(mesh.is_certified());
  EXPECT_LT(mesh.number_of_boxes(), 1000U);
  const auto distance = [](const auto& p) {
    return (p[2] - 0.3 * p[0] - 0.1) / std::hypot(1, 0.3);
  };
  EXPECT_LE(farthest_sample(mesh, distance), 1e-5);
}

TEST(Mesh_distance, Smoothing_alone_adds_no_boxes_and_comes_nearer) {
  const Function torus("(sqrt(x^2 + y^2) - 2)^2 + z^2 = 1");
  const auto distance = [](const auto& p) {
    return std::hypot(std::hypot(p[0], p[1]) - 2, p[2]) - 1;
  };
  const Mesh<3> rough = make_mesh<3>(torus, {-4, 5});
  const Mesh<3> smooth = make_mesh<3>(torus, {-4, 5}, varied_options(1));
  EXPECT_EQ(smooth.cells(), rough.cells());
  const auto total = [&](const Mesh<3>& mesh) {
    double sum = 0;
    for (const auto& vertex : mesh.vertices()) sum += std::abs(distance(vertex));
    return sum;
  };
  EXPECT_LT(total(smooth), total(rough) / 4);
}

double distance_to(const Mesh<2>& mesh, double x, double y) {
  double nearest = INFINITY;
  for (const auto& [source, target] : mesh.cells()) {
    const auto [ax, ay] = mesh.vertices()[source];
    const double dx = mesh.vertices()[target][0] - ax;
    const double dy = mesh.vertices()[target][1] - ay;
    const double t = std::clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy), 0.0, 1.0);
    nearest = std::min(nearest, std::hypot(ax + t * dx - x, ay + t * dy - y));
  }
  return nearest;
}

/// The tips of thin ellipses, some of them cut off by the domain, lie far from every sign change
/// of a coarse mesh.
TEST(Mesh_distance, Every_point_of_the_curve_is_near_the_mesh) {
  for (unsigned seed = 0; seed < seeds(12); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const double shear = static_cast<double>(random() % 64) / 64;
    const double width = 1 / static_cast<double>(2 + random() % 30);
    const double epsilon = 0.3 / static_cast<double>(1 + random() % 30);
    const Function f([=](Term x, Term y) { return x * x + pow((y - shear * x) / width, 2) - 1; });
    const Mesh<2> mesh =
        make_mesh<2>(f, {-0.83, 1.7}, within(epsilon, varied_options(seed).cutting));
    ASSERT_TRUE(mesh.is_certified());
    for (int i = 0; i < 60; ++i) {
      const double x = std::cos(i * M_PI / 30);
      const double y = shear * x + width * std::sin(i * M_PI / 30);
      if (std::min(x, y) < -0.83) continue;
      EXPECT_LE(distance_to(mesh, x, y), epsilon);
    }
  }
}

TEST(Mesh_slices, Keep_orientation_along_every_axis) {
  if (!is_full_effort()) GTEST_SKIP();
  const Mesh<4> ball = make_mesh<4>(Function("x^2+y^2+z^2+w^2-1"), {-2, 2}, within(0.2));
  for (std::size_t axis = 0; axis < 4; ++axis) {
    // The second plane passes through vertices.
    for (const Rational& value : {Rational::parse("0.01"), Rational(0)}) {
      const Mesh<3> sphere = slice(ball, {axis, value});
      EXPECT_FALSE(sphere.is_certified());
      EXPECT_EQ(Complex(sphere).defect(), "");
      expect_betti_numbers(sphere, {1, 0, 1});
      expect_unit_sphere(sphere, 0.2);
      expect_unit_sphere(slice(sphere, {axis % 3, value}), 0.2);
    }
  }
  EXPECT_TRUE(slice(ball, {0, 5}).cells().empty());
  EXPECT_THAT([&] { slice(ball, {4, 0}); }, fails_with("axis"));
}

TEST(Mesh_slices, Are_certified_only_on_request) {
  const Function sphere("x^2 + y^2 + z^2 = 1");
  const Slice_plane near_pole{2, Rational::parse("0.999999")};
  EXPECT_FALSE(slice(make_mesh<3>(sphere, {-2, 2}), near_pole).is_certified());

  Mesh_options options;
  options.certified_slice = near_pole;
  const Mesh<3> mesh = make_mesh<3>(sphere, {-2, 2}, options);
  expect_sound<2>(slice(mesh, near_pole), {-2, 2});
  expect_betti_numbers(slice(mesh, near_pole), {1, 1});
  EXPECT_FALSE(slice(mesh, {1, near_pole.value}).is_certified());
  EXPECT_FALSE(slice(mesh, {2, 0}).is_certified());

  options.certified_slice = {2, 1};
  const Mesh<2> tangent = slice(make_mesh<3>(sphere, {-2, 2}, options), {2, 1});
  EXPECT_FALSE(tangent.is_certified());
  EXPECT_FALSE(tangent.unresolved().empty());
}

TEST(Mesh_slices, Become_layers) {
  Mesh_options options = within(0.2);
  options.certified_slice = {2, 0};
  const Mesh<3> torus = make_mesh<3>(Function("(sqrt(x^2+y^2) - 2)^2 + z^2 = 1"), {-4, 4}, options);
  const Layer<std::size_t> layer = to_layer(slice(torus, {2, 0}));
  ASSERT_EQ(layer.size(), 2U);
  EXPECT_EQ(layer[1].label, 1U);
  const auto area = [](const Shape& path) {
    double sum = 0;
    for (const Curve& side : path.curves()) {
      sum += side.source().approximate_x() * side.target().approximate_y() -
             side.source().approximate_y() * side.target().approximate_x();
    }
    return sum / 2;
  };
  const auto [inner, outer] = std::minmax({area(layer[0].shape), area(layer[1].shape)});
  EXPECT_NEAR(inner, -M_PI, 2 * M_PI * 0.2);
  EXPECT_NEAR(outer, 9 * M_PI, 6 * M_PI * 0.2);
}

TEST(Mesh_runs, Do_not_depend_on_threads_or_the_rounding_mode) {
  if (!is_full_effort()) GTEST_SKIP();
  const auto run = [](unsigned threads) {
    return make_mesh<3>(Function(tangle_cube), {Rational::parse("-3.1"), 3}, within(0.5),
                        {threads});
  };
  const Mesh<3> alone = run(1);
  std::fesetround(FE_UPWARD);
  const Mesh<3> together = run(0);
  EXPECT_EQ(std::fegetround(), FE_UPWARD);
  std::fesetround(FE_TONEAREST);
  EXPECT_EQ(alone.vertices(), together.vertices());
  EXPECT_EQ(alone.cells(), together.cells());
}

}  // namespace
}  // namespace oscula::test
