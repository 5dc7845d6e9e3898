#include <gmock/gmock.h>

#include <oscula/booleans.h>
#include <oscula/measure.h>

#include "approximate/rounding/polygons.h"
#include "io/tiles.h"
#include "support/files.h"

namespace oscula::test {
namespace {

using detail::Rounded_chain;

Shape scribble(Random& random, double offset, int size) {
  std::vector<Point> corners;
  corners.reserve(9);
  for (int i = 0; i < 9; ++i)
    corners.emplace_back(offset + random.between(0, size), offset + random.between(0, size));
  return Shape::polygon(corners);
}

Ring exact_ring(const Rounded_chain& chain) {
  Ring ring;
  for (std::size_t i = 0; i < chain.edge_count(); ++i) {
    const auto [from, to, bulge] = chain.edge(i);
    ring.push_back(Curve::segment({from.x, from.y}, {to.x, to.y}));
  }
  return ring;
}

bool has_whole_corners(const Regular_shape& shape) {
  return std::all_of(shape.curves().begin(), shape.curves().end(), [](const Curve& c) {
    return c.source().exact_x().a.mpq().get_den() == 1 &&
           c.source().exact_y().a.mpq().get_den() == 1;
  });
}

TEST(Rounding, SnappedEdgesMeetOnlyOnTheGrid) {
  for (unsigned seed = 0; seed < seeds(150); ++seed) {
    Random random(seed);
    const Regular_shape exact = join(scribble(random, -8, 4 + static_cast<int>(seed % 30)));
    std::vector<Curve> edges;
    const auto snapped = detail::snap_round({exact}, 1);
    for (const Rounded_chain& chain : snapped[0]) {
      if (chain.corners.empty()) continue;
      for (const Curve& edge : exact_ring(chain)) edges.push_back(edge);
    }
    ASSERT_TRUE(has_whole_corners(join(Shape::path(edges)))) << seed;
  }
}

// At 2^52 the doubles are the integers.
TEST(Rounding, TilesStayValidDisjointAndNear) {
  std::size_t changed = 0;
  for (unsigned seed = 0; seed < seeds(100); ++seed) {
    Random random(seed);
    const int size = seed % 2 == 0 ? 12 : 300;
    const io::detail::Label_groups groups(
        {{"a", {{scribble(random, 0x1p52, size), "1"}, {scribble(random, 0x1p52, size), "2"}}}});
    const std::vector<detail::Tile> tiles = overlay_tiles(groups, Shape::plane()).tiles;
    io::Write_report report;
    const auto rounded = round_tiles(tiles, std::nullopt, report);
    changed += report.lost_slivers + report.mended;

    std::vector<Shape> shapes;
    for (std::size_t i = 0; i < tiles.size(); ++i) {
      std::vector<Ring> rings;
      for (const auto& region : rounded[i].regions)
        std::transform(region.begin(), region.end(), std::back_inserter(rings), exact_ring);
      // Rings that cross or touch wrongly would have another normal form.
      const Regular_shape normal = join(Shape::region(rings));
      ASSERT_TRUE(has_whole_corners(normal)) << seed;
      ASSERT_EQ(normal.number_of_regions(), rounded[i].regions.size()) << seed;
      ASSERT_EQ(normal.number_of_regions() + normal.number_of_holes(), rings.size()) << seed;
      ASSERT_LE(area(symmetric_difference(normal, tiles[i].regions)),
                perimeter(tiles[i].regions) + 1)
          << seed;
      shapes.push_back(normal);
    }
    ASSERT_TRUE(covered_at_least(2, shapes).is_empty()) << seed;
  }
  EXPECT_GT(changed, seeds(100) / 2);
}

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
  EXPECT_EQ(scratch.read("a.wkt"), "POLYGON ((0 0, 1 0, 1 2, 0 2, 0 0))\n");
}

TEST(Rounding, MendsRegionsWithArcsToo) {
  const Scratch scratch;
  const auto write = [&](const std::string& records) {
    return io::write_shape(scratch.path("a.wkt"), layer_of("a.curves", records), "a");
  };
  EXPECT_EQ(write("loop 1 1 0  3 1 0  3 3 0.5  2.5 3 0  2 1.00000000000000000001 0  1 3 0").mended,
            1U);
  EXPECT_THAT(scratch.read("a.wkt"),
              testing::MatchesRegex(
                  "MULTISURFACE \\(CURVEPOLYGON .*, \\(\\(1 1, 2 1, 1 3, 1 1\\)\\)\\)\n"));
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
