#include <oscula/weld.h>

#include "approximate/noisy_maps.h"

namespace oscula::test {
namespace {

using testing::ElementsAre;

Geometries features(const std::vector<Shape>& shapes) { return Geometries(shapes); }

TEST(WeldFeatures, LeadsAnEdgeThroughAnEndThatAlmostMeetsIt) {
  const Point end = point_of("2", "2.999999");
  Weld_report report;
  const Geometries welded = weld(
      features({Shape::polyline({{1, 3}, {3, 3}}), Shape::polyline({{2, 1}, end})}), 1e-5, &report);
  EXPECT_THAT(welded.shape(0).curves(),
              ElementsAre(Curve::segment({1, 3}, end), Curve::segment(end, {3, 3})));
  EXPECT_THAT(report.notes, ElementsAre("welding added 1 corner to edges"));
}

TEST(WeldFeatures, ALaterLayerMovesOntoAnEarlierOne) {
  const std::vector<Geometries> welded =
      weld({measured_path({{0, 0, 10, 0}, {8, 6, 20, 1}}), Geometries(),
            measured_path({{3.625, 3.5, 7, 8}, {0, 9, 1, 2}, {8.25, 6, 3, 4}})},
           0.75);
  ASSERT_EQ(welded.size(), 3U);
  EXPECT_THAT(welded[0].shape(0).curves(),
              ElementsAre(Curve::segment({0, 0}, {4, 3}), Curve::segment({4, 3}, {8, 6})));
  EXPECT_THAT(detail::data_of(welded[0]).z, ElementsAre(10, testing::DoubleEq(15), 20));
  EXPECT_EQ(welded[1].size(), 0U);
  EXPECT_THAT(welded[2].shape(0).curves(),
              ElementsAre(Curve::segment({4, 3}, {0, 9}), Curve::segment({0, 9}, {8, 6})));
  EXPECT_THAT(detail::data_of(welded[2]).m, ElementsAre(8, 2, 4));
}

TEST(WeldFeatures, MovesDoNotChain) {
  std::vector<Shape> points;
  points.reserve(9);
  for (int i = 0; i < 9; ++i) points.push_back(Shape::point({3 * i, 0}));
  Weld_report report;
  EXPECT_EQ(join(weld(features(points), 4, &report).shapes()).points().size(), 5U);
  EXPECT_EQ(report.moved_corners, 4U);
  EXPECT_EQ(report.farthest, 3);
}

TEST(WeldFeatures, TheDistanceItselfIsNearEnough) {
  const Geometries points = features(
      {Shape::point(point_of("5400000.001", "7")), Shape::point(point_of("5400000.002", "7"))});
  EXPECT_EQ(join(weld(points, 0.001).shapes()).points().size(), 1U);
  EXPECT_EQ(join(weld(points, 0.00099999).shapes()).points().size(), 2U);
}

TEST(WeldFeatures, SaysWhatCollapses) {
  Weld_report report;
  const Geometries welded = weld(
      features({Shape::polygon({{0, 0}, {9, 0}, {4, 0.5}}), Shape::polyline({{0, 5}, {0.5, 5}})}),
      1, &report);
  ASSERT_EQ(welded.size(), 2U);
  EXPECT_TRUE(join(welded.shapes()).is_empty());
  EXPECT_EQ(report.notes.back(), "lost 2 slivers to welding");
}

TEST(WeldFeatures, RefusesADistanceThatIsNone) {
  for (const double distance :
       {-1.0, 1e-320, std::nan(""), std::numeric_limits<double>::infinity()})
    EXPECT_THROW(weld(Geometries(), distance), Error);
  EXPECT_EQ(weld(Geometries(), 1).size(), 0U);
}

TEST(WeldFeatures, LeavesAloneWhatIsFarFromAll) {
  const std::vector<Shape> shapes{intersection(Shape::disk({0, 0}, 3), Shape::disk({1, 1}, 3)),
                                  Shape::path({Curve::circle_with_squared_radius({20, 0}, 2)}),
                                  Shape::path({Curve::ray({0, 30}, {1, 30})})};
  Weld_report report;
  const Geometries welded = weld(features(shapes), 0.01, &report);
  for (std::size_t i = 0; i < shapes.size(); ++i)
    EXPECT_EQ(welded.shape(i).curves(), shapes[i].curves());
  EXPECT_THAT(report.notes, testing::IsEmpty());
}

TEST(WeldFeatures, APlugComesToFillItsRoundHole) {
  const Shape plate =
      difference(Shape::polygon({{-9, -9}, {9, -9}, {9, 9}, {-9, 9}}), Shape::disk({0, 0}, 5));
  const Geometries welded = weld(features({plate, Shape::disk({0.001, 0.002}, 4.999)}), 0.01);
  EXPECT_TRUE(equal(welded.shape(0), plate));
  EXPECT_TRUE(equal(welded.shape(1), Shape::disk({0, 0}, 5)));
}

TEST(WeldFeatures, NoisyParcelsComeToTile) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    Random random(seed);
    const Geometries parcels = noisy_parcels(random, 3, 5, seed % 6 == 0 ? 60 : 700);
    const double distance = random.between(15, 60);
    const Geometries welded = weld(parcels, distance);
    ASSERT_TRUE(has_valid_polygons(welded)) << seed;
    EXPECT_TRUE(covered_at_least(2, welded.shapes()).is_empty()) << seed;
    const Regular_shape all = join(welded.shapes());
    EXPECT_EQ(all.number_of_regions(), 1U) << seed;
    EXPECT_EQ(all.number_of_holes(), 0U) << seed;
    EXPECT_LE(farthest_drift(parcels, welded), distance * (1 + 2e-9)) << seed;
  }
}

// Whole numbers for corners and distances put many edges and corners midway between sites.
TEST(WeldFeatures, DegenerateTilesStayValidApartAndNear) {
  for (unsigned seed = 0; seed < seeds(150); ++seed) {
    Random random(seed);
    const Geometries tiles = scribbled_tiles(random, seed % 2 == 0 ? 8 : 40);
    const double distance = random.between(1, 6) / 2.0;
    const Geometries welded = weld(tiles, distance);
    ASSERT_TRUE(has_valid_polygons(welded)) << seed;
    ASSERT_TRUE(has_no_new_overlap(tiles, welded)) << seed;
    EXPECT_LE(farthest_drift(tiles, welded), distance * (1 + 2e-9)) << seed;
  }
}

TEST(WeldFeatures, TilesWithArcsStayValidApartAndNear) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    Random random(seed);
    const Geometries tiles = curved_tiles(random, 12);
    const double distance = random.between(1, 8) / 8.0;
    const Geometries welded = weld(tiles, distance);
    ASSERT_TRUE(has_valid_polygons(welded)) << seed;
    ASSERT_TRUE(has_no_new_overlap(tiles, welded)) << seed;
    EXPECT_LE(farthest_drift(tiles, welded), distance * (1 + 2e-9)) << seed;
  }
}

}  // namespace
}  // namespace oscula::test
