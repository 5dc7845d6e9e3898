// Inserts that a SPATIAL_FILTER clips.
#include <gmock/gmock.h>

#include <oscula/booleans.h>
#include <oscula/measure.h>

#include "support/errors.h"
#include "support/files.h"

namespace oscula::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string translation(int x) {
  return " 40 1 40 0 40 0 40 " + std::to_string(x) + " 40 0 40 1 40 0 40 0 40 0 40 0 40 1 40 0";
}
std::string extension(const std::string& handle) {
  return " 102 {ACAD_XDICTIONARY 360 " + handle + " 102 } ";
}
/// The objects that clip an insert with that extension.
std::string filter(const std::string& handle, const std::string& groups,
                   const std::string& matrices = translation(0) + translation(0)) {
  return " 0 DICTIONARY 5 " + handle + " 3 ACAD_FILTER 360 " + handle + "1 0 DICTIONARY 5 " +
         handle + "1 3 SPATIAL 360 " + handle + "2 0 SPATIAL_FILTER 5 " + handle + "2 " + groups +
         matrices;
}
/// The block b has the given entities.
io::Contents clipped(const std::string& block, const std::string& objects,
                     const std::string& rest = "", const io::Read_options& options = {}) {
  return contents_of(
      "a.dxf",
      dxf("0 INSERT 2 b" + extension("A") + rest + " 0 ENDSEC 0 SECTION 2 OBJECTS" + objects,
          "0 BLOCK 2 b " + block + " 0 ENDBLK 0 BLOCK 2 disk 0 CIRCLE 10 0 20 0 40 2 0 ENDBLK"),
      options);
}
Shape box(int x1, int y1, int x2, int y2) {
  return Shape::polygon({{x1, y1}, {x2, y1}, {x2, y2}, {x1, y2}});
}

constexpr const char* disk = " 0 CIRCLE 10 0 20 0 40 2";
constexpr const char* quadrant = " 10 0 20 0 10 9 20 9";

TEST(Dxf_clip, CutsRegionsPathsAndPointsExactly) {
  const io::Contents contents =
      clipped(std::string(disk) +
                  " 0 XLINE 10 0 20 5 11 1 21 0  0 POINT 10 7 20 7  0 POINT 10 -7 20 7 "
                  "0 SOLID 10 8 20 -1 11 12 21 -1 12 8 22 1 13 12 23 1",
              filter("A", quadrant));
  EXPECT_TRUE(equal(contents.features,
                    join({intersection(Shape::disk({0, 0}, 2), box(0, 0, 9, 9)), box(8, 0, 9, 1),
                          Shape::polyline({{0, 5}, {9, 5}}), Shape::point({7, 7})})));
  EXPECT_EQ(contents.features.size(), 4U);
  EXPECT_THAT(contents.notes, ElementsAre(HasSubstr("clipped 1 block")));

  io::Read_options as_curves;
  as_curves.makes_regions = false;
  EXPECT_NEAR(length(clipped(disk, filter("A", quadrant), "", as_curves).features), M_PI, 1e-9);
}

TEST(Dxf_clip, CutsARayThatStartsFarAway) {
  EXPECT_EQ(length(clipped("0 RAY 10 50 20 5 11 -1 21 0", filter("A", quadrant)).features), 9);
  EXPECT_TRUE(clipped("0 RAY 10 50 20 5 11 1 21 0", filter("A", quadrant)).features.empty());
}

TEST(Dxf_clip, FollowsItsMatricesAndTheInsert) {
  const io::Contents contents =
      clipped(disk, filter("A", "10 7 20 0 10 16 20 9", translation(-10) + translation(-3)),
              "10 20 20 0 41 2 42 2 50 90");
  EXPECT_TRUE(equal(contents.features, intersection(Shape::disk({20, 0}, 4), box(0, 0, 20, 9))));
}

TEST(Dxf_clip, NestedClipsBothHold) {
  const io::Contents contents =
      clipped("0 INSERT 2 disk" + extension("B"),
              filter("A", "10 0 20 -9 10 9 20 9") + filter("B", "10 -9 20 0 10 9 20 9"));
  EXPECT_TRUE(equal(contents.features, intersection(Shape::disk({0, 0}, 2), box(0, 0, 9, 9))));
}

TEST(Dxf_clip, MayBeInvertedOrTurnedOff) {
  const std::string inverted =
      filter("A", extension("C") + "10 -3 20 -3 10 3 20 3") +
      " 0 DICTIONARY 5 C 3 ACAD_XREC_ROUNDTRIP 360 D 0 XRECORD 5 D 102 ACAD_INVERTEDCLIP_ROUNDTRIP "
      "10 0 20 0 10 1 20 0 10 1 20 1 10 0 20 1 102 ACAD_INVERTEDCLIP_ROUNDTRIP_COMPARE 10 -3 20 -3";
  EXPECT_TRUE(
      equal(clipped(std::string(disk) + " 0 POINT 10 2 20 2", inverted).features,
            join(difference(Shape::disk({0, 0}, 2), box(0, 0, 1, 1)), Shape::point({2, 2}))));

  const io::Contents whole = clipped(disk, filter("A", std::string(quadrant) + " 71 0"));
  EXPECT_TRUE(equal(whole.features, Shape::disk({0, 0}, 2)));
  EXPECT_THAT(whole.notes, ElementsAre(HasSubstr("clipping is turned off")));
}

TEST(Dxf_clip, NestsWhatIsShownAsItWasDrawn) {
  const std::string plate = " 0 CIRCLE 10 0 20 0 40 50";
  const std::string objects = filter("A", quadrant);
  // A clipped hole is a hole in a plate around it.
  EXPECT_NEAR(area(clipped(disk, objects, plate).features), (2500 - 1) * M_PI, 1e-7);
  // The hidden part of a plate makes no hole of what is drawn there.
  EXPECT_NEAR(area(clipped(plate, objects, "0 CIRCLE 10 -9 20 0 40 1").features), 81 + M_PI, 1e-9);
  // A window within a hole shows nothing.
  EXPECT_TRUE(clipped(plate + " 0 CIRCLE 10 0 20 0 40 40", objects).features.empty());
  // Outlines that cross where they are hidden are not within each other.
  EXPECT_EQ(
      area(clipped(plate + " 0 LWPOLYLINE 70 1 10 -60 20 1 10 5 20 1 10 5 20 2", objects).features),
      81);
}

TEST(Dxf_clip, NamesABrokenFilter) {
  EXPECT_THAT([] { clipped(disk, filter("A", "10 0 20 0")); },
              fails_with("SPATIAL_FILTER: the boundary needs at least two points"));
  EXPECT_THAT([] { clipped(disk, filter("A", quadrant, translation(0))); },
              fails_with("SPATIAL_FILTER: its two matrices need 24 numbers"));
}

}  // namespace
}  // namespace oscula::test
