// Seeded systems against the exact builder, CGAL's algebraic traits, and the other tracer.
#include <gmock/gmock.h>

#include <oscula/measure.h>

#include "implicit/symbolic.h"
#include "implicit/systems.h"
#include "overlay/Labelled_subdivision.h"
#include "support/Topology.h"
#include "support/sketch.h"

#ifdef OSCULA_WITH_ALGEBRAIC_ORACLE
#include "implicit/algebraic_curves.h"
#endif

namespace oscula::test {
namespace {

using detail::Index;

Rational_box square(int radius) { return {{-radius, radius}, {-radius, radius}}; }

/// The exact builder's view of some shapes in a box.
class Exact_overlay {
 public:
  Exact_overlay(std::vector<Shape> shapes, const Rational_box& box)
      : box_(shapes.size()), shapes_(with(std::move(shapes), box.shape())), overlay_(pointers()) {}

  /// A shape covers the negative side. Nothing if the curves are not in general position.
  std::optional<Topology> topology() {
    const detail::Subdivision& s = overlay_.s;
    Topology result;
    std::vector<std::size_t> cycles(s.faces.size());
    for (const auto& cycle : s.cycles) ++cycles[cycle.face];
    for (Index face = 1; face < s.faces.size(); ++face) {
      if (!covers(face, box_)) continue;
      std::string signs;
      for (Index i = 0; i < box_; ++i) signs += covers(face, i) ? '-' : '+';
      ++result.faces[{signs, cycles[face] - 1}];
    }
    const std::vector<Index> owners = overlay_.edge_owners();
    for (Index vertex = 0; vertex < s.vertices.size(); ++vertex) {
      std::vector<Index> around;
      bool is_in_box = false;
      bool overlaps = false;
      s.for_each_arriving(vertex, [&](Index h) {
        const auto shapes = overlay_.sets.members(owners[detail::edge_of(h)]);
        around.insert(around.end(), shapes.begin(), shapes.end());
        overlaps = overlaps || shapes.size() > 1;
        is_in_box = is_in_box || covers(s.face_of(h), box_);
      });
      if (!is_in_box || around.size() <= 2) continue;
      if (overlaps || around.size() > 4) return std::nullopt;
      const auto [first, second] = std::minmax_element(around.begin(), around.end());
      if (around.size() == 4 && around[0] != around[2]) touches_ = true;
      if (*second != box_) ++result.crossings[{*first, *second}];
    }
    return result;
  }

  /// After `topology`: whether two curves, or one and the box, meet without crossing.
  bool touches() const { return touches_; }

 private:
  static std::vector<Shape> with(std::vector<Shape> shapes, const Shape& last) {
    shapes.push_back(last);
    return shapes;
  }
  std::vector<const Shape*> pointers() const {
    std::vector<const Shape*> result;
    result.reserve(shapes_.size());
    for (const Shape& shape : shapes_) result.push_back(&shape);
    return result;
  }
  bool covers(Index face, Index shape) const {
    return overlay_.sets.contains(overlay_.face_cover[face], shape);
  }

