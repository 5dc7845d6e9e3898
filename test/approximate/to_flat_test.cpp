#include <oscula/rounding.h>

#include "approximate/noisy_maps.h"

namespace oscula::test {
namespace {

using testing::DoubleEq;
using testing::ElementsAre;

Geometries in_doubles(const Geometries& geometries) { return Geometries(to_flat(geometries)); }

TEST(ToFlat, KeepsCornersPathsAndOverlappingFeatures) {
  const Shape square = Shape::polygon({{0, 0}, point_of("0.1", "0"), {2, 0}, {2, 2}, {0, 2}});
  const Shape loop = Shape::polyline({{5, 5}, {8, 8}, {8, 5}, {5, 8}, {5, 5}});
  const Layer<int> layer{{square, 1}, {square, 2}, {Shape(), 3}, {loop, 4}};
  Rounding_report report;
  const Flat_shapes flat = to_flat(layer, {}, &report);
  EXPECT_THAT(flat.x, ElementsAre(0, 0.1, 2, 2, 0, 0, 0.1, 2, 2, 0, 5, 8, 8, 5, 5));
  EXPECT_THAT(flat.chain_starts, ElementsAre(0, 5, 10, 15));
  EXPECT_THAT(flat.shape_starts, ElementsAre(0, 1, 2, 2, 3));
  EXPECT_EQ(flat.kinds.back(), Chain_kind::path);
  EXPECT_THAT(report.notes, testing::IsEmpty());
}

TEST(ToFlat, AnEdgeKeepsTheCornerOfAJunction) {
  const Point junction = point_of("0.3", "0.1");
  const Geometries rounded = in_doubles(Geometries(std::vector<Shape>{
      Shape::polygon({{0, 0}, {3, 0}, {3, 1}}), Shape::polygon({{0, 0}, junction, {0, 1}}),
      Shape::polygon({junction, {3, 1}, {0, 1}})}));
  EXPECT_EQ(rounded.shape(0).curves().size(), 4U);
  EXPECT_TRUE(covered_at_least(2, rounded.shapes()).is_empty());
  EXPECT_TRUE(equal(join(rounded.shapes()), Shape::polygon({{0, 0}, {3, 0}, {3, 1}, {0, 1}})));
}

TEST(ToFlat, ASliverCollapsesOntoAJunctionOfItsEdge) {
  const Point junction(2, 2);
  Rounding_report report;
  const Flat_shapes flat =
      to_flat(Geometries(std::vector<Shape>{
                  Shape::polygon({{1, 1}, {3, 3}, point_of("1", "1.00000000000000000001")}),
                  Shape::polygon({junction, {2, 0}, {3, 0}})}),
              {}, &report);
  EXPECT_THAT(flat.shape_starts, ElementsAre(0, 0, 1));
  EXPECT_EQ(report.lost_slivers, 1U);
}

TEST(ToFlat, CarriesZAndMAlongChords) {
  Flat_shapes arc;
  arc.x = {0, 2};
  arc.y = {0, 0};
  arc.bulge = {0.01, 0};
  arc.z = {10, 20};
  arc.m = {0, 1};
  arc.chain_starts = {0, 2};
  arc.kinds = {Chain_kind::path};
  arc.shape_starts = {0, 1};
  EXPECT_EQ(to_flat(Geometries(arc)).bulge, arc.bulge);
  const Flat_shapes chords = to_flat(Geometries(arc), {1.0});
  EXPECT_THAT(chords.z, ElementsAre(10, DoubleEq(15), 20));
  EXPECT_THAT(chords.m, ElementsAre(0, DoubleEq(0.5), 1));
  EXPECT_THAT(to_flat(measured_path({{0, 0, 1, 0}, {1, 1, 1, 5}, {0, 0, 1, 9}})).m,
              ElementsAre(0, 5, 9));
}

TEST(ToFlat, NoArcBecomesAnother) {
  const Point start(1, 1);
  const Point end = point_of("1.00000000000000000001", "1");
  const auto flat_arc = [&](const char* bulge) {
    return to_flat(Shape::path(
        {Curve::segment({0, 0}, start), Curve::bulge(start, end, Rational::parse(bulge))}));
  };
  EXPECT_THAT(flat_arc("0.5").bulge, ElementsAre(0, 0));
  const Flat_shapes nearly_whole = flat_arc("2e20");
  EXPECT_THAT(nearly_whole.bulge, ElementsAre(0, 1, 1, 0));
  EXPECT_NEAR(nearly_whole.y[2], 0, 1e-15);
}

TEST(ToFlat, RefusesWhatItCannotHold) {
  EXPECT_THROW(to_flat(Shape::plane()), Error);
  EXPECT_THROW(to_flat(Shape::path({Curve::ray({0, 0}, {1, 1})})), Error);
  EXPECT_THROW(to_flat(Shape::polyline({{0, 0}, {1e305, 0}})), Error);
  EXPECT_THROW(to_flat(Shape::disk({0, 0}, 1), {0.0}), Error);
}

// From 2^52 on the doubles are the integers, and below it the halves.
TEST(ToFlat, TilesStayValidMatchedAndNear) {
  std::size_t changed = 0;
  for (unsigned seed = 0; seed < seeds(150); ++seed) {
    Random random(seed);
    const int size = seed % 2 == 0 ? 12 : 300;
    const Geometries tiles =
        scribbled_tiles(random, size, std::array{0x1p52, 0x1p52 - size / 2.0, 0.0}[seed % 3]);
    Rounding_report report;
    const Geometries rounded(to_flat(tiles, {}, &report));
    changed += report.lost_slivers + report.mended;
    ASSERT_TRUE(has_valid_polygons(rounded)) << seed;
    ASSERT_TRUE(has_no_new_overlap(tiles, rounded)) << seed;
    EXPECT_TRUE(leaves_no_gap(tiles, in_doubles)) << seed;
    for (std::size_t i = 0; i < tiles.size(); ++i) {
      EXPECT_LE(area(symmetric_difference(rounded.shape(i), tiles.shape(i))),
                0.71 * perimeter(tiles.shape(i)))
          << seed;
    }
  }
  EXPECT_GT(changed, seeds(150) / 4);
}

TEST(ToFlat, ChordsLeaveTilesValidAndApart) {
  for (unsigned seed = 0; seed < seeds(50); ++seed) {
    Random random(seed);
    const Geometries tiles = curved_tiles(random, 8);
    const double tolerance = seed % 2 == 0 ? 0.1 : 0.005;
    const Geometries rounded(to_flat(tiles, {tolerance}));
    ASSERT_TRUE(has_valid_polygons(rounded)) << seed;
    ASSERT_TRUE(has_no_new_overlap(tiles, rounded)) << seed;
    EXPECT_LE(farthest_drift(tiles, rounded), tolerance) << seed;
  }
}

TEST(ToFlat, NeighboursThatSharePartOfAnArcGetTheSameChords) {
  const Shape disk = Shape::disk({0, 0}, 5);
  const Shape box = Shape::polygon({{1, -2}, {9, -2}, {9, 1}, {1, 1}});
  const Geometries rounded(
      to_flat(Geometries(std::vector<Shape>{disk, difference(box, disk)}), {0.01}));
  EXPECT_TRUE(covered_at_least(2, rounded.shapes()).is_empty());
  const Regular_shape both = join(rounded.shapes());
  EXPECT_EQ(both.number_of_regions(), 1U);
  EXPECT_EQ(both.number_of_holes(), 0U);
}

}  // namespace
}  // namespace oscula::test
