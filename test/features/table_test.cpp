#include <gmock/gmock.h>

#include <oscula/booleans.h>
#include <oscula/detail/geometry/Access.h>
#include <oscula/features.h>

#include "features/Geometry_builder.h"
#include "features/decimals.h"
#include "geometry/refine.h"
#include "support/errors.h"
#include "support/sketch.h"

namespace oscula::test {
namespace {

TEST(Field, KeepsEachValueAndFindsTheTypeOfAll) {
  Field field("n");
  field.add_null();
  field.add_integer(9007199254740993);
  EXPECT_EQ(field.type(), Field_type::integer);
  field.add_real(2);
  EXPECT_EQ(field.type(), Field_type::real);
  field.add_text("007");
  EXPECT_EQ(field.type(), Field_type::text);

  const Field chosen = field.select({3, Field::no_row, 1, 2});
  EXPECT_EQ(chosen.text(0), "007");
  EXPECT_TRUE(chosen.is_null(1));
  EXPECT_EQ(chosen.integer(2), 9007199254740993);
  EXPECT_EQ(chosen.text(3), "2.0");
  EXPECT_THROW(chosen.real(0), Error);
  EXPECT_THROW(chosen.text(4), Error);
  EXPECT_THROW(field.add(Field_type::integer, "007"), Error);
}

TEST(Geometries, TakeEveryDecimalExactly) {
  const std::vector<std::string> texts{"0",
                                       "-0.0",
                                       "12.50",
                                       "-0.000000000000000001",
                                       "0.1",
                                       "0.125",
                                       "480012.3456789012",
                                       "999999999999999999",
                                       "1e-7",
                                       "5400012.345000000670552",
                                       "1e400",
                                       "1/3",
                                       "-.5",
                                       "7."};
  for (const std::string& x : texts) {
    for (const std::string& y : texts) {
      detail::Geometry_builder builder;
      const detail::Coordinate first = builder.parse(x);
      builder.add_corner(first, builder.parse(y));
      builder.end_chain(detail::Chain_entry::Kind::point);
      builder.end_feature();
      const Point point = builder.data().point(0);
      EXPECT_EQ(point.exact_x().a, Rational::parse(x)) << x;
      EXPECT_EQ(point.exact_y().a, Rational::parse(y)) << y;
      EXPECT_EQ(first.nearest, Rational::parse(x).to_double()) << x;
      // Equal lines have equal coefficients only if points are in lowest terms.
      EXPECT_EQ(Curve::segment(point, {3, 9}),
                Curve::segment({Rational::parse(x), Rational::parse(y)}, {3, 9}));
    }
  }
}

TEST(Geometries, GiveBackTheShapesThatTheyWereMadeOf) {
  const Shape lens = intersection(Shape::disk({0, 0}, 2), Shape::disk({1, 1}, 2));
  const std::vector<Shape> shapes{
      {},
      lens,
      Shape::disk({0.1, 1e-30}, 3),
      Shape::polygon({{0, 0}, {2, 2}, {2, 0}, {0, 2}}),
      Shape::path({Curve::line({0, 0}, {1, 2}), Curve::circle({0, 0}, 1), Curve::point({5, 5}),
                   Curve::segment({5, 5}, {6, 6})}),
      Shape::collection({lens, Shape::polyline({{7, 0}, {8, 1}, {7, 1}, {8, 0}})})};
  const Geometries geometries(shapes);
  for (std::size_t i = 0; i < shapes.size(); ++i)
    EXPECT_TRUE(equal(geometries.shape(i), shapes[i])) << i;
  EXPECT_THROW(Geometries(std::vector{Shape::half_plane({0, 0}, {1, 0})}), Error);
}

TEST(Geometries, HaveTheNearestDoublesOfIrrationalCorners) {
  for (unsigned seed = 0; seed < seeds(300); ++seed) {
    Random random(seed);
    // For some seeds, the rational part nearly cancels the root.
    const mpq_class square(random.between(2, 999));
    const mpq_class whole =
        seed % 3 == 0 ? mpq_class(-std::sqrt(square.get_d())) : mpq_class(random.between(-99, 99));
    const Point point(Root_number{whole, 1, square}, Root_number{0.1, -3, square});
    const auto found = detail::nearest_coordinates(detail::Access::record(point));
    const detail::Interval_xy exact = detail::enclose(detail::Access::record(point), 1000);
    EXPECT_EQ(found[0].nearest, exact.x.middle().to_double()) << seed;
    EXPECT_EQ(found[1].nearest, exact.y.middle().to_double()) << seed;
    const mpq_class rest =
        exact.y.middle().to_rational() - found[1].nearest - detail::residual_of_curve(found[1]);
    EXPECT_LE(std::abs(rest.get_d()), 0x1p-100 * std::abs(found[1].nearest)) << seed;
  }
}

TEST(Geometries, ComeFromFlatArrays) {
  Flat_shapes slot{
      {0, 4, 4, 0}, {0, 0, 2, 2}, {0, 1, 0, 1}, {}, {}, {0, 4}, {Chain_kind::outer_ring}, {0, 1}};
  EXPECT_NEAR(measure(Geometries(slot))[0].area, 8 + M_PI, 1e-12);
  slot.y[2] = NAN;
  EXPECT_THAT([&] { return Geometries(slot); }, fails_with("chain 0: NaN"));
  slot.chain_starts = {0, 5};
  EXPECT_THAT([&] { return Geometries(slot); }, fails_with("chain_starts"));
}

TEST(Geometries, AreMeasuredAccuratelyFarFromTheOrigin) {
  const auto at = [](const char* x, const char* y) {
    return Point(Rational::parse(x), Rational::parse(y));
  };
  const Point a = at("480000.01", "5400000.01");
  const Point b = at("480000.04", "5400000.05");
  const auto measures = measure(Geometries(std::vector{
      Shape::polygon({a, at("480000.04", "5400000.01"), b}), Shape::polyline({a, b, a})}));
  EXPECT_NEAR(measures[0].area, 0.0006, 1e-16);
  EXPECT_NEAR(measures[0].perimeter, 0.12, 1e-14);
  EXPECT_NEAR(measures[1].length, 0.1, 1e-14);
}

}  // namespace
}  // namespace oscula::test
