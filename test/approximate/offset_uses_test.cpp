// What is built on offsets: pockets, rounded corners, clearance checks and tables.
#include "approximate/offset_oracle.h"
#include "support/errors.h"
#include "support/figures.h"

namespace oscula::test::offsets {
namespace {

const double quarter_disk = static_cast<double>(half_turn) / 4;

/// Squares of sides 6 and 10, and between them a neck of width 2 and length 4.
Regular_shape dumbbell() {
  return join({rectangle(-6, -3, 0, 3), rectangle(0, -1, 4, 1), rectangle(4, -5, 14, 5)});
}

Feature_table two_points_and_a_square() {
  Feature_table table{Geometries(
      std::vector<Shape>{Shape::point({0, 0}), Shape::point({1, 0}), rectangle(0, 0, 2, 2)})};
  Field& reach = table.fields.emplace_back("reach");
  reach.add_integer(2);
  reach.add_real(-1);
  reach.add_text("-0.1");
  return table;
}

TEST(Pocket, contours_know_their_step_and_the_contour_around_them) {
  const std::vector<Contour> contours = pocket(dumbbell(), exact("-0.8"));
  std::vector<int> counts(6);
  for (const Contour& contour : contours) {
    ++counts.at(contour.step - 1);
    ASSERT_EQ(contour.parent.has_value(), contour.step > 1);
    if (!contour.parent) continue;
    EXPECT_EQ(contours[*contour.parent].step, contour.step - 1);
    EXPECT_TRUE(contains(contours[*contour.parent].region.shape(), contour.region.shape()));
  }
  EXPECT_THAT(counts, testing::ElementsAre(1, 2, 2, 1, 1, 1));
  EXPECT_TRUE(equal(contours.back().region.shape(), offset(dumbbell(), exact("-4.8"))));
}

TEST(Pocket, takes_a_first_distance_and_a_number_of_steps) {
  const std::vector<Contour> inward = pocket(rectangle(0, 0, 10, 10), -1, {2, Rational(0)});
  ASSERT_EQ(inward.size(), 2U);
  EXPECT_TRUE(equal(inward[1].region.shape(), rectangle(1, 1, 9, 9)));

  const Shape pads = Shape::path({Curve::point({0, 0}), Curve::point({3, 0})});
  const std::vector<Contour> outward = pocket(pads, 1, {2});
  ASSERT_EQ(outward.size(), 3U);
  EXPECT_EQ(outward[0].parent, 2U);
  EXPECT_EQ(outward[1].parent, 2U);
  EXPECT_FALSE(outward[2].parent);
  EXPECT_TRUE(pocket(pads, -1).empty());
}

TEST(Pocket, refuses_what_would_not_end) {
  EXPECT_THAT([] { pocket(dumbbell(), 0); }, fails_with("zero"));
  EXPECT_THAT([] { pocket(dumbbell(), 1); }, fails_with("never ends"));
  EXPECT_THAT([] { pocket(complement(dumbbell()), -1); }, fails_with("never ends"));
  EXPECT_THAT([] { pocket(dumbbell(), exact("-1e-20")); }, fails_with("limit"));
  EXPECT_THAT([] { pocket(dumbbell(), exact("-0.1"), {}, {0, 100}); }, fails_with("contours"));
}

TEST(Round_corners, rounds_the_chosen_ones) {
  const Shape ell = join(rectangle(0, 0, 10, 4), rectangle(0, 0, 4, 10));
  const double tip = 1 - quarter_disk;
  EXPECT_NEAR(area(round_corners(ell, 1, Corners::convex)), 64 - 5 * tip, 1e-12);
  EXPECT_NEAR(area(round_corners(ell, 1, Corners::concave)), 64 + tip, 1e-12);
  const Regular_shape all = round_corners(Shape::collection({ell, Shape::point({20, 0})}), 1);
  EXPECT_NEAR(area(all), 64 - 4 * tip, 1e-12);
  EXPECT_EQ(all.curves().size(), 13U);
  EXPECT_THAT([&] { round_corners(ell, -1); }, fails_with("negative"));
}

TEST(Round_corners, keeps_what_the_disk_just_fits) {
  EXPECT_NEAR(area(round_corners(rectangle(0, 0, 9, 2), 1)), 14 + 4 * quarter_disk, 1e-9);
  EXPECT_NEAR(area(round_corners(Shape::disk({0, 0}, 1), 1)), 4 * quarter_disk, 1e-9);
  EXPECT_EQ(round_corners(dumbbell(), 1, Corners::convex).number_of_regions(), 1U);
  EXPECT_EQ(round_corners(dumbbell(), exact("1.001"), Corners::convex).number_of_regions(), 2U);
}

TEST(Round_corners, changes_nothing_the_second_time) {
  for (unsigned seed = 0; seed < seeds(12); ++seed) {
    Random random(seed);
    const Shape shape = random_shape(random, bounded_region_kinds);
    const Corners corners = seed % 2 == 0 ? Corners::convex : Corners::concave;
    const Regular_shape once = round_corners(shape, exact("0.3"), corners);
    const Regular_shape twice = round_corners(once, exact("0.3"), corners);
    EXPECT_LT(area(symmetric_difference(once, twice)), 1e-8) << seed;
    EXPECT_LT(area(seed % 2 == 0 ? difference(once, shape) : difference(shape, once)), 1e-9)
        << seed;
  }
}

TEST(Thin_places, are_necks_spurs_and_islands_but_no_corners) {
  EXPECT_TRUE(thin_places(dumbbell(), 2).is_empty());
  const Regular_shape neck = thin_places(dumbbell(), exact("2.5"));
  EXPECT_EQ(neck.number_of_regions(), 1U);
  EXPECT_TRUE(contains(neck, rectangle(1, -1, 3, 1)));
  EXPECT_TRUE(contains(rectangle(0, -1, 4, 1), intersection(neck, rectangle(0, -9, 4, 9))));

  const Shape spur = join({rectangle(0, 0, 5, 5), rectangle(5, 2, 9, exact("2.5")),
                           Shape::disk({20, 0}, exact("0.4"))});
  EXPECT_EQ(thin_places(spur, 1).number_of_regions(), 2U);
  EXPECT_TRUE(
      thin_places(offset(Shape::polyline({{0, 0}, {3, 1}, {4, 5}}), exact("0.1")), exact("0.2"))
          .is_empty());
  const Shape slot = join(rectangle(0, 0, 4, 4), rectangle(exact("4.5"), 0, 9, 4));
  EXPECT_EQ(thin_places(complement(slot), 1).number_of_regions(), 1U);
  EXPECT_THAT([&] { thin_places(slot, 0); }, fails_with("positive"));
}

TEST(Close_pairs, come_with_their_gap_and_place) {
  const std::vector<Shape> shapes{rectangle(0, 0, 4, 4), rectangle(5, 0, 9, 4),
                                  Shape::disk({2, exact("5.25")}, 1), Shape::point({7, 2})};
  const std::vector<Close_pair> pairs = close_pairs(shapes, 1);
  ASSERT_EQ(pairs.size(), 2U);
  EXPECT_EQ(std::pair(pairs[0].first, pairs[0].second), std::pair(0UL, 2UL));
  EXPECT_NEAR(pairs[0].gap, 0.25, 1e-9);
  EXPECT_TRUE(contains(pairs[0].place, Shape::point({2, exact("4.1")})));
  EXPECT_EQ(std::pair(pairs[1].first, pairs[1].second), std::pair(1UL, 3UL));
  EXPECT_EQ(pairs[1].gap, 0);
  EXPECT_EQ(close_pairs(shapes, exact("1.000001")).size(), 3U);
}

TEST(Close_pairs, agree_with_sampled_distances) {
  for (unsigned seed = 0; seed < seeds(30); ++seed) {
    Random random(seed);
    const std::vector<std::string> kinds{"path_point", "path_segment", "path_bulge", "path_circle"};
    const std::vector<Shape> shapes{random_shape(random, kinds, 1), random_shape(random, kinds, 1)};
    const Outline other(shapes[1]);
    const Plain_curve own(shapes[0].curves().front());
    Real sampled = INFINITY;
    for (int i = 0; i <= 2000; ++i)
      sampled = std::min(sampled, other.distance(own.at(i / 2000.0L)));
    const std::vector<Close_pair> pairs = close_pairs(shapes, 30);
    ASSERT_EQ(pairs.size(), 1U) << seed;
    EXPECT_LE(pairs[0].gap, sampled + 1e-7) << seed;
    EXPECT_GE(pairs[0].gap, sampled - own.length() / 4000 - 1e-7) << seed;
  }
}

TEST(Offset_table, keeps_rows_and_fields) {
  const Feature_table grown = offset(two_points_and_a_square(), 1);
  ASSERT_EQ(grown.size(), 3U);
  EXPECT_TRUE(equal(grown.geometries.shape(1), Shape::disk({1, 0}, 1)));
  EXPECT_EQ(grown.field("reach").text(2), "-0.1");

  const Feature_table own = offset_by_field(two_points_and_a_square(), "reach");
  EXPECT_TRUE(equal(own.geometries.shape(0), Shape::disk({0, 0}, 2)));
  EXPECT_TRUE(own.geometries.shape(1).curves().empty());
  EXPECT_TRUE(equal(own.geometries.shape(2),
                    rectangle(exact("0.1"), exact("0.1"), exact("1.9"), exact("1.9"))));
}

TEST(Offset_table, names_the_first_feature_at_fault_and_can_be_cancelled) {
  Feature_table table = two_points_and_a_square();
  Field& bad = table.fields.emplace_back("bad");
  bad.add_integer(1);
  bad.add_null();
  EXPECT_THAT([&] { offset(table, 1); }, fails_with("'bad'"));
  bad.add_text("wide");
  EXPECT_THAT([&] { offset_by_field(table, "bad"); }, fails_with("feature 2: its distance"));
  EXPECT_THAT([&] { offset_by_field(table, "none"); }, fails_with("reach"));
  Build_options options;
  options.progress = [](const Progress& /*progress*/) { return false; };
  EXPECT_THROW(offset(table, 1, {}, options), Cancelled);
}

}  // namespace
}  // namespace oscula::test::offsets
