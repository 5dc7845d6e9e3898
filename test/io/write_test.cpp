#include <gmock/gmock.h>

#include <oscula/booleans.h>
#include <oscula/measure.h>

#include "implicit/interruptions.h"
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

TEST(Write, ALayersFieldsGetTypedColumns) {
  const auto strip = [](int left, int right) {
    return Shape::polygon({{left, 0}, {right, 0}, {right, 1}, {left, 1}});
  };
  const auto integers = [](const char* name, const std::vector<int>& values) {
    Field field(name);
    for (const int value : values) field.add_integer(value);
    return field;
  };
  std::vector<io::Named_layer> layers{{"a",
                                       {{strip(0, 3), "1"}, {strip(2, 4), "2"}},
                                       {integers("n", {1, 2}), integers("k", {5, 5})}},
                                      {"b", {{strip(3, 9), "7"}}, {integers("n", {7})}}};
  const Scratch scratch;
  EXPECT_THAT(io::write_overlay(scratch.path("a.csv"), layers).notes,
              testing::ElementsAre(testing::HasSubstr("'n_1' is null in 1 row")));
  EXPECT_EQ(scratch.read("a.csv"),
            "a,b,area,length,n_1,k,n_2\n1,,2,0,1,5,\n1 + 2,,1,0,,5,\n2,7,1,0,2,5,7\n,7,5,0,,,7\n");
  io::write_overlay(scratch.path("a.geojson"), layers);
  EXPECT_THAT(scratch.read("a.geojson"),
              testing::HasSubstr(R"({"a": null, "b": "7", "area": 5, "length": 0, "n_1": null, )"
                                 R"("k": null, "n_2": 7})"));
  layers[1].fields[0].add_null();
  EXPECT_THAT([&] { io::write_overlay(scratch.path("a.csv"), layers); },
              fails_with("the field 'n' has 2 values for 1 feature"));
}

TEST(Write, AResultIsWrittenAsAnyOtherShape) {
  const Scratch scratch;
  io::Write_options options;
  options.system.code = "EPSG:25832";
  for (unsigned seed = 0; seed < seeds(10); ++seed) {
    Random random(seed);
    const Shape first = random_shape(random, bounded_region_kinds);
    const Regular_shape result = difference(first, random_shape(random, bounded_region_kinds));
    io::write_shape(scratch.path("a.ewkt"), result, "a", {}, options);
    io::write_shape(scratch.path("b.ewkt"), Shape(result), "a", {}, options);
    ASSERT_THAT(scratch.read("a.ewkt"), testing::StartsWith("SRID=25832;"));
    ASSERT_EQ(scratch.read("a.ewkt"), scratch.read("b.ewkt")) << seed;
  }
}

TEST(Write, AnInterruptionLeavesTheOldFilesWhole) {
  const Shape shape = layer_of("a.curves", "circle 0 0 1\nray 0 0 1 1");
  Field long_text("text");
  long_text.add_text(std::string(1 << 17, 'a'));  // Writing it reports its progress.
  const Feature_table table{Geometries(std::vector{shape}), {long_text}, {}, {"EPSG:25832"}};
  const io::Write_options options{{}, true};
  for (const std::string name : {"a.geojson", "a.csv", "a.wkb", "a.dxf", "a.svg", "a.oscula"}) {
    const Scratch scratch;
    const std::string file = scratch.path(name);
    using Writer = std::function<void(const Build_options&)>;
    for (const Writer& write : std::vector<Writer>{
             [&](auto& build) { io::write_table(file, table, build, options); },
             [&](auto& build) { io::write_shape(file, shape, "a", build, options); },
             [&](auto& build) { io::write_arrangement(file, shape.curves(), build, options); }}) {
      const auto work = [&](const Build_options& build) {
        scratch.write(name, "old");
        scratch.write("a.prj", "old");
        write(build);
      };
      const auto check = [&] {
        EXPECT_EQ(scratch.read(name) + scratch.read("a.prj"), "oldold") << name;
        EXPECT_EQ(scratch.file_count(), 2) << name;
      };
      EXPECT_THAT(interrupt_everywhere(work, check), testing::Contains("writing"));
    }
  }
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
