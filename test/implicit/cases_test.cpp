// Systems whose answers follow from their equations.
#include <gmock/gmock.h>

#include <cfenv>

#include <oscula/measure.h>

#include "implicit/systems.h"
#include "support/Topology.h"
#include "support/errors.h"

namespace oscula::test {
namespace {

struct Known {
  std::size_t crossings;
  std::size_t faces;
  std::string system;
};

void expect_known(const std::vector<Known>& cases, const Implicit_options& options = coarse()) {
  for (const auto& [crossings, faces, system] : cases) {
    const Implicit_arrangement result = trace(system, options);
    EXPECT_TRUE(result.is_certified()) << system;
    EXPECT_EQ(result.crossings().size(), crossings) << system;
    EXPECT_EQ(result.faces().size(), faces) << system;
  }
}

TEST(Implicit, TellsNearTangenciesApart) {
  expect_known({{2, 5, "-1 1 -1 2 y-x^2+1e-30 y"},
                {0, 3, "-1 1 -1 2 y-x^2-1e-30 y"},
                {2, 4, "-4 4 -4 4 (x-0.6)^2+(y-0.8)^2-1-1e-20 x^2+y^2-4"},
                {0, 3, "-4 4 -4 4 (x-0.6)^2+(y-0.8)^2-1+1e-20 x^2+y^2-4"},
                {0, 4, "-1 1 -2 2 y-x^2-1e-12 y y+x^2+1e-12"},
                {3, 7, "-1 1 -1 1 x y x+y/2-1e-30"},
                {0, 3, "-1 1 -1 1 x*y-1e-30"}});
}

TEST(Implicit, SeparatesCurvesThatAreCloseAllAlong) {
  expect_known({{0, 3, "-2 2 -2 2 y^2-1e-24"},
                {0, 3, "-2 2 -2 2 x^2+y^2-1 x^2+y^2-1-1e-30"},
                {2, 4, "-2 2 -2 2 x^2+y^2-1 (x-1e-20)^2+y^2-1"},
                {0, 3, "-2 2 -2 2 sin(x)-y 2*y=2*sin(x)+1e-20"}});
}

TEST(Implicit, TakesPowersAboveOneDownToZero) {
  expect_known({{0, 2, "-2 2 -2 2 abs(x)^2.5+abs(y)^2.5-1"}, {0, 2, "-2 2 -2 2 y-(x^2)^1.25"}});
}

TEST(Implicit, SoonGivesUpOnTheEdgeOfARoot) {
  const Implicit_arrangement result = trace("0 1 -1 2 y-sqrt(x)", coarse());
  EXPECT_FALSE(result.is_certified());
  EXPECT_LT(result.curves()[0].shape.curves().size(), 10'000U);
}

TEST(Implicit, FindsTinyOvalsAtAnyScale) {
  expect_known({{0, 2, "-1 1 -1 1 (x-0.3)^2+(y-0.7)^2-1e-60"},
                {0, 1, "-1 1 -1 1 (x-0.3)^2+(y-0.7)^2+1e-60"},
                {2, 4, "-1e9 1e9 -1e9 1e9 x^2+y^2-1 y"},
                {0, 2, "999999998 1000000002 -2 2 x^2-2e9*x+1e18+y^2-1"},
                {2, 4, "-2e-300 2e-300 -2e-300 2e-300 x^2+y^2-1e-600 y"},
                {0, 2, "-2 2 -2 2 1e400*(x^2+y^2-1)"},
                {0, 1, "-100 100 -100 100 exp(-x^2-y^2)"},
                {0, 2, "-2 2 -2 2 x^2+(1e12*y)^2-1"},
                {19, 22, "-0.3 0.3 -2 2 sin(100*x)-y y"}});
}

TEST(Implicit, IsRightAtTheSidesAndCornersOfTheBox) {
  expect_known({{1, 4, "-1 1 -1 1 x-y x+y"},
                {0, 2, "0 1 1 2 2^x-y"},
                {0, 2, "0 1 0 2 sin(pi*x)-y"},
                {0, 1, "-1 1 -1 1 x^2+y^2-2"},
                {0, 2, "-1 1 -1 1 x+y-2+1e-30"},
                {0, 2, "-1 1 -1 1 x^2+y^2-1+1e-12"},
                {0, 5, "-1 1 -1 1 x^2+y^2-1-1e-12"},
                {1, 4, "0 1 -1 1 x-1e-30-y/2 x-1e-30+y/2"},
                {0, 3, "0 1 -1 1 x+1e-30-y/2 x+1e-30+y/2"}});
  EXPECT_THAT(trace("0 1 0 1 x+y").curves()[0].shape.curves(),
              testing::ElementsAre(Curve::point({0, 0})));
}

TEST(Implicit, CertifiesKinksAndFunctionsWithoutCurves) {
  expect_known({{0, 2, "-2 2 -2 2 abs(x)+abs(y)-1"},
                {1, 4, "-1 1 -3 3 y-2*abs(x) x"},
                {0, 2, "-2 2 -2 2 sqrt(x^2+y^2)-1"},
                {0, 1, "-1 1 -1 1"}});
  EXPECT_EQ(trace("-1 1 -1 1 -3 log(x-2) pi").layers()[0].at(0).label, "-?+");
}

/// The grid lines of one run make the input of the next, which meets them in every degenerate way.
TEST(Implicit, IsRightOnCurvesThroughGridCornersAndAlongGridLines) {
  for (Implicit_options options : {coarse(), advancing(30)}) {
    options.keeps_boxes = true;
    options.max_depth = 1;
    const Rational_box quarter = trace("-4 4 -4 4 x^2+y^2-9", options).boxes().front();
    const Rational a = quarter.x.high;
    const Rational b = quarter.y.high;
    const auto keeps_grid = [&a](const Implicit_arrangement& result) {
      return std::any_of(result.boxes().begin(), result.boxes().end(),
                         [&a](const Rational_box& box) { return box.x.high == a; });
    };
    options.max_depth = 30;
    const bool is_advancing = options.tracer != coarse().tracer;
    const auto oval = [](Term x, Term y) { return pow(x - 3, 2) + pow(y - 3, 2) - 0.25; };
    for (const int slant : {0, 1}) {
      const Function f([&](Term x, Term y) { return oval(x, y) * (x - a + slant * (y - b)); });
      const Implicit_arrangement result({f}, {{-4, 4}, {-4, 4}}, options);
      EXPECT_TRUE(result.is_certified());
      EXPECT_EQ(result.faces().size(), 3);
      EXPECT_EQ(keeps_grid(result), is_advancing) << "only advancing boxes need no sign there";
    }
    if (is_advancing) continue;
    const Function upright([&](Term x) { return x - a; });
    const Function level([&](Term /*x*/, Term y) { return y - b; });
    const Implicit_arrangement result({Function(oval), upright, level}, {{-4, 4}, {-4, 4}},
                                      options);
    EXPECT_TRUE(result.is_certified());
    ASSERT_EQ(result.crossings().size(), 1);
    EXPECT_TRUE(holds(result.crossings()[0].box, a.mpq(), b.mpq()));
  }
}

TEST(Implicit, MarksWhatCannotBeCertifiedAndKeepsTheRest) {
  struct Trouble {
    std::string system;
    double x;
    double y;
  };
  Implicit_options options = coarse();
  options.max_depth = 40;
  options.max_boxes = 20'000;
  for (const auto& [system, x, y] : std::vector<Trouble>{{"y^2-x^2*(x+1)", 0, 0},
                                                         {"y^2-x^3", 0, 0},
                                                         {"(x-1)^2+y^2", 1, 0},
                                                         {"y-x^2 y", 0, 0},
                                                         {"y-x^3 y", 0, 0},
                                                         {"x y x+y/2", 0, 0},
                                                         {"x^2+(y+3)^2-1", 0, -4},
                                                         {"x+4-y/2 x+4+y/2", -4, 0},
                                                         {"y+4", 1, -4},
                                                         {"1/(x+3)-y", -3, 1},
                                                         {"tan(x/2-1)+20", 2 - M_PI, 0},
                                                         {"sqrt(x)+1", 0, 2},
                                                         {"x+1 -2*x=2", -1, 2},
                                                         {"(x+y+4)^2", -2, -2}}) {
    // Two small circles cross twice, away from the trouble.
    const Implicit_arrangement result =
        trace("-4 4 -4 4 (x-3)^2+(y+1.5)^2-0.01 (x-3.1)^2+(y+1.5)^2-0.01 " + system, options);
    EXPECT_TRUE(std::any_of(result.unresolved().begin(), result.unresolved().end(),
                            [x = x, y = y](const Rational_box& box) { return holds(box, x, y); }))
        << system;
    EXPECT_GE(result.crossings().size(), 2) << system;
    double total_area = 0;
    for (const Rational_box& box : result.unresolved()) {
      total_area +=
          mpq_class((box.x.high.mpq() - box.x.low.mpq()) * (box.y.high.mpq() - box.y.low.mpq()))
              .get_d();
    }
    EXPECT_LT(total_area, 2) << system;
    for (const auto& face : result.faces()) total_area += area(face.shape);
    EXPECT_NEAR(total_area, 64, 1e-9) << system;
  }
}

TEST(Implicit, LeavesAllUnresolvedRatherThanGuess) {
  Implicit_options options;
  options.max_boxes = 1;
  for (const Implicit_arrangement& result :
       {trace("-2 2 -2 2 x^2+y^2-1", options), trace("-2 2 -2 2 x=x")}) {
    EXPECT_EQ(result.unresolved().size(), 1);
    EXPECT_TRUE(result.faces().empty());
  }
}

TEST(Implicit, IsTheSameOnOneThreadAndInAnyRoundingMode) {
  Implicit_options options = coarse();
  options.max_boxes = 6000;  // Too few, so that giving up is compared too.
  const std::string system = "-3 3 -3 3 sin(x*y)-0.3 x^2+y^2-5 (x-y-5)^2";
  const Implicit_arrangement all = trace(system, options);
  std::fesetround(FE_UPWARD);
  const Implicit_arrangement one = trace(system, options, {1});
  std::fesetround(FE_TONEAREST);
  EXPECT_FALSE(all.is_certified());
  EXPECT_EQ(all.unresolved().size(), one.unresolved().size());
  EXPECT_EQ(all.crossings().size(), 4);
  EXPECT_EQ(Shape(all.faces()).curves(), Shape(one.faces()).curves());
}

TEST(Implicit, RefusesBadArgumentsAndCanBeCancelled) {
  EXPECT_THAT([] { trace("1 1 0 1 x"); }, fails_with("low ends below"));
  EXPECT_THAT([] { trace("0 1 0 1 x y+z"); }, fails_with("equation 2 uses z or w"));
  EXPECT_THAT([] { trace("0 1 0 1 x y", advancing(10)); }, fails_with("exactly one"));
  EXPECT_THAT([] { trace("0 1 0 1 x", advancing(90)); }, fails_with("largest angle"));
  Implicit_options options;
  options.epsilon = std::nan("");
  EXPECT_THAT([&] { trace("0 1 0 1 x", options); }, fails_with("epsilon"));
  const Implicit_arrangement cross = trace("-1 1 -1 1 x y");
  EXPECT_THAT([&] { cross.refine(1, 1); }, fails_with("no crossing 1"));
  EXPECT_THAT([&] { cross.refine(0, 0); }, fails_with("positive width"));
  EXPECT_THROW(trace("0 1 0 1 x-y", {}, {0, 0, [](const Progress& /*p*/) { return false; }}),
               Cancelled);
}

}  // namespace
}  // namespace oscula::test
