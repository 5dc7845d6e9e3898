// Operations on tables, against the Booleans of shapes taken one by one.
#include <map>

#include <oscula/Transform.h>

#include "features/Polygon_check.h"
#include "features/repair.h"
#include "support/errors.h"
#include "support/tables.h"

namespace oscula::test {
namespace {

std::int64_t number_or_none(const Feature_table& table, const char* field, std::size_t row) {
  return table.field(field).is_null(row) ? -1 : table.field(field).integer(row);
}

void expect_rows_of_union(const std::vector<Shape>& a, const std::vector<Shape>& b) {
  const Feature_table rows = overlay(numbered("a", a), numbered("b", b), How::unite);
  std::size_t row = 0;
  const auto expect_row = [&](std::int64_t i, std::int64_t k, const Regular_shape& wanted) {
    if (wanted.is_empty() || testing::Test::HasFatalFailure()) return;
    ASSERT_LT(row, rows.size());
    ASSERT_EQ(std::pair(number_or_none(rows, "a", row), number_or_none(rows, "b", row)),
              std::pair(i, k));
    expect_region(rows.geometries, row++, wanted);
  };
  const auto count = [](const std::vector<Shape>& shapes) {
    return static_cast<std::int64_t>(shapes.size());
  };
  for (std::int64_t i = 0; i < count(a); ++i) {
    for (std::int64_t k = 0; k < count(b); ++k) expect_row(i, k, intersection(a[i], b[k]));
  }
  for (std::int64_t i = 0; i < count(a); ++i)
    expect_row(i, -1, difference(a[i], Shape::collection(b)));
  for (std::int64_t k = 0; k < count(b); ++k)
    expect_row(-1, k, difference(b[k], Shape::collection(a)));
  EXPECT_EQ(row, rows.size());
}

/// A ring of many corners around the origin, with teeth that reach in and out.
Shape cog(Random& random, int corners, int size) {
  std::vector<Point> points;
  for (int i = 0; i < corners; ++i) {
    const double radius = random.between(size / 2, size);
    points.emplace_back(std::round(radius * std::cos(2 * M_PI * i / corners)),
                        std::round(radius * std::sin(2 * M_PI * i / corners)));
  }
  return Shape::polygon(points);
}

TEST(Table_overlay, RowsAreTheBooleansOfEachPair) {
  for (unsigned seed = 0; seed < seeds(150) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::vector<Shape> a = random_regions(random, 4);
    expect_rows_of_union(a, random_regions(random, 4));
  }
}

TEST(Table_overlay, RingsThatPassFarAwayStillCoverWhatTheyEnclose) {
  for (unsigned seed = 0; seed < seeds(40) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<Shape> small = random_regions(random, 3);
    const Transform move = Transform::translation(random.between(-20, 20), random.between(-20, 20));
    for (Shape& shape : small) shape = move(shape);
    expect_rows_of_union(
        small, {cog(random, 40, 30), difference(cog(random, 30, 40), Shape::disk({0, 9}, 14))});
  }
}

TEST(Table_overlay, ManyBatchesGiveTheSameRowsOnAnyThreads) {
  Random random(1);
  std::vector<Shape> cells;
  cells.reserve(2500);
  for (int i = 0; i < 2500; ++i)
    cells.push_back(
        rectangle(i / 50 * 4 - 100, i % 50 * 4 - 100, i / 50 * 4 - 96, i % 50 * 4 - 96));
  const Shape zone = cog(random, 60, 90);
  const Feature_table a = numbered("a", cells);
  const Feature_table b = numbered("b", {zone});
  const Feature_table rows = overlay(a, b, How::identity);
  std::vector<double> areas(cells.size(), 0);
  double inside = 0;
  const std::vector<Feature_measures> measures = measure(rows.geometries);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    areas[rows.field("a").integer(row)] += measures[row].area;
    inside += rows.field("b").is_null(row) ? 0 : measures[row].area;
  }
  EXPECT_THAT(areas, testing::Each(testing::DoubleNear(16, 1e-9)));
  EXPECT_NEAR(inside, area(zone), 1e-6);
  const Feature_table alone = overlay(a, b, How::identity, {1});
  EXPECT_EQ(Shape::collection(alone.geometries.shapes()).curves(),
            Shape::collection(rows.geometries.shapes()).curves());
}

// Their arrangement has 700,000 edges, far past the limit here.
TEST(Table_overlay, FeaturesOfOneTableDoNotPayForTheirCrossings) {
  std::vector<Shape> disks;
  disks.reserve(600);
  for (int i = 0; i < 600; ++i) disks.push_back(Shape::disk({i % 25, i / 25}, 100));
  const Feature_table crowd = numbered("disk", disks);
  const Feature_table half = numbered("half", {rectangle(-200, -200, 12, 200)});
  const Build_options limit{0, 5000};
  EXPECT_EQ(clip(crowd, half, limit).size(), 600);
  EXPECT_EQ(overlay(half, crowd, How::intersection, limit).size(), 600);
  EXPECT_EQ(measure(dissolve(crowd, {}, {}, limit).geometries)[0].regions, 1);
  EXPECT_THAT([&] { clip(crowd, half, {0, 500}); }, fails_with("more than 500 edges"));
}

TEST(Table_overlay, ClipAndDissolveAreTheirBooleans) {
  for (unsigned seed = 0; seed < seeds(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::vector<Shape> a = random_regions(random, 5);
    const std::vector<Shape> b = random_regions(random, 4);
    const Feature_table clipped = clip(numbered("a", a), numbered("b", b));
    std::size_t row = 0;
    for (const Shape& shape : a) {
      const Regular_shape wanted = intersection(shape, Shape::collection(b));
      if (!wanted.is_empty()) expect_region(clipped.geometries, row++, wanted);
    }
    EXPECT_EQ(row, clipped.size());
    // Results have irrational corners, and are inputs like any other.
    if (row != 0)
      expect_region(dissolve(clipped).geometries, 0,
                    intersection(Shape::collection(a), Shape::collection(b)));
    expect_rows_of_union(clipped.geometries.shapes(), {a[0]});
  }
}

TEST(Table_overlay, SplitPiecesTileTheirFeatureAndHoldNoFaceBoundary) {
  for (unsigned seed = 0; seed < seeds(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::vector<Shape> a = random_regions(random, 3);
    const Shape blade = random_shape(random, bounded_region_kinds, 1);
    const Feature_table pieces = split(numbered("a", a), numbered("b", {blade}));
    std::vector<std::vector<Shape>> by_feature(a.size());
    for (std::size_t row = 0; row < pieces.size(); ++row) {
      expect_region(pieces.geometries, row, join(pieces.geometries.shape(row)));
      by_feature[pieces.field("a").integer(row)].push_back(pieces.geometries.shape(row));
    }
    for (std::size_t i = 0; i < a.size(); ++i) {
      EXPECT_TRUE(equal(Shape::collection(by_feature[i]), a[i]));
      EXPECT_TRUE(covered_at_least(2, by_feature[i]).is_empty());
      if (by_feature[i].size() < 2) continue;
      for (const Shape& piece : by_feature[i])
        EXPECT_TRUE(intersection(piece, blade).is_empty() || difference(piece, blade).is_empty());
    }
  }
}

TEST(Table_overlay, SplitNeedsABladeThatGoesThrough) {
  const Feature_table two = numbered("a", {join(rectangle(0, 0, 4, 4), rectangle(6, 0, 8, 4))});
  EXPECT_EQ(split(two, numbered("b", {Shape::polyline({{2, -1}, {2, 3}})})).size(), 1);
  EXPECT_EQ(split(two, numbered("b", {Shape::path({Curve::line({2, 0}, {2, 1})})})).size(), 3);
}

TEST(Table_overlay, PolygonizeGivesEachBoundedFace) {
  const Feature_table faces =
      polygonize({numbered("a", {Shape::disk({0, 0}, 2), Shape::disk({0, 0}, 1)}),
                  numbered("b", {Shape::polyline({{0, 1}, {0, 3}})})});
  ASSERT_EQ(faces.size(), 2);
  expect_region(faces.geometries, 0, difference(Shape::disk({0, 0}, 2), Shape::disk({0, 0}, 1)));
  expect_region(faces.geometries, 1, join(Shape::disk({0, 0}, 1)));
}

TEST(Table_overlay, ApportionConservesItsTotals) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    Random random(seed);
    std::vector<Shape> sources = random_regions(random, 4);
    sources.erase(std::remove_if(sources.begin(), sources.end(),
                                 [](const Shape& s) { return join(s).is_empty(); }),
                  sources.end());
    const Shape zone = random_shape(random, bounded_region_kinds);
    sources.push_back(Shape::path(join(zone).curves()));
    sources.push_back(
        Shape::point(zone.curves()[0].has_source() ? zone.curves()[0].source() : Point()));
    const Feature_table shares =
        apportion(numbered("n", sources),
                  numbered("zone", {zone, difference(rectangle(-99, -99, 99, 99), zone)}), {"n"});
    double total = 0;
    for (std::size_t i = 0; i < sources.size(); ++i)
      total += sources[i].curves().empty() ? 0 : static_cast<double>(i);
    EXPECT_NEAR(shares.field("n").real(0) + shares.field("n").real(1), total, 1e-9) << seed;
  }
}

TEST(Table_overlay, ApportionCountsABorderOnceAmongManyCrossings) {
  std::vector<Shape> zones;
  std::vector<Shape> roads{Shape::polyline({{50, 0}, {50, 99}})};
  for (int i = 0; i < 100; ++i) {
    zones.push_back(rectangle(i, 0, i + 1, 100));
    if (i < 60) roads.push_back(Shape::polyline({{0, i}, {100, i + 1}}));
  }
  Feature_table sources{Geometries(roads), {Field("v")}};
  for (std::size_t i = 0; i < roads.size(); ++i) sources.fields[0].add_integer(i == 0 ? 1000 : 0);
  const Feature_table shares = apportion(sources, numbered("zone", zones), {"v"});
  EXPECT_EQ(shares.field("v").real(49), 1000);
  EXPECT_EQ(shares.field("v").real(50), 0);
}

TEST(Table_overlay, CrossingsOfPathsThatNoRowNeedsAreNotFound) {
  Random random(1);
  std::vector<Shape> routes(300);
  for (Shape& route : routes) {
    const int start = random.between(0, 100000);
    route = Shape::polyline({{0, start}, {100000, random.between(0, 100000)}});
  }
  const Feature_table table = numbered("route", routes);
  const Build_options limit{0, 3000};
  EXPECT_EQ(measure(dissolve(table, {}, {}, limit).geometries)[0].paths, 300);
  EXPECT_EQ(
      split(numbered("plot", {rectangle(50000, 50000, 50001, 50001), {}}), table, limit).size(), 2);
}

TEST(Polygon_check, ProvesOnlyWhatIsValid) {
  int proved = 0;
  for (unsigned seed = 0; seed < seeds(800) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Placement& placement = random.pick(placements());
    const auto ring = [&] {
      const int size = random.between(0, 1) == 0 ? 12 : 2;
      const int x = random.between(0, 12 - size);
      const int y = random.between(0, 12 - size);
      std::vector<Point> corners(random.between(3, 5));
      for (Point& p : corners) {
        const mpq_class u = placement.offset + placement.step * (x + random.between(0, size));
        p = {u, placement.offset + placement.step * (y + random.between(0, size))};
      }
      return Shape::polygon(corners).curves();
    };
    std::vector<Shape> polygons(random.between(1, 2));
    for (Shape& polygon : polygons)
      polygon =
          random.between(0, 1) == 0 ? Shape::region({ring()}) : Shape::region({ring(), ring()});
    const Geometries raw(std::vector{Shape::collection(polygons)});
    proved += detail::Polygon_check().proves_valid(detail::data_of(raw), 0) ? 1 : 0;
    EXPECT_EQ(detail::features_with_overlapping_parts(raw).empty(),
              covered_at_least(2, polygons).is_empty());
    if (std::isnormal(area(join(polygons))))
      expect_region(detail::with_valid_polygons(raw), 0, join(polygons));
  }
  EXPECT_GT(proved, 0);
}

}  // namespace
}  // namespace oscula::test
