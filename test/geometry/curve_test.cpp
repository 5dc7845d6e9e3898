#include <gmock/gmock.h>

#include <cmath>

#include <oscula/Curve.h>
#include <oscula/detail/geometry/Access.h>

#include "geometry/records.h"
#include "number/Interval.h"
#include "support/errors.h"

namespace oscula::test {
namespace {

using Kind = Curve::Kind;

TEST(Curve, GivesBackItsBulgeHoweverFlatFullOrFar) {
  for (const Rational& x : {Rational(0), Rational(1e15), Rational::parse("1e400")}) {
    for (const double bulge : {1e-300, -1e-17, 0.3, 1.0, -1.0, 1 + 0x1p-52, -7.0, 1e20, 1e300}) {
      const Curve arc = Curve::bulge({x, -x}, {x + 3, 4 - x}, bulge);
      EXPECT_EQ(arc.approximate_bulge(), bulge);
      EXPECT_EQ(arc.reversed().approximate_bulge(), -bulge);
      EXPECT_DOUBLE_EQ(arc.approximate_sweep(), 4 * std::atan(bulge));
      EXPECT_DOUBLE_EQ(arc.approximate_radius(), 1.25 * std::abs(bulge + 1 / bulge));
    }
  }
}

TEST(Curve, MeasuresArcsBetweenIrrationalEnds) {
  const Curve circle = Curve::circle({0, 0}, 1);
  const Point east(1, 0);
  EXPECT_DOUBLE_EQ(circle.trimmed(east, Point({0.5, 0, 0}, {0, 0.5, 3})).approximate_sweep(),
                   M_PI / 3);
  const Rational y = 1e-200;
  const Point close({0, 1, 1 - y * y}, {y, 0, 0});
  EXPECT_DOUBLE_EQ(circle.trimmed(east, close).approximate_sweep(), 1e-200);
  EXPECT_DOUBLE_EQ(circle.trimmed(close, east).approximate_bulge(), 4e200);
  EXPECT_EQ(circle.trimmed(close, east).approximate_sweep(), 2 * M_PI);
}

TEST(Curve, GivesPlainNumbersOnlyWhereTheyExist) {
  const Curve circle = Curve::circle({0, 0}, Rational::parse("0.1"));
  const Curve full = circle.trimmed({Rational::parse("0.1"), 0}, {Rational::parse("0.1"), 0});
  const Curve segment = Curve::segment({0, 0}, {1, 1});
  EXPECT_EQ(circle.approximate_radius(), 0.1);
  EXPECT_EQ(circle.reversed().approximate_sweep(), -2 * M_PI);
  EXPECT_EQ(full.approximate_sweep(), 2 * M_PI);
  EXPECT_EQ(segment.approximate_sweep(), 0);
  EXPECT_EQ(segment.approximate_bulge(), 0);
  EXPECT_THAT([&] { segment.approximate_radius(); }, fails_with("no radius"));
  EXPECT_THAT([&] { circle.approximate_bulge(); }, fails_with("no bulge"));
  EXPECT_THAT([&] { full.approximate_bulge(); }, fails_with("no bulge"));
}

TEST(Point, ComparesIrrationalValuesExactly) {
  const Point p({1, 1, 8}, {0, -1, 2});
  EXPECT_EQ(p, Point({1, 2, 2}, {0, -0.5, 8}));
  EXPECT_FALSE(p.is_rational());
  EXPECT_LT(Point(Rational::parse("3.828427124746190097603377448419"), 9), p);
  EXPECT_LT(p, Point(Rational::parse("3.828427124746190097603377448420"), -9));
  EXPECT_NEAR(p.approximate_x(), 1 + std::sqrt(8.0), 1e-14);
  EXPECT_EQ(Point(p.exact_x(), p.exact_y()), p);
}

TEST(Point, FoldsPerfectSquares) {
  const Point p({1, 3, Rational::parse("4/9")}, {5, 0, 7});
  EXPECT_TRUE(p.is_rational());
  EXPECT_EQ(p, Point(3, 5));
  EXPECT_EQ(p.exact_x().b, 0);
  EXPECT_EQ(Point(), Point(0, 0));
}

TEST(Point, RefusesWhatIsNotAPointOfAnyArrangement) {
  EXPECT_THAT([] { return Point({0, 1, 2}, {0, 1, 3}); }, fails_with("share one square root"));
  EXPECT_THAT([] { return Point({0, 1, -2}, {0, 0, 0}); }, fails_with("negative"));
}

TEST(Curve, ArcsComeFromThreePointsABulgeOrACircle) {
  const Curve arc = Curve::arc({5, 0}, {4, 3}, {3, 4});
  EXPECT_EQ(arc.centre(), Point(0, 0));
  EXPECT_EQ(arc.squared_radius(), 25);
  EXPECT_FALSE(arc.is_clockwise());
  EXPECT_EQ(Curve::circle({0, 0}, 5).trimmed({5, 0}, {3, 4}), arc);
  EXPECT_EQ(Curve::arc({3, 4}, {4, 3}, {5, 0}), arc.reversed());
  // tan(sweep / 4) = 1/2 for the arc over (5, 0), and 2 for the rest of the circle.
  EXPECT_EQ(Curve::bulge({3, -4}, {3, 4}, 0.5), Curve::arc({3, -4}, {5, 0}, {3, 4}));
  EXPECT_EQ(Curve::bulge({3, -4}, {3, 4}, -2), Curve::arc({3, -4}, {-5, 0}, {3, 4}));
}

/// The filter's copy of a number must be the nearest double, or NaN if that is too large.
void expect_rounded(double stored, const mpq_class& exact) {
  detail::Big_float nearest(53);
  mpfr_set_q(nearest, exact.get_mpq_t(), MPFR_RNDN);
  if (std::abs(nearest.to_double()) < 0x1p1000) {
    EXPECT_EQ(stored, nearest.to_double());
  } else {
    EXPECT_TRUE(std::isnan(stored));
  }
}

TEST(Curve, CirclesAndBulgesOfEveryWidthEqualTheirClosedForms) {
  gmp_randclass random(gmp_randinit_default);
  for (const int bits : {2, 10, 31, 64, 150, 400, 3000}) {
    const auto fraction = [&] {
      const mpz_class top = random.get_z_bits(bits) - random.get_z_bits(bits);
      return Rational(mpq_class(top, random.get_z_bits(bits / 2) + 1)).mpq();
    };
    for (int i = 0; i < 50; ++i) {
      const std::array<mpq_class, 5> drawn{fraction(), fraction(), fraction(), fraction(),
                                           fraction()};
      const auto& [x, y, dx, dy, bulge] = drawn;
      if (bulge == 0 || (dx == 0 && dy == 0)) continue;
      const mpq_class lift = (1 / bulge - bulge) / 4;
      const mpq_class centre_x = x + dx / 2 - lift * dy;
      const mpq_class centre_y = y + dy / 2 + lift * dx;
      const mpq_class squared_radius = (dx * dx + dy * dy) * (lift * lift + 0.25);

      const Curve arc = Curve::bulge({x, y}, {x + dx, y + dy}, bulge);
      const Curve circle = Curve::circle_with_squared_radius({centre_x, centre_y}, squared_radius);
      ASSERT_EQ(arc.centre(), Point(centre_x, centre_y));
      ASSERT_EQ(arc.squared_radius(), squared_radius);
      ASSERT_EQ(arc, (bulge > 0 ? circle : circle.reversed()).trimmed(arc.source(), arc.target()));
      const auto& record = detail::as_circle(*detail::Access::branch(arc).support);
      expect_rounded(record.centre_x, centre_x);
      expect_rounded(record.centre_y, centre_y);
      expect_rounded(record.squared_radius, squared_radius);
    }
  }
}

TEST(Curve, TakesIrrationalEndsOnItsSupport) {
  const Point p({0, 1, 2}, {0, 1, 2});
  EXPECT_EQ(Curve::circle({0, 0}, 2).trimmed(p, {2, 0}).source(), p);
  EXPECT_EQ(Curve::line({0, 0}, {1, 1}).trimmed(p, {0, 0}).kind(), Kind::segment);
  EXPECT_THAT(
      [&] {
        Curve::circle({0, 0}, 3).trimmed(p, {3, 0});
      },
      fails_with("not on the circle"));
  EXPECT_THAT([&] { Curve::segment(p, {1, 0}); }, fails_with("rational"));
}

TEST(Curve, DegeneratesHarmlessly) {
  EXPECT_EQ(Curve::segment({1, 2}, {1, 2}), Curve::point({1, 2}));
  EXPECT_EQ(Curve::bulge({1, 2}, {1, 2}, 1), Curve::point({1, 2}));
  EXPECT_EQ(Curve::circle({1, 2}, 0), Curve::point({1, 2}));
  EXPECT_EQ(Curve::bulge({0, 0}, {2, 2}, 0), Curve::segment({0, 0}, {2, 2}));
  EXPECT_EQ(Curve::arc({0, 0}, {1, 1}, {2, 2}), Curve::segment({0, 0}, {2, 2}));
  EXPECT_EQ(Curve::arc({0, 0}, {0, 0}, {2, 2}), Curve::segment({0, 0}, {2, 2}));
}

TEST(Curve, KeepsItsDirection) {
  EXPECT_THAT(Curve::line({0, 1}, {2, 1}).line_coefficients(), testing::ElementsAre(0, 1, -1));
  EXPECT_EQ(Curve::line(2, 0, -6), Curve::line({3, 1}, {3, 0}));
  const Curve inward = Curve::ray({1, 1}, {2, 3}).reversed();
  EXPECT_FALSE(inward.has_source());
  EXPECT_EQ(inward.target(), Point(1, 1));
  EXPECT_EQ(inward.reversed(), Curve::ray({1, 1}, {3, 5}));
}

TEST(Curve, NamesWhatIsWrong) {
  EXPECT_THAT([] { Curve::circle({0, 0}, -1); }, fails_with("negative radius"));
  EXPECT_THAT([] { Curve::line({1, 1}, {1, 1}); }, fails_with("two different points"));
  EXPECT_THAT([] { Curve::ray({1, 1}, {1, 1}); }, fails_with("two different points"));
  EXPECT_THAT([] { Curve::line(0, 0, 1); }, fails_with("non-zero"));
  EXPECT_THAT([] { Curve::arc({0, 0}, {3, 3}, {1, 1}); }, fails_with("collinear"));
  EXPECT_THAT([] { Curve::arc({0, 0}, {3, 3}, {0, 0}); }, fails_with("fixes no circle"));
  EXPECT_THAT([] { Curve::circle({0, 0}, 1).source(); }, fails_with("circle has no source"));
}

}  // namespace
}  // namespace oscula::test
