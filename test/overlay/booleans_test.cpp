#include <gmock/gmock.h>

#include <cmath>
#include <set>

#include <oscula/Transform.h>
#include <oscula/booleans.h>
#include <oscula/detail/geometry/Access.h>
#include <oscula/measure.h>

#include "support/errors.h"
#include "support/figures.h"

namespace oscula::test {
namespace {

using testing::ElementsAre;

Shape box(int x0, int y0, int x1, int y1) {
  return Shape::polygon({{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}});
}

/// Normal forms are canonical, so equal regions have equal curves in equal order.
testing::AssertionResult are_identical(const Regular_shape& a, const Regular_shape& b) {
  const bool same = a.curves() == b.curves() && a.number_of_regions() == b.number_of_regions();
  return same ? testing::AssertionSuccess()
              : testing::AssertionFailure() << testing::PrintToString(a.curves()) << "\nis not\n"
                                            << testing::PrintToString(b.curves());
}

TEST(Booleans, AreasObeyInclusionAndExclusion) {
  for (unsigned seed = 0; seed < seeds(300); ++seed) {
    Random random(seed);
    const Shape a = random_shape(random, bounded_region_kinds);
    const Shape b = random_shape(random, bounded_region_kinds);
    const double both = area(intersection(a, b));
    const double either = area(join(a, b));
    const double slack = 4 * measure_error * either;
    ASSERT_NEAR(either + both, area(a) + area(b), slack) << seed;
    ASSERT_NEAR(area(difference(a, b)), area(a) - both, slack) << seed;
    ASSERT_NEAR(area(symmetric_difference(a, b)), either - both, slack) << seed;
  }
}

TEST(Booleans, ObeyTheLawsOfSets) {
  for (unsigned seed = 0; seed < seeds(200); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Shape a = random_shape(random, region_kinds);
    const Shape b = random_shape(random, region_kinds);
    const Shape c = random_shape(random, region_kinds);
    ASSERT_TRUE(are_identical(complement(join(a, b)), intersection(complement(a), complement(b))));
    ASSERT_TRUE(are_identical(complement(intersection(a, b)), join(complement(a), complement(b))));
    ASSERT_TRUE(are_identical(complement(complement(a)), join(a)));
    ASSERT_TRUE(are_identical(intersection({a, b, c}), intersection(c, intersection(b, a))));
    ASSERT_TRUE(are_identical(join({a, b, c}), join(c, join(b, a))));
    ASSERT_TRUE(are_identical(difference({a, b, c}), difference(difference(a, c), b)));
    ASSERT_TRUE(are_identical(symmetric_difference({a, b, c}),
                              symmetric_difference(c, symmetric_difference(b, a))));
    ASSERT_TRUE(are_identical(covered_at_least(2, {a, b, c}),
                              join({intersection(a, b), intersection(b, c), intersection(c, a)})));
    ASSERT_TRUE(symmetric_difference(a, a).is_empty());
    ASSERT_TRUE(contains(join(a, b), b) && equal(join(a), a));
  }
}

TEST(Booleans, AgreeWithDirectPointTests) {
  for (unsigned seed = 0; seed < seeds(100); ++seed) {
    Random random(seed);
    const std::array figures{random_figure(random, region_kinds),
                             random_figure(random, region_kinds),
                             random_figure(random, region_kinds)};
    const int truth_table = random.between(0, 255);
    const Regular_shape result =
        combine({to_shape(figures[0]), to_shape(figures[1]), to_shape(figures[2])},
                [truth_table](const std::vector<std::size_t>& covering) {
                  int row = 0;
                  for (const std::size_t i : covering) row |= 1 << i;
                  return (truth_table >> row & 1) != 0;
                });
    for (int trial = 0; trial < 12; ++trial) {
      const mpq_class x = mpq_class(2 * random.between(-300, 300) + 1) / 128;
      const mpq_class y = mpq_class(3 * random.between(-300, 300) + 1) / 243;
      int row = 0;
      for (int i = 0; i < 3; ++i) row |= covers(figures[i], x, y) ? 1 << i : 0;
      ASSERT_EQ(contains(result, Shape::point({x, y})), (truth_table >> row & 1) != 0) << seed;
    }
  }
}

TEST(Booleans, ResultsAreSimpleRingsAroundConnectedRegions) {
  for (unsigned seed = 0; seed < seeds(150); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Regular_shape result = symmetric_difference(random_shape(random, bounded_region_kinds),
                                                      random_shape(random, bounded_region_kinds));
    double sum = 0;
    for (const Region& region : result.regions()) {
      std::vector<Ring> rings = region.holes;
      rings.push_back(region.outer);
      for (const Ring& ring : rings) {
        const Regular_shape inside = join(Shape::region({ring}));
        ASSERT_THAT((std::array{inside.number_of_regions(), inside.number_of_holes()}),
                    ElementsAre(1, 0));
      }
      const Regular_shape alone = join(Shape::region(rings, Fill::non_zero));
      ASSERT_EQ(alone.number_of_regions(), 1U);
      ASSERT_EQ(alone.number_of_holes(), region.holes.size());
      sum += area(region);
    }
    ASSERT_NEAR(sum, area(result), 4 * measure_error * sum);
  }
}

TEST(Booleans, TheRegionsOfAResultJoinToIt) {
  for (unsigned seed = 0; seed < seeds(100); ++seed) {
    Random random(seed);
    const Regular_shape result = symmetric_difference(
        complement(random_shape(random, region_kinds)), random_shape(random, region_kinds));
    std::vector<Shape> parts;
    for (const Region& region : result.regions()) parts.push_back(region.shape());
    ASSERT_TRUE(are_identical(symmetric_difference(parts), result)) << seed;
  }
}

TEST(Booleans, MergeNeedlessVertices) {
  EXPECT_EQ(join(box(0, 0, 1, 1), box(1, 0, 2, 1)).curves(), box(0, 0, 2, 1).curves());
  const Shape disk = Shape::disk({0, 0}, 5);
  const Shape half = Shape::half_plane({0, 1}, {1, 2});
  EXPECT_EQ(intersection(disk, half).curves().size(), 2U);
  EXPECT_THAT(join(intersection(disk, half), difference(disk, half)).curves(),
              ElementsAre(Curve::circle({0, 0}, 5)));
}

TEST(Booleans, SplitRingsWhereTheyTouch) {
  const Regular_shape crescent = difference(Shape::disk({0, 0}, 2), Shape::disk({0, 1}, 1));
  EXPECT_THAT((std::array{crescent.number_of_regions(), crescent.number_of_holes()}),
              ElementsAre(1, 1));
  const Regular_shape corners = join(box(0, 0, 1, 1), box(1, 1, 2, 2));
  EXPECT_THAT((std::array{corners.number_of_regions(), corners.number_of_holes()}),
              ElementsAre(2, 0));
}

TEST(Booleans, ReuseTheirOperandsLinesAndCircles) {
  Random random(7);
  std::set<const detail::Support*> supports;
  Regular_shape result;
  std::vector<Shape> operands;
  for (int step = 0; step < 25; ++step) {
    operands.push_back(random_shape(random, bounded_region_kinds, 1));
    for (const Curve& c : operands.back().curves())
      supports.insert(detail::Access::branch(c).support);
    result = symmetric_difference(result, operands.back());
  }
  ASSERT_GT(result.curves().size(), 100U);
  supports.insert(nullptr);
  for (const Curve& c : result.curves()) {
    const detail::Point_record& source = detail::Access::source(c);
    for (const auto* s : {detail::Access::branch(c).support, source.first, source.second})
      ASSERT_EQ(supports.count(s), 1U);
  }
}

TEST(Booleans, FillRulesDifferAndOrientationDoesNotMatter) {
  const Ring big{Curve::circle({0, 0}, 2)};
  const Ring small{Curve::circle({0, 0}, 1)};
  EXPECT_NEAR(area(Shape::region({big, small})), 3 * M_PI, 1e-12);
  EXPECT_NEAR(area(Shape::region({big, small}, Fill::non_zero)), 4 * M_PI, 1e-12);
  EXPECT_NEAR(area(Shape::region({{big[0].reversed()}, small}, Fill::non_zero)), 3 * M_PI, 1e-12);
  EXPECT_EQ(area(Shape::polygon({{0, 0}, {2, 2}, {2, 0}, {0, 2}})), 2);
  EXPECT_TRUE(join(Shape::polygon({{0, 0}, {2, 2}})).is_empty());
  EXPECT_THAT(
      [] {
        Shape::region({{}, {Curve::segment({0, 0}, {1, 0})}});
      },
      fails_with("ring 2 is not closed"));
}

TEST(Booleans, HandleEmptyAndUnboundedSets) {
  EXPECT_TRUE(join(Layer<int>()).is_empty());
  EXPECT_TRUE(complement(Shape::plane()).is_empty());
  EXPECT_TRUE(equal(intersection(std::vector<Shape>()), Shape::plane()));
  const Shape strip =
      intersection(Shape::half_plane({0, 0}, {1, 0}), Shape::half_plane({0, 3}, {-1, 3}));
  const std::vector<Region> regions = difference(strip, box(0, 1, 1, 2)).regions();
  ASSERT_EQ(regions.size(), 1U);
  EXPECT_TRUE(regions[0].is_unbounded);
  EXPECT_THAT(regions[0].outer, testing::UnorderedElementsAre(Curve::line({0, 0}, {1, 0}),
                                                              Curve::line({0, 3}, {-1, 3})));
  EXPECT_EQ(regions[0].holes.size(), 1U);
  EXPECT_EQ(complement(strip).number_of_regions(), 2U);
}

TEST(Booleans, RegionsClipPathsAndPoints) {
  const Shape road = Shape::polyline({{7, 1}, {3, 1}, {1, 1}, {1, 0}, {-2, 0}});
  const Shape field = box(0, 0, 4, 4);
  EXPECT_THAT(intersection(road, field).paths(),
              ElementsAre(Shape::polyline({{4, 1}, {1, 1}, {1, 0}, {0, 0}}).curves()));
  EXPECT_EQ(length(difference(road, field)), 5);
  EXPECT_EQ(length(join(road, field)), 5);
  EXPECT_TRUE(equal(difference(field, road), field));
  EXPECT_TRUE(intersection(field, box(4, 0, 5, 4)).is_empty());

  const Shape wells = Shape::path(
      {Curve::point({2, 2}), Curve::point({4, 4}), Curve::point({5, 1}), Curve::point({9, 9})});
  EXPECT_THAT(intersection(wells, field).points(), ElementsAre(Point(2, 2), Point(4, 4)));
  EXPECT_THAT(join({wells, field, road}).points(), ElementsAre(Point(9, 9)));
}

TEST(Booleans, ClippedPathsAddUp) {
  for (unsigned seed = 0; seed < seeds(200); ++seed) {
    Random random(seed);
    const Shape paths =
        random_shape(random, {"path_segment", "path_circle", "path_bulge", "path_point"}, 5);
    const Shape region = random_shape(random, region_kinds);
    const Regular_shape inside = intersection(paths, region);
    const Regular_shape outside = difference(paths, region);
    ASSERT_NEAR(length(inside) + length(outside), length(paths), 4 * measure_error * length(paths))
        << seed;
    ASSERT_TRUE(contains(region, inside) && equal(join(inside, outside), paths)) << seed;
  }
}

TEST(Relations, TakeShapesAsClosedSets) {
  const Shape disk = Shape::disk({0, 0}, 5);
  EXPECT_TRUE(intersects(disk, Shape::disk({6, 8}, 5)));
  EXPECT_FALSE(intersects(disk, Shape::disk({6, 8}, Rational::parse("4.99999999999999999999"))));
  EXPECT_TRUE(intersects(Shape::polyline({{0, 0}, {2, 2}}), Shape::polyline({{0, 2}, {2, 0}})));
  EXPECT_TRUE(contains(disk, box(-3, -4, 3, 4)));
  EXPECT_FALSE(contains(box(-3, -4, 3, 4), disk));
  EXPECT_FALSE(equal(disk, Shape::collection({disk, Shape::point({6, 0})})));
  EXPECT_FALSE(intersects(Shape(), Shape::plane()));
}

Transform random_transform(Random& random) {
  const Point p(random.between(-2, 2), random.between(-2, 2));
  const std::vector<Transform> choices{
      Transform::translation(Rational::parse("1/3"), random.between(-3, 3)),
      Transform::scaling(Rational::parse("-7/5"), p),
      Transform::mirror(p, {3, random.between(-3, 3)}),
      Transform::rotation(45 * random.between(-9, 9), p, 1e-3)};
  return random.pick(choices) * random.pick(choices);
}

TEST(Transform, CommutesWithBooleansAndHasAnExactInverse) {
  for (unsigned seed = 0; seed < seeds(200); ++seed) {
    Random random(seed);
    const Shape a = random_shape(random, figure_kinds);
    const Shape b = random_shape(random, region_kinds);
    const Transform map = random_transform(random);
    const Shape result = symmetric_difference(a, b);
    ASSERT_TRUE(equal(map(result), symmetric_difference(map(a), map(b)))) << seed;
    ASSERT_TRUE(equal(map.inverse()(map(result)), result)) << seed;
    const Point inside = interior_point(join(b, Shape::point({9, 9})));
    ASSERT_TRUE(contains(map(join(b, Shape::point({9, 9}))), Shape::point(map(inside)))) << seed;
  }
}

TEST(Transform, MovesPointsWhereTheyShouldGo) {
  EXPECT_EQ(Transform::rotation(-270, {1, 1})(Point(3, 1)), Point(1, 3));
  EXPECT_EQ(Transform::mirror({0, 1}, {1, 2})(Point(3, 0)), Point(-1, 4));
  EXPECT_EQ((Transform::translation(1, 0) * Transform::scaling(2))(Point({0, 1, 2}, {1, 0, 0})),
            Point({1, 2, 2}, {2, 0, 0}));
  const Shape cap = intersection(Shape::disk({0, 0}, 2), Shape::half_plane({0, 0}, {1, 0}));
  EXPECT_TRUE(equal(Transform::rotation(90)(cap),
                    intersection(Shape::disk({0, 0}, 2), Shape::half_plane({0, 0}, {0, 1}))));
  EXPECT_THAT([] { Transform::scaling(0); }, fails_with("zero"));
}

TEST(Transform, RotatesRigidlyWithinTheStatedBound) {
  for (const double bound : {5.0, 1e-3, 1e-11}) {
    for (const double degrees : {0.001, 30.0, 89.999, -123.456, 1000.0}) {
      const Point image = Transform::rotation(degrees, {}, bound)(Point(1, 0));
      const mpq_class x = image.exact_x().a.mpq();
      const mpq_class y = image.exact_y().a.mpq();
      EXPECT_EQ(x * x + y * y, 1);
      EXPECT_NEAR(std::remainder(std::atan2(y.get_d(), x.get_d()) * 180 / M_PI - degrees, 360), 0,
                  bound);
    }
  }
}

}  // namespace
}  // namespace oscula::test
