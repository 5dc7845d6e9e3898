// Paths, points, Z and M through the operations on tables.
#include <sstream>

#include "features/Geometry_builder.h"
#include "support/tables.h"

namespace oscula::test {
namespace {

/// Each chain's corners, with Z where there is one, such as "0 0, 1 0 | 2 2".
std::string corners_text(const Feature_table& table, std::size_t row) {
  const detail::Geometry_data& data = detail::data_of(table.geometries);
  std::ostringstream text;
  const char* separator = "";
  for (const detail::Index chain : data.chains_of(static_cast<detail::Index>(row))) {
    for (const detail::Index corner : data.corners_of(chain)) {
      text << std::exchange(separator, ", ") << data.corners[corner].x << ' '
           << data.corners[corner].y;
      if (const double z = ordinates_of(data, corner).z; !std::isnan(z)) text << ' ' << z;
    }
    separator = " | ";
  }
  return text.str();
}

Feature_table with_heights(Chain_kind kind, std::vector<double> x, std::vector<double> y,
                           std::vector<double> z, std::vector<double> bulge = {}) {
  const std::size_t count = x.size();
  return {Geometries(Flat_shapes{
      std::move(x), std::move(y), std::move(bulge), std::move(z), {}, {0, count}, {kind}, {0, 1}})};
}

Feature_table one(const Shape& shape) { return numbered("n", {shape}); }

TEST(Table_paths, StayWholeWhereTheyCrossOrRetraceThemselves) {
  const Feature_table track =
      one(Shape::polyline({{9, 1}, {0, 1}, {2, 1}, {2, 2}, {1, 2}, {1, -5}}));
  const Feature_table window = one(rectangle(-1, -1, 4, 3));
  EXPECT_EQ(corners_text(clip(track, window), 0), "4 1, 0 1, 2 1, 2 2, 1 2, 1 -1");
  EXPECT_EQ(corners_text(overlay(window, track, How::intersection), 0),
            "4 1, 0 1, 2 1, 2 2, 1 2, 1 -1");
  EXPECT_EQ(corners_text(overlay(track, window, How::difference), 0), "9 1, 4 1 | 1 -1, 1 -5");
}

TEST(Table_paths, ThatAreClosedAreNotCutWhereTheyStart) {
  const Feature_table left = one(rectangle(-9, -9, 1, 9));
  EXPECT_EQ(
      corners_text(clip(one(Shape::polyline({{0, 0}, {2, 0}, {2, 2}, {0, 2}, {0, 0}})), left), 0),
      "1 2, 0 2, 0 0, 1 0");
  const Feature_table circle = one(Shape::path({Curve::circle({1, 0}, 2)}));
  EXPECT_EQ(corners_text(clip(circle, left), 0), "1 2, 1 -2");
  EXPECT_EQ(split(circle, left).size(), 2);
  EXPECT_EQ(corners_text(split(circle, one(Shape::point({1, 2}))), 0), "1 2, 1 2");
}

TEST(Table_paths, AreSplitAtBladesAndAtTheEndsOfCommonStretches) {
  const Feature_table pieces =
      split(one(Shape::polyline({{9, 0}, {0, 0}})),
            numbered("b", {Shape::polyline({{1, 0}, {2, 0}, {3, 0}}), Shape::point({7, 0})}));
  ASSERT_EQ(pieces.size(), 4);
  EXPECT_EQ(corners_text(pieces, 0), "9 0, 7 0");
  EXPECT_EQ(corners_text(pieces, 2), "3 0, 1 0");
}

TEST(Table_paths, HaveTheirCommonStretchesAndPointsInCommon) {
  const Feature_table common =
      overlay(one(Shape::polyline({{9, 0}, {0, 0}})),
              one(Shape::polyline({{1, 0}, {3, 0}, {4, 1}, {6, -1}, {9, 0}})), How::intersection);
  EXPECT_EQ(corners_text(common, 0), "3 0, 1 0 | 9 0 | 5 0");
}

TEST(Table_paths, CoverWhatTheBooleansLeave) {
  std::vector<std::string> strokes;
  std::copy_if(figure_kinds.begin(), figure_kinds.end(), std::back_inserter(strokes),
               [](const std::string& kind) { return kind.rfind("path_", 0) == 0; });
  for (unsigned seed = 0; seed < seeds(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Shape path = random_shape(random, strokes);
    const std::vector<Shape> regions = random_regions(random, 3);
    const auto all_of = [](const Feature_table& table) {
      return Shape::collection(table.geometries.shapes());
    };
    const Feature_table mask = numbered("b", regions);
    const Shape inside = all_of(clip(one(path), mask));
    EXPECT_TRUE(equal(inside, intersection(path, Shape::collection(regions))));
    EXPECT_TRUE(equal(all_of(overlay(mask, one(path), How::intersection)), inside));
    EXPECT_TRUE(equal(all_of(overlay(one(path), mask, How::difference)),
                      difference(path, Shape::collection(regions))));
    EXPECT_TRUE(equal(all_of(split(one(path), mask)), path));
    const Shape other = random_shape(random, strokes);
    const Shape common = all_of(overlay(one(path), one(other), How::intersection));
    EXPECT_EQ(!common.curves().empty(), intersects(path, other));
    EXPECT_TRUE(contains(path, common) && contains(other, common) &&
                contains(common, intersection(path, other)));
    EXPECT_TRUE(equal(all_of(dissolve(numbered("n", {path, regions[0], other}))),
                      join({path, regions[0], other})));
  }
}

TEST(Table_paths, HaveTheirHeightsInterpolated) {
  const Feature_table window = one(rectangle(-1, -9, 4, 9));
  EXPECT_EQ(
      corners_text(clip(with_heights(Chain_kind::path, {10, 0}, {0, 0}, {300, 100}), window), 0),
      "4 0 180, 0 0 100");
  EXPECT_EQ(corners_text(
                clip(with_heights(Chain_kind::path, {0, 8}, {0, 0}, {0, 10}, {1, 0}), window), 0),
            "0 0 0, 4 -4 5");
}

TEST(Table_regions, KeepTheirHeightsAndCollinearCorners) {
  const Feature_table roof =
      with_heights(Chain_kind::outer_ring, {0, 0, 8, 8, 2}, {0, 4, 4, 0, 0}, {1, 5, 13, 9, 7});
  EXPECT_EQ(corners_text(clip(roof, one(rectangle(-1, -1, 4, 9))), 0),
            "0 0 1, 2 0 7, 4 0 7.66667, 4 4 9, 0 4 5");
  EXPECT_EQ(corners_text(clip(roof, one(rectangle(-1, -1, 1, 1))), 0),
            "0 0 1, 1 0 4, 1 1 3, 0 1 2");
  EXPECT_EQ(corners_text(clip(roof, one(rectangle(1, 1, 2, 2))), 0), "1 1 7, 2 1 7, 2 2 7, 1 2 7");
  EXPECT_FALSE(clip(one(rectangle(-1, -1, 4, 9)), roof).geometries.has_z());
}

}  // namespace
}  // namespace oscula::test
