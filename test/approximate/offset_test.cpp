// Offsets with known answers.
#include <limits>

#include <oscula/Transform.h>

#include "approximate/offset_oracle.h"
#include "support/errors.h"

namespace oscula::test::offsets {
namespace {

const double pi_value = static_cast<double>(half_turn);

Shape triangle() { return Shape::polygon({{0, 0}, {7, 1}, {2, 5}}); }
Shape bend() { return Shape::polyline({{0, 0}, {6, 0}, {6, 4}}); }
Offset_options on(Side side, Join join = Join::round) { return {join, Cap::round, 5, side}; }

/// A rectangle of 12 by 8 with fillets of radius 2, as far as the bulge is that of a quarter turn.
Shape filleted(const Rational& bulge) {
  const std::vector<Point> p{{10, 0}, {12, 2}, {12, 6}, {10, 8}, {2, 8}, {0, 6}, {0, 2}, {2, 0}};
  Ring ring;
  for (std::size_t i = 0; i < 8; ++i)
    ring.push_back(Curve::bulge(p[i], p[(i + 1) % 8], i % 2 == 0 ? bulge : 0));
  return Shape::region({ring});
}

TEST(Offset, a_convex_shape_grows_by_its_perimeter_and_a_disk) {
  const Regular_shape grown = offset(triangle(), 2);
  EXPECT_NEAR(area(grown), 16.5 + 2 * perimeter(triangle()) + 4 * pi_value, 1e-10);
  EXPECT_EQ(grown.curves().size(), 6U);
}

TEST(Offset, rational_offsets_are_exact) {
  EXPECT_TRUE(equal(offset(Shape::point({1, 2}), exact("0.1")), Shape::disk({1, 2}, exact("0.1"))));
  EXPECT_TRUE(offset(Shape::disk({exact("0.1"), 0}, exact("0.3")), exact("-0.3")).is_empty());
  const Shape square = rectangle(0, 0, 2, 2);
  EXPECT_TRUE(offset(square, -1).is_empty());
  const mpq_class hair = exact("1e-30").mpq();
  EXPECT_TRUE(equal(offset(square, hair - 1), rectangle(1 - hair, 1 - hair, 1 + hair, 1 + hair)));

  const Shape slot = Shape::collection({square, rectangle(exact("2.2"), 0, 4, 2)});
  const Shape tilted = Transform::rotation(20, {}, 1)(slot);
  EXPECT_EQ(offset(tilted, exact("0.1")).number_of_regions(), 1U);
  EXPECT_EQ(offset(tilted, exact("0.1").mpq() - hair).number_of_regions(), 2U);
}

TEST(Offset, circles_stay_exact_between_irrational_corners) {
  const auto disks = [](int radius) {
    return std::vector<Shape>{Shape::disk({0, 0}, radius), Shape::disk({1, 0}, radius)};
  };
  EXPECT_TRUE(equal(offset(join(disks(2)), 1), join(disks(3))));
  EXPECT_TRUE(equal(offset(intersection(disks(3)), -1), intersection(disks(2))));
}

TEST(Offset, growing_and_shrinking_undo_each_other) {
  const Regular_shape back = offset(offset(triangle(), exact("0.3")), exact("-0.3"));
  EXPECT_TRUE(equal(back, triangle()));
  const Shape bow = Shape::path({Curve::bulge({0, 0}, {3, 1}, exact("0.3"))});
  EXPECT_TRUE(offset(offset(bow, exact("0.5")), exact("-0.5")).is_empty());
}

TEST(Offset, noisy_fillets_gain_no_edges_and_shrink_to_plain_corners) {
  EXPECT_EQ(offset(filleted(exact("0.414214")), 1).curves().size(), 8U);
  const Regular_shape core = offset(filleted(exact("0.41421356237309503")), -2);
  EXPECT_TRUE(equal(core, rectangle(2, 2, 10, 6)));
  EXPECT_TRUE(equal(offset(filleted(exact("0.4142135623730951")), -2), core));
}

TEST(Offset, a_path_that_ends_on_another_leaves_no_bump) {
  const Shape tee =
      Shape::collection({Shape::polyline({{-4, -2}, {4, 2}}), Shape::polyline({{0, 0}, {1, -5}})});
  EXPECT_EQ(offset(tee, 1).curves().size(), 8U);
}

TEST(Offset, a_hundred_in_a_chain_grow_neither_edges_nor_numbers) {
  const Shape bite = Shape::region(
      {{Curve::bulge({9, 3}, {14, 4}, exact("0.7")), Curve::bulge({14, 4}, {9, 3}, exact("0.4"))}});
  const Regular_shape start = difference(filleted(exact("0.414214")), bite);
  Regular_shape shape = start;
  std::size_t edges = 0;
  std::size_t bits = 0;
  for (int step = 1; step <= 100; ++step) {
    shape = offset(shape, exact("0.001"));
    if (step <= 10) {
      edges = std::max(edges, shape.curves().size());
      bits = std::max(bits, longest_number(shape));
    }
  }
  EXPECT_LE(shape.curves().size(), edges);
  EXPECT_LE(longest_number(shape), bits + 64);
  EXPECT_NEAR(area(shape), area(offset(start, exact("0.1"))), 1e-9);
}

TEST(Offset, an_arc_may_be_flat_or_nearly_whole) {
  const Shape flat = Shape::path({Curve::bulge({0, 0}, {10, 1}, exact("1e-40"))});
  EXPECT_NEAR(area(offset(flat, 1)), 2 * std::sqrt(101) + pi_value, 1e-10);
  const Curve whole = Curve::bulge({0, 0}, {exact("1e-9"), exact("2e-9")}, exact("1e10"));
  const double radius = std::sqrt(whole.squared_radius().to_double());
  EXPECT_NEAR(area(offset(Shape::path({whole}), 1)), 4 * pi_value * radius, 1e-9);
}

TEST(Offset, the_outside_of_a_bounded_shape_has_an_offset) {
  const Regular_shape outside = complement(triangle());
  EXPECT_TRUE(equal(offset(outside, -1), complement(offset(triangle(), 1))));
  EXPECT_TRUE(equal(offset(outside, 9), Shape::plane()));
  EXPECT_TRUE(offset(Shape(), 1).is_empty());
}

TEST(Offset, a_stroke_thinner_than_epsilon_is_not_lost) {
  Offset_options coarse;
  coarse.epsilon = 1;
  EXPECT_NEAR(area(offset(Shape::polyline({{0, 0}, {1, 2}}), exact("1e-6"), coarse)),
              2e-6 * std::sqrt(5), 1e-11);
}

TEST(Offset, equal_lines_and_circles_have_equal_numbers) {
  for (const char* step : {"0.1", "0.25", "1/3", "6"}) {
    const Rational d = exact(step);
    const Point corner(exact("0.35"), exact("-1.5"));
    const Shape wedge =
        Shape::polygon({corner, {exact("7.45"), 1}, {exact("2.125"), exact("5.2")}});
    const Shape grown = offset(wedge, d);
    for (const Curve& curve : grown.curves()) {
      const Curve fresh =
          curve.is_linear()
              ? Curve::segment(curve.source(), curve.target())
              : Curve::circle(curve.centre(), d).trimmed(curve.source(), curve.target());
      EXPECT_EQ(curve, fresh);
    }
  }
}

TEST(Offset, joins) {
  const Shape right_angled = Shape::polygon({{0, 0}, {4, 0}, {0, 3}});
  EXPECT_TRUE(
      equal(offset(right_angled, 1, {Join::mitre}), Shape::polygon({{-1, -1}, {7, -1}, {-1, 5}})));
  EXPECT_NEAR(area(offset(rectangle(0, 0, 5, 3), 1, {Join::bevel})), 33, 1e-12);
  // A limit of 1 cuts off each mitre where it touches the round join.
  EXPECT_NEAR(area(offset(rectangle(0, 0, 5, 3), 1, {Join::mitre, Cap::round, 1})),
              31 + 8 * std::tan(pi_value / 8), 1e-12);
  // Each bevel is half the sine of its turn, which is twice the area over the two sides.
  const double a = std::sqrt(50), b = std::sqrt(41), c = std::sqrt(29);
  EXPECT_NEAR(area(offset(triangle(), 1, {Join::bevel})),
              16.5 + a + b + c + 16.5 * (1 / (a * b) + 1 / (b * c) + 1 / (c * a)), 1e-12);
  // The tangents of a half disk meet in right angles.
  const Shape half =
      Shape::region({{Curve::bulge({2, 0}, {-2, 0}, 1), Curve::segment({-2, 0}, {2, 0})}});
  EXPECT_NEAR(area(offset(half, 1, {Join::mitre})), 4.5 * pi_value + 6, 1e-12);
}

TEST(Offset, caps) {
  const Shape slant = Shape::polyline({{0, 0}, {1, 2}});
  const Regular_shape square = offset(slant, exact("0.5"), {Join::round, Cap::square});
  EXPECT_NEAR(area(square), std::sqrt(5) + 1, 1e-12);
  EXPECT_EQ(square.curves().size(), 4U);
  EXPECT_NEAR(area(offset(slant, 3, {Join::round, Cap::flat})), 6 * std::sqrt(5), 1e-12);
  EXPECT_TRUE(
      equal(offset(Shape::point({0, 0}), 1, {Join::round, Cap::square}), rectangle(-1, -1, 1, 1)));
  EXPECT_TRUE(offset(Shape::point({0, 0}), 1, {Join::round, Cap::flat}).is_empty());
  // The normals of a tight arc pass through its centre, and sweep a second sector.
  const Shape tight = Shape::path({Curve::bulge({1, 0}, {-1, 0}, 1)});
  EXPECT_NEAR(area(offset(tight, 3, {Join::round, Cap::flat})), (16 + 4) * pi_value / 2, 1e-12);
}

TEST(Offset, paths_join_where_two_ends_meet_and_not_where_they_cross) {
  const Offset_options sharp{Join::mitre, Cap::flat};
  const Shape loose =
      Shape::collection({Shape::polyline({{0, 0}, {6, 0}}), Shape::polyline({{6, 4}, {6, 0}})});
  EXPECT_NEAR(area(offset(loose, 1, sharp)), 20, 1e-12);
  const Shape cross =
      Shape::collection({Shape::polyline({{-3, 0}, {3, 0}}), Shape::polyline({{0, -3}, {0, 3}})});
  EXPECT_TRUE(
      equal(offset(cross, 1, sharp), join(rectangle(-3, -1, 3, 1), rectangle(-1, -3, 1, 3))));
  const Shape loop = Shape::polyline({{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}});
  EXPECT_TRUE(equal(offset(loop, 5, sharp), rectangle(-5, -5, 6, 6)));
  EXPECT_NEAR(area(offset(loop, 5)), 21 + 25 * pi_value, 1e-10);
}

TEST(Offset, one_side_runs_with_the_path_and_loses_its_loops) {
  const std::vector<Curve> inner = Shape::polyline({{0, 1}, {5, 1}, {5, 4}}).curves();
  EXPECT_EQ(offset(bend(), 1, on(Side::left)).curves(), inner);
  EXPECT_EQ(offset(bend(), -1, on(Side::right)).curves(), inner);
  EXPECT_EQ(offset(bend(), 1, on(Side::right, Join::mitre)).curves(),
            Shape::polyline({{0, -1}, {7, -1}, {7, 4}}).curves());
  EXPECT_NEAR(length(offset(bend(), 1, on(Side::right))), 10 + pi_value / 2, 1e-12);
  EXPECT_TRUE(equal(offset(bend(), 0, on(Side::left)), bend()));

  // The tool cannot enter the notch, so it rolls over both its corners, by 30° on each.
  const Shape notch = Shape::polyline({{0, 0}, {4, 0}, {4, -5}, {5, -5}, {5, 0}, {9, 0}});
  const Regular_shape over = offset(notch, 1, on(Side::left));
  EXPECT_EQ(over.paths().size(), 1U);
  EXPECT_NEAR(length(over), 8 + pi_value / 3, 1e-12);
  EXPECT_TRUE(equal(offset(rectangle(0, 0, 4, 4), 1, on(Side::left)),
                    Shape::path(rectangle(1, 1, 3, 3).curves())));
}

TEST(Offset, bad_arguments_are_named) {
  const double nan = std::numeric_limits<double>::quiet_NaN();
  EXPECT_THROW(offset(triangle(), nan), Error);
  EXPECT_THAT([] { offset(Shape::half_plane({0, 0}, {1, 0}), 1); }, fails_with("whole line"));
  EXPECT_THAT([] { offset(triangle(), exact("1e400")); }, fails_with("1e100"));
  EXPECT_THAT([] { offset(triangle(), exact("1e-400")); }, fails_with("1e-100"));
  EXPECT_THAT(
      [] {
        offset(Shape::polyline({{0, 0}, {exact("1e400"), 0}}), 1);
      },
      fails_with("1e100"));
  EXPECT_THAT([] { offset(Shape::point({0, 0}), 1, on(Side::left)); }, fails_with("single point"));
  for (const double limit : {0.99, nan}) {
    EXPECT_THAT(
        [&] {
          offset(triangle(), 1, {Join::mitre, Cap::round, limit});
        },
        fails_with("mitre limit"));
  }
  for (const double epsilon : {0.0, 1e-20, nan}) {
    Offset_options options;
    options.epsilon = epsilon;
    EXPECT_THAT([&] { offset(triangle(), 1, options); }, fails_with("epsilon"));
  }
  EXPECT_NEAR(offset_epsilon(triangle(), -1), 9e-12, 1e-20);
}

TEST(Offset, can_be_cancelled_and_limited) {
  Build_options options;
  options.progress = [](const Progress& progress) {
    return progress.phase != std::string("offsetting");
  };
  EXPECT_THROW(offset(triangle(), 1, {}, options), Cancelled);
  EXPECT_THAT([] { offset(triangle(), 1, {}, {0, 5}); }, fails_with("edges"));
}

}  // namespace
}  // namespace oscula::test::offsets
