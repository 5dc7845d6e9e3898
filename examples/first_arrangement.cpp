#include <iostream>
#include <vector>

#include <oscula/oscula.h>

int main() {
  using oscula::Curve;
  const std::vector<Curve> curves{Curve::circle({0, 0}, 5), Curve::circle({3, 0}, 2),
                                  Curve::line({0, 1}, {1, 1})};
  oscula::Arrangement arrangement;  // A CGAL::Arrangement_2.
  oscula::build(arrangement, curves.begin(), curves.end());
  std::cout << arrangement.number_of_faces() << " faces\n";  // 7 faces
}
