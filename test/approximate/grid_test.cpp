#include <oscula/rounding.h>

#include "approximate/noisy_maps.h"

namespace oscula::test {
namespace {

using testing::ElementsAre;

bool is_on_grid(const Geometries& geometries, const Rational& step) {
  const auto is_multiple = [&](const Root_number& value) {
    return value.b == 0 && mpq_class(value.a.mpq() / step.mpq()).get_den() == 1;
  };
  const detail::Geometry_data& data = detail::data_of(geometries);
  for (detail::Index corner = 0; corner < data.corners.size(); ++corner) {
    if (!is_multiple(data.point(corner).exact_x()) || !is_multiple(data.point(corner).exact_y()))
      return false;
  }
  return true;
}

Geometries one_each(const std::vector<Shape>& shapes) { return Geometries(shapes); }

TEST(Grid, RoundsHalvesUpwardExactly) {
  Rounding_report report;
  const Geometries snapped = snap_to_grid(
      one_each({Shape::point(point_of("0.0015", "-0.0015")),
                Shape::point(point_of("0.00149999999999999999999999999999999999", "1/3")),
                Shape::point({1.0005, 0.0005})}),  // One double is below its decimal, one above.
      Rational::parse("0.001"), &report);
  EXPECT_EQ(snapped.shape(0).curves()[0].source(), point_of("0.002", "-0.001"));
  EXPECT_EQ(snapped.shape(1).curves()[0].source(), point_of("0.001", "0.333"));
  EXPECT_EQ(snapped.shape(2).curves()[0].source(), point_of("1", "0.001"));
  EXPECT_THAT(report.notes, ElementsAre("the grid of 0.001 moved 3 corners by at most 0.000707"));
}

TEST(Grid, LeadsAPathThroughTheCellsOfCornersThatMove) {
  const Geometries path = measured_path({{0, 0, 0, 0}, {10, 1, 101, 1}});
  EXPECT_THAT(to_flat(path, {{}, 4}).x, ElementsAre(0, 12));
  const Shape line = path.shape(0);
  EXPECT_THAT(snap_to_grid(one_each({line, Shape::point({3, 0.25})}), 1).shape(0).curves(),
              ElementsAre(Curve::segment({0, 0}, {3, 0}), Curve::segment({3, 0}, {10, 1})));
  EXPECT_EQ(snap_to_grid(one_each({line, Shape::point({3, 0})}), 1).shape(0).curves(),
            line.curves());
}

TEST(Grid, RefusesAStepThatDoublesCannotHold) {
  const Geometries far = one_each({Shape::point({5'400'000, 0})});
  for (const char* step : {"0", "-1", "1e-12", "1e-400", "1e400"})
    EXPECT_THROW(snap_to_grid(far, Rational::parse(step)), Error) << step;
}

TEST(Grid, ArcsStayArcsWithTheirEndsOnIt) {
  Rounding_report report;
  const Shape slot = Shape::region(
      {{Curve::segment({0.1, 0.2}, {7.9, 0.2}), Curve::bulge({7.9, 0.2}, {7.9, 4.1}, 1),
        Curve::segment({7.9, 4.1}, {0.1, 4.1}), Curve::bulge({0.1, 4.1}, {0.1, 0.2}, 1)}});
  const Geometries snapped =
      snap_to_grid(one_each({slot, Shape::disk({20.2, 0.3}, 3.1)}), 1, &report);
  EXPECT_THAT(snapped.shape(0).curves(),
              ElementsAre(Curve::segment({0, 0}, {8, 0}), Curve::bulge({8, 0}, {8, 4}, 1),
                          Curve::segment({8, 4}, {0, 4}), Curve::bulge({0, 4}, {0, 0}, 1)));
  EXPECT_TRUE(equal(snapped.shape(1), Shape::disk({20, 0}, 3)));
  EXPECT_EQ(report.flattened_arcs + report.mended, 0U);
}

TEST(Grid, TilesStayValidMatchedAndNear) {
  std::size_t changed = 0;
  for (unsigned seed = 0; seed < seeds(150); ++seed) {
    Random random(seed);
    const Geometries tiles = scribbled_tiles(random, seed % 2 == 0 ? 8 : 40, -4);
    const Rational step = Rational::parse(std::array{"1", "2", "1/3", "0.7", "0.1"}[seed % 5]);
    Rounding_report report;
    const Geometries snapped = snap_to_grid(tiles, step, &report);
    changed += report.lost_slivers + report.mended;
    ASSERT_TRUE(is_on_grid(snapped, step)) << seed;
    ASSERT_TRUE(has_valid_polygons(snapped)) << seed;
    ASSERT_TRUE(has_no_new_overlap(tiles, snapped)) << seed;
    EXPECT_LE(farthest_drift(tiles, snapped), 0.7072 * step.to_double()) << seed;
    EXPECT_EQ(to_flat(snap_to_grid(snapped, step)).x, to_flat(snapped).x) << seed;
    EXPECT_TRUE(leaves_no_gap(tiles, [&](const Geometries& g) { return snap_to_grid(g, step); }))
        << seed;
  }
  EXPECT_GT(changed, seeds(150) / 2);
}

TEST(Grid, TilesWithArcsStayValidAndApart) {
  unsigned flattened = 0;
  for (unsigned seed = 0; seed < seeds(40); ++seed) {
    Random random(seed);
    const Geometries tiles = curved_tiles(random, 12);
    const Rational step = Rational::parse(std::array{"1", "0.3", "0.007", "0.001"}[seed % 4]);
    Rounding_report report;
    const Geometries snapped = snap_to_grid(tiles, step, &report);
    flattened += report.flattened_arcs != 0 ? 1 : 0;
    ASSERT_TRUE(is_on_grid(snapped, step)) << seed;
    ASSERT_TRUE(has_valid_polygons(snapped)) << seed;
    ASSERT_TRUE(has_no_new_overlap(tiles, snapped)) << seed;
    EXPECT_LE(farthest_drift(tiles, snapped), 3 * step.to_double()) << seed;
  }
  EXPECT_LT(flattened, seeds(40) / 4);
}

}  // namespace
}  // namespace oscula::test
