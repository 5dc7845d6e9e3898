// The lens between a circle and a parabola: its area, and one of its corners to sixty digits.
#include <iomanip>
#include <iostream>

#include <oscula/implicit.h>
#include <oscula/measure.h>

int main() try {
  using oscula::Sign;
  const oscula::Function circle("x^2 + y^2 = 1");
  const oscula::Function parabola([](auto x, auto y) { return y - x * x; });
  oscula::Implicit_options options;
  options.epsilon = 1e-6;
  const oscula::Implicit_arrangement map({circle, parabola}, {{-2, 2}, {-2, 2}}, options);
  if (!map.is_certified()) return 3;

  const oscula::Regular_shape lens = map.select([](const oscula::Signs& signs) {
    return signs[0] == Sign::negative && signs[1] == Sign::positive;
  });
  std::cout << map.crossings().size() << " crossings, area " << std::setprecision(5)
            << oscula::area(lens) << '\n';

  const oscula::Rational_box corner = map.refine(0, oscula::Rational::parse("1e-70"));
  std::cout << "x = " << std::setprecision(64) << mpf_class(corner.x.low.mpq(), 256) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
