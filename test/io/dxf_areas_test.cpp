// Hatches, solids and faces.
#include <gmock/gmock.h>

#include <oscula/booleans.h>
#include <oscula/measure.h>

#include "support/files.h"

namespace oscula::test {
namespace {

using testing::ElementsAre;

std::string corners(int low, int high) {
  const std::string a = std::to_string(low);
  const std::string b = std::to_string(high);
  return " 10 " + a + " 20 " + a + " 10 " + b + " 20 " + a + " 10 " + b + " 20 " + b + " 10 " + a +
         " 20 " + b;
}
std::string square_boundary(int low, int high, int flags = 0) {
  return " 92 " + std::to_string(flags + 2) + " 72 0 73 1 93 4" + corners(low, high) + " 97 0";
}
/// With the elevation point and the seed point, which reuse the codes of corners.
std::string hatch(const std::string& boundaries, int style = 0) {
  return " 0 HATCH 10 0 20 0 30 0 70 1 " + boundaries + " 75 " + std::to_string(style) +
         " 76 1 98 1 10 77 20 77";
}
Shape shape_of_entities(const std::string& entities) { return layer_of("a.dxf", dxf(entities)); }

TEST(Dxf_hatch, NeverCancelsAnotherOrItsDrawnBoundary) {
  const std::string big = hatch(square_boundary(0, 9));
  const std::string small = hatch(square_boundary(1, 3));
  const std::string drawn = " 0 LWPOLYLINE 70 1" + corners(0, 9);
  for (const std::string& entities : {big + big, big + small, drawn + big, drawn + small}) {
    const io::Contents contents = contents_of("a.dxf", dxf(entities));
    EXPECT_EQ(contents.features.size(), 2U);
    EXPECT_EQ(area(contents.features), 81);
    EXPECT_THAT(contents.notes, testing::IsEmpty());
  }
  EXPECT_EQ(area(shape_of_entities(big + " 0 CIRCLE 10 4 20 4 40 1")), 81);
}

TEST(Dxf_hatch, FillsIslandsByItsStyle) {
  const std::string outer = square_boundary(0, 9, 1) + square_boundary(1, 8, 16);
  const std::string all = outer + square_boundary(2, 4);
  EXPECT_EQ(area(shape_of_entities(hatch(all, 0))), 81 - 49 + 4);
  EXPECT_EQ(area(shape_of_entities(hatch(all, 1))), 81 - 49);
  EXPECT_EQ(area(shape_of_entities(hatch(all, 2))), 81);
  EXPECT_EQ(area(shape_of_entities(hatch(outer + square_boundary(2, 4, 1), 1))), 81 - 49 + 4);
}

TEST(Dxf_hatch, TakesEdgesInAnyOrderAndDirection) {
  const Shape wanted =
      intersection(Shape::disk({0, 0}, 2), Shape::polygon({{0, 0}, {9, 0}, {0, 9}}));
  for (unsigned seed = 0; seed < seeds(24); ++seed) {
    Random random(seed);
    const auto either = [&random](const char* a, const char* b) {
      return random.between(0, 1) == 0 ? a : b;
    };
    std::vector<std::string> edges{
        either(" 72 1 10 0 20 0 11 1 21 0", " 72 1 10 1 20 0 11 0 21 0"),
        either(" 72 1 10 1 20 0 11 2 21 0", " 72 1 10 2 20 0 11 1 21 0"),
        either(" 72 2 10 0 20 0 40 2 50 0 51 90 73 1", " 72 2 10 0 20 0 40 2 50 270 51 360 73 0"),
        either(" 72 1 10 0 20 2 11 0 21 0", " 72 1 10 0 20 0 11 0 21 2")};
    for (int i = 3; i > 0; --i) std::swap(edges[i], edges[random.between(0, i)]);
    const io::Contents contents =
        contents_of("a.dxf", dxf(hatch("92 1 93 4" + edges[0] + edges[1] + edges[2] + edges[3])));
    EXPECT_TRUE(equal(contents.features, wanted)) << seed;
    EXPECT_THAT(contents.notes, testing::IsEmpty());
  }
}

TEST(Dxf_hatch, AnEllipticEdgeHasTrueAngles) {
  // The ray at 45 degrees meets the ellipse with half axes 2 and 1 at the parameter atan 2.
  const std::string lines =
      "92 1 72 1 10 0.894427191 20 0.894427191 11 0 21 0  72 1 10 0 20 0 11 2 21 0 ";
  for (const char* angles : {"50 0 51 45 73 1", "50 315 51 360 73 0"}) {
    EXPECT_NEAR(area(shape_of_entities(hatch(lines + "72 3 10 0 20 0 11 2 21 0 40 0.5 " + angles))),
                std::atan(2), 1e-5);
  }
}

TEST(Dxf_hatch, ClosesAGapAndSaysSo) {
  const io::Contents contents = contents_of(
      "a.dxf", dxf("0 HATCH 70 0 92 1 72 1 10 4 20 0 11 0 21 0  72 1 10 0 20 0 11 0 21 3"));
  EXPECT_EQ(area(contents.features), 6);
  EXPECT_THAT(contents.notes,
              ElementsAre("closed 1 gap in the boundaries of hatches by segments, the longest of 5",
                          "dropped the pattern of 1 HATCH, and read the boundary"));
}

TEST(Dxf_hatch, AsCurvesItDoesNotDoubleWhatIsDrawn) {
  const std::string disk = hatch("92 3 10 -1 20 0 42 1 10 1.000000001 20 0 42 1");
  EXPECT_EQ(curves_of("a.dxf", dxf(disk + " 0 CIRCLE 10 0 20 0 40 1")), expected("circle 0 0 1"));
  EXPECT_EQ(curves_of("a.dxf", dxf(disk + " 0 CIRCLE 10 0 20 0 40 1.01")).size(), 3U);
  EXPECT_EQ(curves_of("a.dxf", dxf(hatch(square_boundary(0, 9)) + " 0 LWPOLYLINE" + corners(0, 9)))
                .size(),
            7U);
}

TEST(Dxf_solid, ListsItsCornersInAZigzagUnlikeAFace) {
  const std::string zigzag = " 10 1 20 0 11 3 21 0 12 1 22 2 13 3 23 2";
  const Shape square = Shape::polygon({{1, 0}, {3, 0}, {3, 2}, {1, 2}});
  EXPECT_TRUE(equal(shape_of_entities("0 SOLID" + zigzag), square));
  EXPECT_TRUE(equal(shape_of_entities("0 TRACE 230 -1" + zigzag),
                    Shape::polygon({{-1, 0}, {-3, 0}, {-3, 2}, {-1, 2}})));
  EXPECT_TRUE(equal(shape_of_entities("0 3DFACE 10 1 20 0 11 3 21 0 12 3 22 2 13 1 23 2"), square));
  EXPECT_EQ(area(shape_of_entities("0 3DFACE" + zigzag)), 2);
  EXPECT_EQ(area(shape_of_entities("0 SOLID 10 0 20 0 11 4 21 0 12 0 22 3")), 6);
}

TEST(Dxf_solid, WithoutAreaItIsAPathOrAPoint) {
  EXPECT_EQ(length(shape_of_entities("0 3DFACE 10 0 20 0 11 3 21 4 12 3 22 4 32 1 13 0 23 0 33 1")),
            5);
  EXPECT_EQ(shape_of_entities("0 SOLID 10 1 20 2 11 1 21 2 12 1 22 2").curves(),
            expected("point 1 2"));
}

}  // namespace
}  // namespace oscula::test
