#include <gmock/gmock.h>

#include <oscula/booleans.h>
#include <oscula/measure.h>

#include "support/errors.h"
#include "support/figures.h"
#include "support/files.h"

namespace oscula::test {
namespace {

std::string written(const std::string& name, const std::string& records) {
  const Scratch scratch;
  io::write_shape(scratch.path(name), layer_of("a.curves", records), "part");
  return scratch.read(name);
}

TEST(Write, WktHasThePlainestTypeAndTrueArcs) {
  EXPECT_EQ(written("a.wkt", ""), "POLYGON EMPTY\n");
  EXPECT_EQ(written("a.wkt", "loop 0 0 0  0 0.1 0  1/3 0 0"),
            "POLYGON ((0 0, 0.3333333333333333 0, 0 0.1, 0 0))\n");
  EXPECT_EQ(written("a.WKT", "circle 0 0 1"),
            "CURVEPOLYGON (CIRCULARSTRING (-1 0, 0 -1, 1 0, 0 1, -1 0))\n");
  EXPECT_EQ(
      written(
          "a.wkt",
          "loop 0 0 0  2 0 1\nloop 5 0 0  6 0 0  5 1 0\nbulge 0 5 2 5 -0.5\npoint 9 9\npoint 9 8"),
      "GEOMETRYCOLLECTION (MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE ((0 0, 2 0), CIRCULARSTRING "
      "(2 0, 1 1, 0 0))), "
      "((5 0, 6 0, 5 1, 5 0))), CIRCULARSTRING (0 5, 1 5.5, 2 5), MULTIPOINT ((9 8), (9 9)))\n");
}

TEST(Write, AHoleThatTouchesTheOutsideIsARingOfItsOwn) {
  EXPECT_EQ(written("a.wkt", "loop 0 0 0  4 0 0  4 4 0  0 4 0  0 2 0  2 3 0  2 1 0  0 2 0"),
            "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 2, 0 0), (0 2, 2 3, 2 1, 0 2))\n");
}

TEST(Write, EveryFormatReadsBackAsTheSameShape) {
  const Scratch scratch;
  std::vector<std::string> kinds = bounded_region_kinds;
  kinds.insert(kinds.end(), {"path_segment", "path_bulge", "path_circle"});
  for (unsigned seed = 0; seed < seeds(25); ++seed) {
    Random random(seed);
    const Shape first = random_shape(random, kinds);
    const Regular_shape exact =
        symmetric_difference(first, random_shape(random, bounded_region_kinds));
    for (const std::string name : {"a.wkt", "a.curves", "a.csv", "a.geojson", "a.dxf"}) {
      // A closed path would come back from a drawing as a region.
      if (name == "a.dxf" && !exact.paths().empty()) continue;
      io::write_shape(scratch.path(name), exact, "a", {}, {1e-4, true});
      const Shape read = io::read_layer(scratch.path(name));
      const bool is_flat = name == "a.geojson";
      ASSERT_LE(area(symmetric_difference(read, exact)), is_flat ? 1e-4 * perimeter(exact) : 1e-9)
          << name << seed;
      ASSERT_NEAR(length(read), length(exact), is_flat ? 0.1 : 1e-6) << name << seed;
    }
  }
}

TEST(Write, KeepsRaysWhereItCanAndSaysWhereItCuts) {
  const Scratch scratch;
  const std::vector<Curve> curves = expected("ray 1 1 4 5; line 0 -5 1 -5; circle -9 0 1");
  for (const char* name : {"a.dxf", "a.curves"}) {
    EXPECT_FALSE(io::write_arrangement(scratch.path(name), curves).is_cut);
    EXPECT_TRUE(equal(Shape::path(curves_of(name, scratch.read(name))), Shape::path(curves)))
        << name;
  }
  EXPECT_TRUE(io::write_arrangement(scratch.path("a.wkt"), curves).is_cut);
  EXPECT_THAT(scratch.read("a.wkt"), testing::ContainsRegex("^CURVEPOLYGON .*\nMULTILINESTRING "));
  EXPECT_TRUE(
      io::write_shape(scratch.path("a.dxf"), complement(Shape::disk({0, 0}, 1)), "a").is_cut);
  EXPECT_EQ(join(io::read_layer(scratch.path("a.dxf"))).number_of_holes(), 1U);
}

TEST(Write, AnArrangementHasAFeatureForEachBoundedFace) {
  const Scratch scratch;
  io::write_arrangement(
      scratch.path("a.csv"),
      expected("segment 0 0 4 0; segment 4 0 0 3; segment 0 3 0 0; segment 4 0 6 0; circle 9 9 1"));
  EXPECT_THAT(scratch.read("a.csv"),
              testing::MatchesRegex("face,area,length\n1,6,0\n2,3.14159265358[0-9]*,0\n,0,2\n"));
}

TEST(Write, LabelsStayText) {
  const Scratch scratch;
  const std::string label = "=1+\"2\"\n0\nLINE \\P<b>\xe4";
  const std::vector<io::Named_layer> layers{{"area", {{Shape::disk({0, 0}, 1), label}}}};
  const auto read_back = [&](const std::string& name, const std::string& field) {
    io::write_overlay(scratch.path(name), layers, Shape::plane(), {}, {0.1, true});
    const Layer<std::string> read = io::read_layer(scratch.path(name), field);
    return read.size() == 1 ? read[0].label : "";
  };
  EXPECT_EQ(read_back("a.geojson", "area #2"), "=1+\"2\"\n0\nLINE \\P<b>ä");
  EXPECT_EQ(read_back("a.csv", "area #2"), "=1+\"2\"\n0\nLINE \\P<b>ä");
  EXPECT_THAT(scratch.read("a.csv"), testing::HasSubstr("\n\"'=1+"));
  EXPECT_EQ(read_back("a.dxf", "layer"), "_1+_2__0_LINE _P_b_ä");
  EXPECT_EQ(read_back("a.oscula", "label"), label);
  io::write_overlay(scratch.path("a.curves"), layers);
  EXPECT_EQ(curves_of("a.curves", scratch.read("a.curves")), expected("circle 0 0 1"));
}

TEST(Write, AFailureLeavesTheOldFileWhole) {
  const Scratch scratch;
  const std::string file = scratch.write("a.geojson", "old");
  EXPECT_THAT([&] { io::write_shape(file, layer_of("a.curves", "point 1e400 0"), "a"); },
              fails_with("a.geojson: cannot write: a number is beyond 1e300"));
  EXPECT_THAT(
      [&] {
        io::write_shape(file, Shape::disk({0, 0}, 1), "a", {}, {1e-300});
      },
      fails_with("chords, which is the limit"));
  EXPECT_THAT([&] { io::write_shape(scratch.path("a.png"), {}, "a"); },
              fails_with("cannot tell the format"));
  EXPECT_EQ(scratch.read("a.geojson"), "old");
  EXPECT_EQ(scratch.file_count(), 1);
}

}  // namespace
}  // namespace oscula::test
