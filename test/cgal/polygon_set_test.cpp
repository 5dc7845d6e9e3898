// CGAL's Boolean set operations and offsets, with Oscula's traits and shapes.
#include <gmock/gmock.h>

#include <cmath>
#include <sstream>

#include <CGAL/Exact_rational.h>
#include <CGAL/General_polygon_set_2.h>
#include <CGAL/Gps_circle_segment_traits_2.h>
#include <CGAL/approximated_offset_2.h>

#include <oscula/Gps_line_circle_traits_2.h>
#include <oscula/booleans.h>
#include <oscula/convert.h>
#include <oscula/measure.h>

#include "cgal/arrangements.h"
#include "support/errors.h"

namespace oscula::test {
namespace {

using Kernel = CGAL::Cartesian<CGAL::Exact_rational>;
using Stock = CGAL::Gps_circle_segment_traits_2<Kernel>;
using Ours = Gps_line_circle_traits_2<Kernel>;
using Set = CGAL::General_polygon_set_2<Ours>;

static_assert(
    std::is_same_v<Ours::Polygon_2, CGAL::General_polygon_2<Arr_line_circle_traits_2<Kernel>>>);

/// A counterclockwise disk, box or circular segment on a small grid.
Ring random_ring(Random& random) {
  const int x = random.between(-2, 2);
  const int y = random.between(-2, 2);
  const int size = random.between(1, 3);
  const Point p(x, y);
  const Point q(x + size, y + random.between(1, 3));
  switch (random.between(0, 3)) {
    case 0: return {Curve::bulge(p, q, random.between(1, 4) / 2.0), Curve::segment(q, p)};
    case 1: return Shape::polygon({p, {x + size, y}, q, {x, y + 1}}).curves();
    default: return {Curve::circle(p, size)};
  }
}

template <class Any_set, class Operand>
void apply_operation(int operation, Any_set& set, const Operand& operand) {
  switch (operation) {
    case 0: return set.intersection(operand);
    case 1: return set.difference(operand);
    case 2: return set.symmetric_difference(operand);
    case 3: return set.complement();
    default: return set.join(operand);
  }
}

Shape applied(int operation, const Shape& shape, const Shape& operand) {
  switch (operation) {
    case 0: return intersection(shape, operand);
    case 1: return difference(shape, operand);
    case 2: return symmetric_difference(shape, operand);
    case 3: return complement(shape);
    default: return join(shape, operand);
  }
}

TEST(Polygon_set, EqualsStockAndOurBooleans) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    Random random(seed);
    Set ours;
    CGAL::General_polygon_set_2<Stock> stock;
    Shape shape;
    for (int step = 0; step < 6; ++step) {
      const int operation = random.between(0, 6);
      const Ring ring = random_ring(random);
      apply_operation(operation, ours, convert<Ours::Polygon_2>(ring));
      apply_operation(operation, stock, convert<Stock::Polygon_2>(ring));
      shape = applied(operation, shape, Shape::region({ring}));
      ASSERT_EQ(describe(ours.arrangement()), describe(stock.arrangement())) << "seed " << seed;
    }
    ASSERT_EQ(ours.number_of_polygons_with_holes(), stock.number_of_polygons_with_holes());
    ASSERT_TRUE(equal(convert<Shape>(ours), shape)) << "seed " << seed;
    ASSERT_TRUE(equal(convert<Shape>(stock), shape)) << "seed " << seed;
    for (int x = -3; x <= 3; ++x) {
      ASSERT_EQ(ours.oriented_side(Ours::Point_2(x, 1)), stock.oriented_side(Stock::Point_2(x, 1)));
    }
  }
}

TEST(Polygon_set, JoinsARangeAndTakesOurRegions) {
  for (unsigned seed = 0; seed < seeds(40); ++seed) {
    Random random(seed);
    std::vector<Ours::Polygon_2> polygons;
    std::vector<Shape> shapes;
    for (int i = 0; i < 5; ++i) {
      polygons.push_back(convert<Ours::Polygon_2>(random_ring(random)));
      shapes.push_back(convert<Shape>(polygons.back()));
    }
    Set set;
    set.join(polygons.begin(), polygons.end());
    ASSERT_TRUE(set.is_valid());
    ASSERT_TRUE(equal(convert<Shape>(set), join(shapes))) << "seed " << seed;
    for (const Region& region : complement(join(shapes)).regions()) {
      const auto stock = convert<Stock::Polygon_with_holes_2>(region);
      set.join(convert<Ours::Polygon_with_holes_2>(stock));
    }
    ASSERT_TRUE(set.is_plane()) << "seed " << seed;
  }
}

TEST(Polygon_set, PolygonsRoundTripAsExactText) {
  const Regular_shape lens = intersection(Shape::disk({0, 0}, 2), Shape::disk({1, 1}, 2));
  const auto written = convert<Ours::Polygon_2>(lens.regions().at(0).outer);
  std::stringstream stream;
  stream << exact_text << written;
  Ours::Polygon_2 read;
  stream >> read;
  EXPECT_EQ(convert<Ring>(read), convert<Ring>(written));
}

TEST(Polygon_set, HasNoPolygonForAHalfPlane) {
  const Region half = join(Shape::half_plane({0, 0}, {1, 1})).regions().at(0);
  EXPECT_THAT([&] { convert<Ours::Polygon_with_holes_2>(half); }, fails_with("only bounded"));
}

TEST(Offset, ConvertsIntoOurBooleans) {
  // No side has a rational length, so CGAL has to approximate each one.
  CGAL::Polygon_2<Kernel> triangle;
  for (const auto& [x, y] : {std::pair{0, 0}, {7, 1}, {2, 5}}) triangle.push_back({x, y});
  const double perimeter = std::sqrt(50.0) + std::sqrt(41.0) + std::sqrt(29.0);
  constexpr double error = 1e-6;
  const auto inner = convert<Shape>(triangle);
  const auto offset = convert<Shape>(CGAL::approximated_offset_2(triangle, 1, error));
  EXPECT_EQ(area(inner), 16.5);
  EXPECT_TRUE(contains(offset, inner));
  const Regular_shape band = difference(offset, inner);
  EXPECT_EQ(band.number_of_holes(), 1U);
  EXPECT_NEAR(area(band), perimeter + CGAL_PI, perimeter * error);
}

}  // namespace
}  // namespace oscula::test
