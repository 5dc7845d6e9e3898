#include <oscula/clean.h>

#include "support/tables.h"

namespace oscula::test {
namespace {

std::vector<double> areas_of(const Feature_table& table) {
  std::vector<double> areas;
  for (const Feature_measures& own : measure(table.geometries)) areas.push_back(own.area);
  return areas;
}

TEST(Clean, LeavesValidFeaturesThatTileWhatWasCovered) {
  for (unsigned seed = 0; seed < seeds(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::vector<Shape> shapes = random_regions(random, 5);
    const Geometries cleaned = clean(numbered("n", shapes)).geometries;
    ASSERT_EQ(cleaned.size(), shapes.size());
    for (std::size_t i = 0; i < shapes.size(); ++i) {
      expect_region(cleaned, i, join(cleaned.shape(i)));
      EXPECT_TRUE(contains(shapes[i], cleaned.shape(i)));
    }
    EXPECT_TRUE(covered_at_least(2, cleaned.shapes()).is_empty());
    EXPECT_TRUE(equal(join(cleaned.shapes()), join(shapes)));

    const std::vector<Shape> filled = clean(numbered("n", shapes), 1000).geometries.shapes();
    EXPECT_TRUE(covered_at_least(2, filled).is_empty());
    EXPECT_EQ(complement(join(filled)).number_of_regions(), 1);
  }
}

TEST(Clean, GivesAnOverlapToTheLongestBorder) {
  const Shape tab = rectangle(3, 1, 6, 3);
  const Shape block = rectangle(0, 0, 4, 4);
  Clean_report report;
  EXPECT_THAT(areas_of(clean(numbered("n", {block, block}), 0, &report)),
              testing::ElementsAre(16, 0));
  EXPECT_EQ(report.emptied, 1);
  EXPECT_THAT(areas_of(clean(numbered("n", {tab, block}), 0, &report)),
              testing::ElementsAre(4, 16));
  EXPECT_EQ(report.overlap_area, 2);
}

TEST(Clean, FillsAGapByItsWidestPlace) {
  // A pond of width 2 with a long crack is narrow on average.
  const Shape pond = join(rectangle(1, 1, 3, 3), rectangle(3, 2, 90, 2.0078125));
  const Feature_table land = numbered("n", {difference(rectangle(0, 0, 100, 4), pond)});
  Clean_report report;
  EXPECT_LT(areas_of(clean(land, 1.9, &report))[0], 396);
  EXPECT_EQ(report.gaps, 0);
  EXPECT_EQ(areas_of(clean(land, 2.1, &report))[0], 400);
  EXPECT_EQ(report.gaps, 1);
}

TEST(Slivers, AreThinAndSmallButNoArcsWithShortChords) {
  const Shape lens = intersection(Shape::disk({0, 0}, 1), Shape::disk({1, 0}, 1));
  const Regular_shape shape =
      join({lens, rectangle(5, 0, 6, 1e-6), rectangle(7, 0, 7.00001, 0.00001)});
  EXPECT_EQ(find_slivers(shape).count, 1);
  EXPECT_NEAR(find_slivers(Geometries(std::vector{shape})).widest, 2e-6, 1e-8);
}

}  // namespace
}  // namespace oscula::test
