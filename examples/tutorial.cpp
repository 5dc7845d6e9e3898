#include <iostream>
#include <variant>
#include <vector>

#include <oscula/io.h>
#include <oscula/oscula.h>

using Arrangement = oscula::Arrangement;
using Kernel = oscula::Traits::Kernel;  // CGAL's Epeck.
using Face = Arrangement::Face_const_handle;

Arrangement two_circles_and_a_line() {
  const std::vector<oscula::Curve> curves{oscula::Curve::circle({0, 0}, 5),
                                          oscula::Curve::circle({6, 0}, 5),
                                          oscula::Curve::line({0, 2}, {1, 2})};
  Arrangement arrangement;
  oscula::build(arrangement, curves.begin(), curves.end());
  std::cout << arrangement.number_of_vertices() << " vertices, " << arrangement.number_of_edges()
            << " edges, " << arrangement.number_of_faces() << " faces\n";
  return arrangement;
}

Face face_at(const Arrangement& arrangement, const Kernel::Point_2& point) {
  const oscula::Point_locator<Arrangement> locator(arrangement);
  return std::get<Face>(locator.locate(point));
}

void walk_around(Face face) {
  std::cout << "area " << oscula::area(face) << ", " << oscula::neighbours(face).size()
            << " neighbours\n";
  auto halfedge = face->outer_ccb();
  do {
    const oscula::Point& end = halfedge->target()->point();
    std::cout << (halfedge->curve().is_circular() ? "arc" : "segment") << " to " << end
              << (end.is_rational() ? "\n" : " (irrational)\n");
  } while (++halfedge != face->outer_ccb());
}

void cut_a_crescent() {
  const oscula::Regular_shape crescent =
      oscula::difference(oscula::Shape::disk({0, 0}, 5), oscula::Shape::disk({6, 0}, 5));
  for (const oscula::Region& region : crescent.regions()) {
    std::cout << "area " << oscula::area(region) << ", " << region.holes.size() << " holes\n";
    for (const oscula::Curve& curve : region.outer) {
      std::cout << "from " << curve.source() << " with bulge " << curve.approximate_bulge() << '\n';
    }
  }
}

int main() try {
  const Arrangement arrangement = two_circles_and_a_line();
  const Face cap = face_at(arrangement, {3, 3});
  walk_around(cap);
  cut_a_crescent();
  oscula::io::write_svg("tutorial.svg", arrangement, [cap](Face face) {
    if (face->is_unbounded()) return oscula::io::Face_style{};
    return oscula::io::Face_style{face == cap ? "gold" : "lightblue"};
  });
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
