#include <gmock/gmock.h>

#include <cmath>

#include <oscula/Transform.h>
#include <oscula/booleans.h>
#include <oscula/measure.h>

#include "number/Interval.h"
#include "support/errors.h"
#include "support/figures.h"

namespace oscula::test {
namespace {

using detail::Big_float;
using testing::DoubleNear;
using testing::ElementsAre;

auto near(double value) { return DoubleNear(value, measure_error * std::abs(value)); }
Rational exactly(const char* text) { return Rational::parse(text); }

Shape half_disk() {
  return intersection(Shape::disk({0, 0}, 3), Shape::half_plane({0, 0}, {1, 0}));
}

TEST(Measures, MatchClosedForms) {
  const Measurable half(half_disk());
  EXPECT_THAT(area(half), near(4.5 * M_PI));
  EXPECT_THAT(perimeter(half), near(6 + 3 * M_PI));
  EXPECT_EQ(length(half), 0);
  EXPECT_THAT(centroid(half), ElementsAre(DoubleNear(0, 1e-11), near(4 / M_PI)));
  const Box box = enclosing_box(half);
  EXPECT_TRUE(box.x_min <= -3 && box.y_min <= 0 && box.x_max >= 3 && box.y_max >= 3);
  EXPECT_THAT((box.x_max - box.x_min) * (box.y_max - box.y_min), near(18));

  const Shape bitten = difference(Shape::disk({0, 0}, 2), Shape::disk({1, 0}, 1));
  EXPECT_THAT(centroid(bitten), ElementsAre(near(-1.0 / 3), DoubleNear(0, 1e-11)));
  const Shape arch = Shape::path({Curve::bulge({-1, 0}, {1, 0}, -1)});
  EXPECT_THAT(length(arch), near(M_PI));
  EXPECT_THAT(centroid(arch), ElementsAre(DoubleNear(0, 1e-11), near(2 / M_PI)));
  EXPECT_THAT(centroid(Shape::path({Curve::point({0, 0}), Curve::point({1, 3})})),
              ElementsAre(0.5, 1.5));
}

TEST(Measures, StayAccurateForSliversFlatArcsAndFarFaces) {
  // A lens of overlap d between unit circles has the area 4/3 d^1.5, to a relative error near d.
  const Shape lens =
      intersection(Shape::disk({0, 0}, 1), Shape::disk({2 - exactly("1e-30").mpq(), 0}, 1));
  EXPECT_THAT(area(lens), near(4e-45 / 3));
  EXPECT_THAT(perimeter(lens), near(4e-15));

  // A flat bow of height h over a chord c is a parabola's: 2/3 c h, with its centroid at 2/5 h.
  const Shape bow = Shape::region(
      {{Curve::bulge({0, 0}, {1000, 0}, exactly("1e-12")), Curve::segment({1000, 0}, {0, 0})}});
  EXPECT_THAT(area(bow), near(1e-6 / 3));
  EXPECT_THAT(centroid(bow), ElementsAre(near(500), DoubleNear(-2e-10, 1e-14)));

  for (const char* offset : {"5e6", "1e15", "1e200", "1e400"}) {
    const Transform far = Transform::translation(exactly(offset), exactly(offset)) *
                          Transform::scaling(exactly("0.001"));
    EXPECT_THAT(area(far(half_disk())), near(4.5e-6 * M_PI)) << offset;
    EXPECT_THAT(perimeter(far(half_disk())), near(0.006 + 0.003 * M_PI)) << offset;
  }
}

TEST(Measures, ReachAnyPrecision) {
  Big_float pi(2000);
  Big_float value(1000);
  Big_float unused(1000);
  mpfr_const_pi(pi, MPFR_RNDN);
  const auto is_within_a_unit_of_pi = [&] {
    Big_float error(53);
    mpfr_sub(error, value, pi, MPFR_RNDN);
    return std::abs(error.to_double()) < 0x1p-998;
  };
  area(Shape::disk({exactly("0.1"), 7}, 1), value);
  EXPECT_TRUE(is_within_a_unit_of_pi());
  perimeter(Shape::disk({0, 0}, 0.5), value);
  EXPECT_TRUE(is_within_a_unit_of_pi());
  length(Shape::path({Curve::arc({1, 0}, {0, 1}, {-1, 0})}), value);
  EXPECT_TRUE(is_within_a_unit_of_pi());

  Big_float height(1010);
  centroid(half_disk(), unused, height);
  mpfr_ui_div(value, 4, height, MPFR_RNDN);
  EXPECT_TRUE(is_within_a_unit_of_pi());
}

TEST(Measures, DoublesAgreeWithMpfrOnDegenerateShapes) {
  for (unsigned seed = 0; seed < seeds(150); ++seed) {
    Random random(seed);
    const Regular_shape shape = join(Transform::translation(seed % 5 * 1000, 0)(difference(
        random_shape(random, bounded_region_kinds), random_shape(random, region_kinds, 1))));
    if (shape.is_empty()) continue;
    Big_float x(100);
    Big_float y(100);
    area(shape, x);
    perimeter(shape, y);
    ASSERT_THAT((std::array{area(shape), perimeter(shape)}),
                ElementsAre(near(x.to_double()), near(y.to_double())));
    const double slack = measure_error * (std::sqrt(area(shape)) + 5000);
    centroid(shape, x, y);
    ASSERT_THAT(centroid(shape),
                ElementsAre(DoubleNear(x.to_double(), slack), DoubleNear(y.to_double(), slack)));
  }
}

TEST(Measures, OfARegionDoNotDependOnItsOrientation) {
  const Region clockwise{Shape::polygon({{0, 0}, {0, 3}, {3, 0}}).curves(), {}};
  EXPECT_EQ(area(clockwise), 4.5);
  EXPECT_THAT(centroid(clockwise), ElementsAre(near(1), near(1)));
  EXPECT_EQ(area(Region{Shape::polygon({{0, 0}, {1, 1}}).curves(), {}}), 0);
}

TEST(Measures, OfUnboundedAndEmptySets) {
  const Shape outside = complement(Shape::disk({0, 0}, 1));
  EXPECT_EQ(area(outside), HUGE_VAL);
  EXPECT_THAT(perimeter(outside), near(2 * M_PI));
  EXPECT_EQ(length(Shape::path({Curve::ray({0, 0}, {1, 1})})), HUGE_VAL);
  EXPECT_EQ(area(Shape()), 0);
  EXPECT_TRUE(enclosing_box(Shape()).is_empty());
  EXPECT_THAT([&] { centroid(outside); }, fails_with("unbounded"));
  EXPECT_THAT([] { centroid(Shape()); }, fails_with("empty"));
  EXPECT_THAT([] { interior_point(Shape()); }, fails_with("empty"));
}

TEST(Measures, InteriorPointsAreStrictlyInside) {
  std::vector<Regular_shape> shapes{
      join(Shape::plane()), join(Shape::half_plane({1, 0}, {1, 1})),
      intersection(Shape::half_plane({1, 0}, {1, 1}), Shape::half_plane({0, 1}, {0, 0})),
      intersection(Shape::disk({0, 0}, 1),
                   Shape::disk({1, 1}, exactly("0.414213562373095048801688724210")))};
  for (unsigned seed = 0; seed < seeds(200); ++seed) {
    Random random(seed);
    shapes.push_back(symmetric_difference(random_shape(random, figure_kinds, 2),
                                          random_shape(random, figure_kinds, 2)));
  }
  for (const Regular_shape& shape : shapes) {
    if (shape.is_empty()) continue;
    const Shape point = Shape::point(interior_point(shape));
    ASSERT_TRUE(contains(shape, point)) << &shape - shapes.data();
    ASSERT_EQ(intersects(complement(shape), point), shape.number_of_regions() == 0)
        << &shape - shapes.data();
  }
}

}  // namespace
}  // namespace oscula::test
