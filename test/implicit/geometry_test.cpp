// The bounds on distances and angles, against curves with known parametrisations.
#include <gmock/gmock.h>

#include <cmath>
#include <complex>

#include "implicit/plane/grow_tree.h"
#include "implicit/systems.h"

namespace oscula::test {
namespace {

using Vector = std::complex<double>;

Vector approximate(const Point& p) { return {p.approximate_x(), p.approximate_y()}; }

double distance_to_segment(Vector p, Vector a, Vector b) {
  return std::abs(p - a - (b - a) * std::clamp(((p - a) / (b - a)).real(), 0.0, 1.0));
}

struct Parametrised {
  std::string system;
  Vector (*at)(double t);  ///< For t from 0 to 1.
  Vector (*gradient)(double x, double y);
};

const std::vector<Parametrised> parametrised{
    {"-3 3 -2 2 x^2+x*y+y^2-0.75",
     [](double t) {
       const double sine = std::sin(2 * M_PI * t);
       return Vector(std::sqrt(0.75) * std::cos(2 * M_PI * t) - sine / 2, sine);
     },
     [](double x, double y) { return Vector(2 * x + y, x + 2 * y); }},
    {"0 2 -2 2 y-sin(3*x)", [](double t) { return Vector(2 * t, std::sin(6 * t)); },
     [](double x, double /*y*/) { return Vector(-3 * std::cos(3 * x), 1); }},
    {"-1 1 -1 1 (y-x^3/2-x/2)*x^2+y-x^3/2-x/2",
     [](double t) { return Vector(2 * t - 1, std::pow(2 * t - 1, 3) / 2 + t - 0.5); },
     [](double x, double y) {
       return Vector(2 * x * y - 2.5 * std::pow(x, 4) - 3 * x * x - 0.5, x * x + 1);
     }}};

using Chain = std::vector<std::pair<Vector, Vector>>;

/// From three points of each segment of one to the other.
double farthest(const Chain& from, const Chain& to) {
  double result = 0;
  for (const auto& [p, q] : from) {
    for (const double share : {0.0, 0.3, 0.5}) {
      const Vector point = p + (q - p) * share;
      double nearest = HUGE_VAL;
      for (const auto& [a, b] : to) {
        if (std::abs(point.real() - a.real()) > nearest + std::abs(b.real() - a.real())) continue;
        nearest = std::min(nearest, distance_to_segment(point, a, b));
      }
      result = std::max(result, nearest);
    }
  }
  return result;
}

Chain chain_of(const Implicit_arrangement& result) {
  Chain chain;
  for (const Curve& c : result.curves()[0].shape.curves()) {
    chain.emplace_back(approximate(c.source()), approximate(c.target()));
  }
  return chain;
}

TEST(Implicit, StaysWithinEpsilonBothWays) {
  for (const Parametrised& curve : parametrised) {
    Chain truth;  // Within 1e-4 of the curve.
    for (int i = 0; i < 256; ++i)
      truth.emplace_back(curve.at(i / 256.0), curve.at((i + 1) / 256.0));
    for (Implicit_options options : {coarse(), advancing(60)}) {
      for (const double epsilon : {0.05, 0.003}) {
        options.epsilon = epsilon;
        const Chain drawn = chain_of(trace(curve.system, options));
        const double distance = std::max(farthest(drawn, truth), farthest(truth, drawn));
        EXPECT_LT(distance, epsilon) << curve.system;
        EXPECT_GT(distance, epsilon / 100) << "wasteful: " << curve.system;
      }
    }
  }
}

TEST(Implicit, AdvancingBoxesKeepEveryNormalNearTheGradient) {
  for (const Parametrised& curve : parametrised) {
    for (const double degrees : {40.0, 4.0}) {
      const Implicit_arrangement result = trace(curve.system, advancing(degrees));
      EXPECT_TRUE(result.is_certified());
      double widest = 0;
      for (const auto& [from, to] : chain_of(result)) {
        for (const Vector p : {from, (from + to) / 2.0, to}) {
          const Vector normal = (to - from) * Vector(0, -1);
          widest =
              std::max(widest, std::abs(std::arg(normal / curve.gradient(p.real(), p.imag()))));
        }
      }
      EXPECT_THAT(widest * 180 / M_PI,
                  testing::AllOf(testing::Lt(degrees), testing::Gt(degrees / 30)))
          << curve.system;
    }
  }
}

TEST(Implicit, BalancesTheLeavesThatHaveCurves) {
  using namespace detail::plane;
  const Equations equations({Function("x*y - 1e-12")}, {{-1, 2}, {-1, 1}}, coarse());
  const Box_tree tree = grow_tree(equations, 0).tree;
  int deepest = 0;
  for (const detail::Index node : tree.leaves()) {
    deepest = std::max<int>(deepest, tree[node].level);
    for (int side = 0; side < 4 && tree[node].has_curve; ++side) {
      const detail::Index other = tree.neighbour(node, side);
      if (other == detail::none || !tree[other].has_curve) continue;
      EXPECT_GE(tree[other].level + 1, tree[node].level);
    }
  }
  EXPECT_GT(deepest, 15);
}

TEST(Implicit, RefinesACrossingToAnyWidth) {
  const Rational width = Rational::parse("1e-50");
  // All cross at x = √2 or -√2; the second system on a kink, and the third nearly in parallel.
  for (const char* system : {"-3 3 -3 3 x^2+y^2-4 x-y", "-3 3 -9 9 y-2*abs(x^2-2) x^2-2",
                             "-3 3 -1 1 y-x/9 y-x/9+1e-20*(x^2-2)"}) {
    const Implicit_arrangement result = trace(system, coarse());
    ASSERT_EQ(result.crossings().size(), 2) << system;
    const Implicit_arrangement::Crossing& crossing = result.crossings()[0];
    EXPECT_TRUE(
        holds(crossing.box, crossing.vertex.exact_x().a.mpq(), crossing.vertex.exact_y().a.mpq()));
    const Rational_box box = result.refine(0, width);
    EXPECT_TRUE(holds(crossing.box, box.x.low.mpq(), box.y.low.mpq()));
    EXPECT_TRUE(holds(crossing.box, box.x.high.mpq(), box.y.high.mpq()));
    EXPECT_LE(box.x.high.mpq() - box.x.low.mpq(), width.mpq());
    EXPECT_LE(box.y.high.mpq() - box.y.low.mpq(), width.mpq());
    EXPECT_LT((box.x.low.mpq() * box.x.low.mpq() - 2) * (box.x.high.mpq() * box.x.high.mpq() - 2),
              0);
  }
}

}  // namespace
}  // namespace oscula::test
