#include <gmock/gmock.h>

#include <oscula/booleans.h>
#include <oscula/measure.h>

#include "support/files.h"

namespace oscula::test {
namespace {

TEST(Rounding, SaysWhenASliverIsLost) {
  const Scratch scratch;
  const std::string sliver = "loop 1 1 0  2 1 0  2 1.000000000000000000001 0\n";
  for (const std::string& records :
       {sliver + "loop 0 0 0  1 0 0  0 1 0", std::string("circle 0 0 2\ncircle 9 9 1e-30")}) {
    const io::Write_report report =
        io::write_shape(scratch.path("a.wkt"), layer_of("a.curves", records), "a");
    EXPECT_THAT(report.notes, testing::ElementsAre(testing::HasSubstr("lost 1 sliver")));
    EXPECT_EQ(join(io::read_layer(scratch.path("a.wkt"))).number_of_regions(), 1U);
  }
  const Shape spiked = layer_of(
      "a.curves", "loop 0 0 0  1 0 0  1 1 0  5 1 0  1 1.000000000000000000001 0  1 2 0  0 2 0");
  EXPECT_EQ(io::write_shape(scratch.path("a.wkt"), spiked, "a").mended, 1U);
  EXPECT_EQ(scratch.read("a.wkt"), "POLYGON ((0 0, 1 0, 1 1, 1 2, 0 2, 0 0))\n");
}

TEST(Rounding, MendsRegionsWithArcsToo) {
  const Scratch scratch;
  const auto write = [&](const std::string& records) {
    return io::write_shape(scratch.path("a.wkt"), layer_of("a.curves", records), "a");
  };
  EXPECT_EQ(write("loop 1 1 0  3 1 0  3 3 0.5  2.5 3 0  2 1.00000000000000000001 0  1 3 0").mended,
            1U);
  EXPECT_THAT(
      scratch.read("a.wkt"),
      testing::MatchesRegex("MULTISURFACE \\(\\(\\(1 1, 2 1, 1 3, 1 1\\)\\), CURVEPOLYGON .*\n"));
  EXPECT_EQ(write("loop 1 1 0  2 1 0  2 1.5 0  100 1.50000000000000000001 0  2 "
                  "1.50000000000000000002 0  2 2 0.5  1 2 0")
                .mended,
            1U);
  EXPECT_THAT(scratch.read("a.wkt"), testing::Not(testing::HasSubstr("100")));
  for (const char* lens : {"loop 1 1 1e-30  2 1 1e-30", "loop 1 1 0.1  1.0000000000000002 1 0.1"}) {
    EXPECT_EQ(write(lens).lost_slivers, 1U) << lens;
    EXPECT_EQ(scratch.read("a.wkt"), "POLYGON EMPTY\n");
  }
}

TEST(Rounding, AFlatArcDoesNotSwellTheDefaultTolerance) {
  const Shape shape =
      layer_of("a.curves", "loop 1 1 1e-20  20 1 0  20 20 -1e-20  1 20 0\ncircle 50 0 10");
  EXPECT_NEAR(io::write_shape(Scratch().path("a.geojson"), shape, "a").tolerance, 59e-5, 1e-12);
}

TEST(Rounding, ChordsKeepTheToleranceAndTheArea) {
  const Scratch scratch;
  for (const double tolerance : {1.0, 1e-2, 1e-4}) {
    const Shape lens = intersection(Shape::disk({0, 0}, 10), Shape::disk({19.9, 0}, 10));
    const Shape both = join(lens, Shape::disk({-100, 0}, 10));
    const io::Write_report report =
        io::write_shape(scratch.path("a.geojson"), both, "a", {}, {tolerance});
    EXPECT_EQ(report.flattened_arcs, 3U);
    const Shape read = io::read_layer(scratch.path("a.geojson"));
    EXPECT_NEAR(area(read), area(both), 1e-9);
    const auto grown = [](double by) {
      return join(intersection(Shape::disk({0, 0}, 10 + by), Shape::disk({19.9, 0}, 10 + by)),
                  Shape::disk({-100, 0}, 10 + by));
    };
    EXPECT_TRUE(contains(grown(tolerance), read));
    EXPECT_TRUE(contains(read, grown(-tolerance)));
  }
}

}  // namespace
}  // namespace oscula::test
