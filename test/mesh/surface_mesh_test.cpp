// CGAL as the judge of embedding.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Surface_mesh.h>

#include "mesh/checks.h"
#include "support/sketch.h"

namespace oscula::test {
namespace {

using Surface_mesh = CGAL::Surface_mesh<CGAL::Epick::Point_3>;

void expect_embedded(const Mesh<3>& mesh, bool is_closed) {
  const auto surface = to_surface_mesh<Surface_mesh>(mesh);
  ASSERT_GT(mesh.cells().size(), 0U);
  EXPECT_EQ(surface.number_of_faces(), mesh.cells().size());
  EXPECT_EQ(CGAL::is_closed(surface), is_closed);
  EXPECT_FALSE(CGAL::Polygon_mesh_processing::does_self_intersect(surface));
}

TEST(Mesh_surface_mesh, Is_free_of_self_intersections) {
  for (unsigned seed = 0; seed < seeds(2); ++seed) {
    SCOPED_TRACE(seed);
    const Mesh_options options = varied_options(3 * seed + 1);
    const Mesh_domain<3> domain(-2, 2 + seed);
    expect_embedded(make_mesh(Function("x^2*(1 - x^2) - y^2 - z^2 + 0.01"), domain, options), true);
    expect_embedded(
        make_mesh(Function("sin(x)*cos(y) + sin(y)*cos(z) + sin(z)*cos(x) = 0.1"), domain, options),
        false);
  }
}

TEST(Mesh_surface_mesh, Takes_slices_and_meshes_with_holes) {
  if (!is_full_effort()) GTEST_SKIP();
  const Mesh<4> mesh =
      make_mesh<4>(Function("x^2 + y^2 + z^2 + w^2 + x*w = 1"), {-2, 2}, varied_options(1));
  expect_embedded(slice(mesh, {3, 0.3}), true);
  Mesh_options options;
  options.max_depth = 4;
  expect_embedded(make_mesh<3>(Function("x^2 + y^2 - z^2"), {-1, 2}, options), false);
}

}  // namespace
}  // namespace oscula::test
