#include "support/figures.h"

namespace oscula::test {
namespace {

using Numbers = std::vector<mpq_class>;

bool is_path(const Figure& figure) { return figure.kind.rfind("path_", 0) == 0; }

/// Twice the area of the triangle from a over b to p.
mpq_class turn(const mpq_class* a, const mpq_class* b, const mpq_class& x, const mpq_class& y) {
  return (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);
}

mpq_class inner(const mpq_class* a, const mpq_class* b, const mpq_class& x, const mpq_class& y) {
  return (a[0] - x) * (b[0] - x) + (a[1] - y) * (b[1] - y);
}

/// That of the chords, and one for each bow that holds the point. The point is moved by a hair, off
/// any chord.
int winding(const Numbers& n, mpq_class x, mpq_class y) {
  x += mpq_class(1) >> 200;
  y += mpq_class(1) >> 300;
  int sum = 0;
  for (std::size_t i = 0; i < n.size(); i += 3) {
    const mpq_class* a = &n[i];
    const mpq_class* b = &n[(i + 3) % n.size()];
    const mpq_class left = turn(a, b, x, y);
    if ((a[1] < y) != (b[1] < y) && sgn(left) == sgn(b[1] - a[1])) sum += sgn(left);
    // The circle of bulge k holds the points where inner < left (1 - k²) / 2k.
    const mpq_class& k = a[2];
    if (sgn(left) * sgn(k) < 0 && inner(a, b, x, y) < left * (1 - k * k) / (2 * k)) sum += sgn(k);
  }
  return sum;
}

}  // namespace

const std::vector<std::string> bounded_region_kinds{"circle", "loop", "wound_loop"};
const std::vector<std::string> region_kinds{"circle", "circle",     "loop",
                                            "loop",   "wound_loop", "line"};
const std::vector<std::string> figure_kinds{
    "circle",     "circle",       "loop",     "loop",      "wound_loop",  "line",
    "path_point", "path_segment", "path_ray", "path_line", "path_circle", "path_bulge"};

Figure random_figure(Random& random, const std::vector<std::string>& kinds) {
  Figure figure{random.pick(kinds), {}};
  if (figure.kind != "loop" && figure.kind != "wound_loop") {
    const std::string record = figure.kind.substr(is_path(figure) ? 5 : 0);
    figure.numbers =
        random_sketch(random.between(0, 1 << 30), {record}, placements()[0], 1)[0].numbers;
    return figure;
  }
  static const Numbers bulges{0, 0, 0, 0, 0, 1, -1, {1, 2}, {-1, 3}, 2};
  const int size = random.between(1, 4);
  for (int corners = random.between(2, 6); corners > 0; --corners) {
    figure.numbers.insert(figure.numbers.end(), {random.between(-size, size),
                                                 random.between(-size, size), random.pick(bulges)});
  }
  return figure;
}

Shape to_shape(const Figure& figure) {
  const Numbers& n = figure.numbers;
  const auto at = [&n](std::size_t i) { return Point(n[i % n.size()], n[(i + 1) % n.size()]); };
  if (is_path(figure)) return Shape::path(to_curves({{figure.kind.substr(5), n}}));
  if (figure.kind == "circle") return Shape::disk(at(0), n[2]);
  if (figure.kind == "line") return Shape::half_plane(at(0), at(2));
  Ring ring;
  for (std::size_t i = 0; i < n.size(); i += 3)
    ring.push_back(Curve::bulge(at(i), at(i + 3), n[i + 2]));
  return Shape::region({ring}, figure.kind == "loop" ? Fill::even_odd : Fill::non_zero);
}

Shape random_shape(Random& random, const std::vector<std::string>& kinds, int most) {
  std::vector<Shape> shapes(random.between(1, most));
  for (Shape& shape : shapes) shape = to_shape(random_figure(random, kinds));
  return Shape::collection(shapes);
}

bool covers(const Figure& figure, const mpq_class& x, const mpq_class& y) {
  const auto& [kind, n] = figure;
  if (kind == "circle") return inner(n.data(), n.data(), x, y) <= n[2] * n[2];
  if (kind == "line") return turn(n.data(), &n[2], x, y) >= 0;
  if (kind == "loop") return winding(n, x, y) % 2 != 0;
  if (kind == "wound_loop") return winding(n, x, y) != 0;
  if (kind == "path_point") return x == n[0] && y == n[1];
  return kind == "path_segment" && turn(n.data(), &n[2], x, y) == 0 &&
         inner(n.data(), &n[2], x, y) <= 0;
}

}  // namespace oscula::test