  Index box_;
  std::vector<Shape> shapes_;
  detail::Labelled_subdivision overlay_;
  bool touches_ = false;
};

/// The polylines alone, overlaid exactly, must have the faces and crossings that were reported.
void expect_true_to_its_polylines(const Implicit_arrangement& result, const Rational_box& box) {
  Exact_overlay overlay(shapes_of(result.curves()), box);
  const Topology drawn = overlay.topology().value_or(Topology());
  EXPECT_FALSE(overlay.touches());
  Topology reported = topology_of(result);
  const auto faces = std::exchange(reported.faces, {});
  // Paths cover no face.
  for (const auto& [kind, count] : faces) {
    reported.faces[{std::string(kind.first.size(), '+'), kind.second}] += count;
  }
  EXPECT_EQ(drawn.text(), reported.text());
}

TEST(Implicit, AgreesWithTheExactBuilderOnCirclesAndLines) {
  Implicit_options options = coarse();
  options.max_depth = 20;
  options.max_boxes = 5000;
  unsigned simple = 0;
  unsigned degenerate = 0;
  for (unsigned seed = 0; seed < seeds(120); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int radius = random.between(2, 6);
    std::vector<Function> functions;
    std::vector<Shape> shapes;
    bool is_tangent_to_box = false;  // At a corner, that is also a crossing.
    for (int count = random.between(1, 5); count > 0; --count) {
      const int a = random.between(-3, 3);
      const int b = random.between(-3, 3);
      const int u = random.between(1, 4);
      const int v = random.between(-3, 3);
      if (const int kind = random.between(0, 4); kind < 3) {
        functions.emplace_back(
            [&](Term x, Term y) { return pow(x - a, 2) + pow(y - b, 2) - u * u; });
        shapes.push_back(Shape::disk({a, b}, u));
        for (const auto& [along, across] : {std::pair(a, b), {b, a}, {a, -b}, {b, -a}}) {
          is_tangent_to_box |= std::abs(along) <= radius && std::abs(radius - across) == u;
        }
      } else {
        const auto [dx, dy] = kind == 3 ? std::pair(u, v) : std::pair(v, u);
        functions.emplace_back(
            [a, b, dx = dx, dy = dy](Term x, Term y) { return (x - a) * dy - (y - b) * dx; });
        shapes.push_back(Shape::half_plane({a, b}, {a + dx, b + dy}));
      }
    }
    const Implicit_arrangement result(functions, square(radius), options);
    Exact_overlay exact(shapes, square(radius));
    const std::optional<Topology> truth = exact.topology();
    if (!truth) {
      EXPECT_FALSE(result.is_certified());
      ++degenerate;
    } else if (result.is_certified()) {
      EXPECT_EQ(topology_of(result).text(), truth->text());
      expect_true_to_its_polylines(result, square(radius));
      ++simple;
    } else {
      EXPECT_TRUE(exact.touches() || is_tangent_to_box);
    }
  }
  EXPECT_GT(simple, seeds(120) / 5);
  EXPECT_GT(degenerate, seeds(120) / 30);
}

TEST(Implicit, LabelsEachFaceWithTheSignsOfItsPoints) {
  for (unsigned seed = 0; seed < seeds(4); ++seed) {
    const std::vector<Function> functions = to_functions(random_polynomials(seed, 3, 4, 9));
    Implicit_options options;
    options.epsilon = 0.01;
    const Implicit_arrangement result(functions, square(2), options);
    expect_true_to_its_polylines(result, square(2));
    int checked = 0;
    for (const auto& [shape, signs] : result.faces()) {
      const Point p = interior_point(shape);
      if (!contains(shape, Shape::disk(p, options.epsilon))) continue;
      ++checked;
      for (std::size_t i = 0; i < signs.size(); ++i) {
        const auto value =
            detail::exact_value(functions[i], {p.exact_x().a.mpq(), p.exact_y().a.mpq(), 0, 0});
        EXPECT_EQ(sgn(value.value_or(0)), static_cast<int>(signs[i])) << seed;
      }
    }
    EXPECT_GT(checked, 0) << seed;
  }
}

TEST(Implicit, BothTracersAgree) {
  for (unsigned seed = 0; seed < seeds(12); ++seed) {
    std::vector<Function> f = to_functions(random_polynomials(seed, 1, 2 + seed % 6, 100));
    if (seed % 4 == 0) {
      f[0] = Function(
          [seed](Term x, Term y) { return sin(x * 2 + seed) + cos(y * 3) * 0.7 + x * y / 9; });
    }
    const Implicit_arrangement advanced(f, square(2), advancing(50));
    EXPECT_TRUE(advanced.is_certified()) << seed;
    EXPECT_EQ(topology_of(advanced).text(), topology_of({f, square(2), coarse()}).text()) << seed;
    expect_true_to_its_polylines(advanced, square(2));
  }
}

/// Swapping and stretching the axes lays quite another grid over the same curves.
TEST(Implicit, FindsOneTopologyForTranscendentalCurvesOnAnyGrid) {
  for (unsigned seed = 0; seed < seeds(8); ++seed) {
    Random random(seed);
    std::vector<Function> plain;
    std::vector<Function> swapped;
    for (int kind = 0; kind < 3; ++kind) {
      std::array<double, 4> c{};
      for (double& value : c) value = random.between(-30'000, 30'000) / 9973.0;
      const auto f = [kind, c](Term x, Term y) {
        if (kind == 0) return sin(c[0] * x + c[1]) + c[2] * cos(y * 2) + c[3] * x * y / 9;
        if (kind == 1) return abs(x - c[0] / 2) - c[1] * atan(c[2] * y + x) + c[3] / 3;
        return log(1 + x * x + exp(c[0] * y)) - sqrt(1 + pow(y + c[1] * x, 2));
      };
      plain.emplace_back(f);
      swapped.emplace_back([&f](Term x, Term y) { return f(y, x / -7); });
    }
    const Implicit_arrangement first(plain, square(2), coarse());
    const Implicit_arrangement second(swapped, {{-14, 14}, {-2, 2}}, coarse());
    EXPECT_TRUE(first.is_certified() && second.is_certified()) << seed;
    EXPECT_EQ(topology_of(first).text(), topology_of(second).text()) << seed;
    expect_true_to_its_polylines(second, {{-14, 14}, {-2, 2}});
  }
}

#ifdef OSCULA_WITH_ALGEBRAIC_ORACLE
TEST(Implicit, AgreesWithCgalsAlgebraicTraits) {
  unsigned certified = 0;
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    Random random(seed);
    const int count = random.between(1, 4);
    const int degree = random.between(2, 6);
    const int radius = random.between(1, 3);
    // Small coefficients make curves pass through corners, and now and then touch.
    const auto polynomials = random_polynomials(seed, count, degree, random.pick<int>({2, 100}));
    Implicit_options options = seed % 2 == 0 ? coarse() : Implicit_options();
    options.max_depth = 50;
    options.max_boxes = 100'000;
    const Implicit_arrangement result(to_functions(polynomials), square(radius), options);
    if (!result.is_certified()) continue;
    ++certified;
    EXPECT_EQ(topology_of(result).text(), bench::algebraic_topology(polynomials, radius).text())
        << seed;
  }
  EXPECT_GT(certified, seeds(60) * 3 / 4);
}
#endif

}  // namespace
}  // namespace oscula::test
