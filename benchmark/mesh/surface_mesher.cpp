#include <CGAL/Complex_2_in_triangulation_3.h>
#include <CGAL/Implicit_surface_3.h>
#include <CGAL/Surface_mesh_default_triangulation_3.h>
#include <CGAL/make_surface_mesh.h>

#include "measure.h"
#include "mesh/sides.h"

namespace oscula::bench {

Outcome by_surface_mesher(double size, double limit_seconds) {
  using Triangulation = CGAL::Surface_mesh_default_triangulation_3;
  using Traits = Triangulation::Geom_traits;
  const auto function = [](const Traits::Point_3& p) { return tangle(p.x(), p.y(), p.z()); };
  CGAL::get_default_random() = CGAL::Random(1);

  const Stopwatch stopwatch(limit_seconds);
  // The mesher wants a ball around the surface whose centre is inside it.
  const Traits::Sphere_3 ball({1.5, 1.5, 1.5}, 7 * 7);
  const CGAL::Implicit_surface_3<Traits, decltype(function)> surface(function, ball, 1e-3);
  Triangulation triangulation;
  CGAL::Complex_2_in_triangulation_3<Triangulation> complex(triangulation);
  // Its cheapest setting: no bound on angles, and no repair of the topology.
  const CGAL::Surface_mesh_default_criteria_3<Triangulation> criteria(0, size, size);
  CGAL::make_surface_mesh(complex, surface, criteria, CGAL::Non_manifold_tag());
  const double seconds = stopwatch.seconds();

  // This is the Euler characteristic if the mesh is a closed manifold through all the points.
  const auto faces = static_cast<double>(complex.number_of_facets());
  const auto vertices = static_cast<double>(triangulation.number_of_vertices());
  return {seconds, vertices - faces / 2, complex.number_of_facets()};
}

}  // namespace oscula::bench
