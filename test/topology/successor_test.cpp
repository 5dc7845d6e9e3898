#include <gtest/gtest.h>

#include <oscula/successor.h>

namespace oscula::test {
namespace {

/// Leaves the origin along (dx, dy), bending left about a centre `bend` such steps away.
Curve leg(int dx, int dy, int bend) {
  if (bend == 0) return Curve::ray({0, 0}, {dx, dy});
  return Curve::bulge({0, 0}, {-2 * bend * dy, 2 * bend * dx}, bend > 0 ? 1 : -1);
}

/// By direction from the positive x-axis, and then from the tightest right bend to the tightest
/// left.
std::vector<Curve> ordered_fan() {
  std::vector<Curve> fan;
  for (const auto& [dx, dy] :
       {std::pair{1, 0}, {4, 3}, {0, 1}, {-1, 2}, {-1, 0}, {-4, -3}, {0, -1}, {1, -9}}) {
    for (const int bend : {-1, -2, 0, 2, 1}) fan.push_back(leg(dx, dy, bend));
  }
  return fan;
}

TEST(Successor, OrdersByDirectionAndThenSignedCurvature) {
  const std::vector<Curve> fan = ordered_fan();
  for (std::size_t i = 0; i < fan.size(); ++i) {
    for (std::size_t j = 0; j < fan.size(); ++j) {
      const int expected = static_cast<int>(i > j) - static_cast<int>(i < j);
      ASSERT_EQ(compare_around_source(fan[i], fan[j]), expected) << fan[i] << '\n' << fan[j];
    }
  }
}

TEST(Successor, SortsAFanAndFindsTheNextLegClockwise) {
  const std::vector<Curve> fan = ordered_fan();
  std::vector<Curve> mixed;
  for (std::size_t i = 0; i < fan.size(); ++i) mixed.push_back(fan[i * 7 % fan.size()]);
  for (std::size_t i = 0; i < fan.size(); ++i) {
    EXPECT_EQ(*successor(fan[(i + 1) % fan.size()].reversed(), mixed.begin(), mixed.end()), fan[i]);
  }
  sort_fan(mixed.begin(), mixed.end());
  EXPECT_EQ(mixed, fan);
}

TEST(Successor, TurnsBackAtTheTipOfAnAntenna) {
  const std::vector<Curve> only{Curve::segment({0, 0}, {1, 2})};
  EXPECT_EQ(successor(only[0].reversed(), only.begin(), only.end()), only.begin());
  EXPECT_EQ(successor(only[0].reversed(), only.end(), only.end()), only.end());
}

TEST(Successor, TellsRadiiApartThatDoublesCannot) {
  const Curve tighter = Curve::bulge({0, 0}, {0, 2}, 1);
  const Curve wider =
      Curve::bulge({0, 0}, {0, Rational::parse("2.000000000000000000000000000001")}, 1);
  EXPECT_EQ(compare_around_source(wider, tighter), CGAL::SMALLER);
}

TEST(Successor, OverlappingLegsTie) {
  EXPECT_EQ(compare_around_source(Curve::segment({1, 1}, {2, 3}), Curve::ray({1, 1}, {3, 5})),
            CGAL::EQUAL);
}

TEST(Successor, RefusesLegsThatDoNotLeaveOnePoint) {
  const Curve segment = Curve::segment({0, 0}, {1, 0});
  EXPECT_THROW(compare_around_source(segment, segment.reversed()), Error);
  EXPECT_THROW(compare_around_source(segment, Curve::line({0, 0}, {1, 1})), Error);
  EXPECT_THROW(compare_around_source(segment, Curve::point({0, 0})), Error);
}

}  // namespace
}  // namespace oscula::test
