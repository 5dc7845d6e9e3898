// The guarantee of offsets, on seeded input, against a plain distance test.
#include <oscula/Transform.h>

#include "approximate/offset_oracle.h"
#include "support/figures.h"

namespace oscula::test::offsets {
namespace {

const std::vector<std::string> offset_kinds{"circle",       "loop",        "loop",
                                            "wound_loop",   "path_point",  "path_segment",
                                            "path_segment", "path_circle", "path_bulge"};

/// Many of these tie with the gaps and radii of a small grid.
Rational random_distance(Random& random) {
  static const std::vector<mpq_class> sizes{{1, 10}, {1, 4}, {1, 2}, {1, 2}, {3, 5},
                                            1,       1,      {5, 4}, 2,      3};
  return random.pick(sizes) * (random.between(0, 2) == 0 ? -1 : 1);
}

Real random_share(Random& random) { return random.between(0, 1 << 20) / Real(1 << 20); }

/// Its boundary is within ε of the true one, and so are the answers for points all around it,
/// most of which are just over ε to either side of the true boundary.
void expect_guarantee(const Shape& shape, const Rational& distance, const Shape& result,
                      Real epsilon, Random& random) {
  const Real d = std::abs(distance.to_double());
  const bool grows = distance.to_double() > 0;
  std::vector<Shape> regions;
  for (const Region& region : join(shape).regions()) regions.push_back(region.shape());
  const Shape input = grows ? Shape(join(shape)) : Shape::collection(regions);
  const Outline outline(input);
  for (const Plain_curve& curve : Outline(result).curves) {
    for (const Real share : {0.0L, 0.3L, 0.5L}) {
      ASSERT_LE(std::abs(outline.distance(curve.at(share)) - d), epsilon) << curve.at(share);
    }
  }
  if (outline.curves.empty()) return;

  std::vector<Place> probes;
  for (int i = 0; i < 30; ++i) {
    const Place start = random.pick(outline.curves).at(random_share(random));
    const Place p = start + std::polar(1.5L * d * random_share(random), 7 * random_share(random));
    const Place foot = outline.nearest(p);
    probes.push_back(p);
    if (std::abs(p - foot) < 1e-3) continue;
    for (const Real reach : {d - 1.1L * epsilon, d + 1.1L * epsilon}) {
      probes.push_back(foot + reach * (p - foot) / std::abs(p - foot));
    }
  }
  const std::vector<bool> was_in = covered(input, probes);
  const std::vector<bool> is_in = covered(result, probes);
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const Real gap = outline.distance(probes[i]);
    if (std::abs(gap - d) <= epsilon) continue;
    ASSERT_EQ(is_in[i], gap < d ? grows : was_in[i]) << probes[i] << " at " << gap;
  }
}

/// A loop or path of many short edges, as a coast has them.
Shape rough_shape(Random& random) {
  std::vector<Point> corners;
  const int count = random.between(5, 60);
  const int roughness = random.between(1, 30);
  for (int i = 0; i < count; ++i) {
    const Place p = std::polar(Real(30 + random.between(-roughness, roughness)),
                               2 * half_turn * (i + random.between(-1, 1)) / count);
    corners.emplace_back(mpq_class(std::lround(p.real()), 10),
                         mpq_class(std::lround(p.imag()), 10));
  }
  const int kind = random.between(0, 3);
  if (kind == 0) return Shape::polygon(corners);
  if (kind == 1)
    return difference(rectangle(-9, -9, 9, 9), Shape::polygon(corners, Fill::non_zero));
  if (kind == 2) corners.push_back(corners.front());
  return Shape::polyline(corners);
}

/// A tilted rectangle with fillets of radius 1, whose numbers are rounded to a few digits.
Shape noisy_plate(Random& random) {
  const Real scale = std::pow(Real(10), random.between(4, 15));
  const auto noisy = [scale](Real v) {
    return Rational(static_cast<double>(std::round(v * scale) / scale));
  };
  const Place tilt = std::polar(Real(1), random.between(0, 3) * random_share(random));
  const Real half = random.between(1, 2);
  std::vector<Point> ends;
  Place way = 1;
  for (int k = 0; k < 4; ++k, way *= Place(0, 1)) {
    for (const Place p : {Place(half + 1, half), Place(half, half + 1)}) {
      ends.emplace_back(noisy((tilt * way * p).real()), noisy((tilt * way * p).imag()));
    }
  }
  Ring ring;
  for (std::size_t i = 0; i < 8; ++i) {
    ring.push_back(
        Curve::bulge(ends[i], ends[(i + 1) % 8], i % 2 == 0 ? noisy(std::sqrt(2.0L) - 1) : 0));
  }
  const Shape plate = Shape::region({ring});
  return random.between(0, 1) == 0 ? plate : difference(rectangle(-9, -9, 9, 9), plate);
}

/// Calls `check(random)` for each seed, until one fails.
template <class Check>
void for_seeds(unsigned usual, const Check& check) {
  for (unsigned seed = 0; seed < seeds(usual) && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    check(random);
  }
}

Regular_shape checked_offset(const Shape& shape, Random& random,
                             const Offset_options& options = {}) {
  const Rational d = random_distance(random);
  Regular_shape result = offset(shape, d, options);
  expect_guarantee(shape, d, result, offset_epsilon(shape, d, options), random);
  return result;
}

TEST(Offset_guarantee, holds_on_tangent_and_tied_input_without_tiny_edges) {
  for_seeds(60, [](Random& random) {
    EXPECT_GT(Outline(checked_offset(random_shape(random, offset_kinds), random)).shortest(), 1e-7);
  });
}

TEST(Offset_guarantee, holds_on_rough_outlines) {
  for_seeds(30, [](Random& random) {
    EXPECT_GT(Outline(checked_offset(rough_shape(random), random)).shortest(), 1e-7);
  });
}

TEST(Offset_guarantee, holds_on_noisy_fillets_without_specks) {
  for_seeds(40, [](Random& random) {
    const Regular_shape result = checked_offset(noisy_plate(random), random);
    EXPECT_LE(result.number_of_regions(), 5U);
    EXPECT_LE(result.number_of_holes(), 1U);
  });
}

TEST(Offset_guarantee, holds_where_ties_are_just_missed) {
  for_seeds(50, [](Random& random) {
    const mpq_class nudge = mpq_class(1) >> random.between(20, 64);
    std::vector<Shape> shapes(random.between(1, 3));
    for (Shape& shape : shapes) {
      Figure figure = random_figure(random, offset_kinds);
      for (mpq_class& number : figure.numbers) {
        if (number != 0) number += nudge * random.between(-3, 3);  // No line becomes an arc.
      }
      shape = to_shape(figure);
    }
    checked_offset(Shape::collection(shapes), random);
  });
}

TEST(Offset_guarantee, holds_on_curves_of_many_nearly_smooth_edges) {
  for_seeds(20, [](Random& random) {
    const Real turn = std::pow(Real(10), -random.between(1, 11));
    const Real step = std::pow(Real(10), -random.between(0, 9));
    std::vector<Point> corners{{-1, 0}};
    Place p = 0;
    Place way = std::polar(Real(1), random.between(0, 1) * random_share(random));
    for (int i = 0; i < 30; ++i) {
      corners.push_back(point_at(p));
      way *= std::polar(Real(1), turn * random.between(-2, 2));
      p += step * (0.1L + random_share(random)) * way;
    }
    corners.emplace_back(3, 9);
    checked_offset(random.between(0, 1) == 0 ? Shape::polygon(corners) : Shape::polyline(corners),
                   random);
  });
}

TEST(Offset_guarantee, holds_for_a_coarse_epsilon) {
  Offset_options options;
  options.epsilon = 0.01;
  for_seeds(20, [&](Random& random) {
    checked_offset(rough_shape(random), random, options);
    checked_offset(random_shape(random, offset_kinds), random, options);
  });
}

TEST(Offset_guarantee, holds_for_offsets_of_offsets) {
  for_seeds(25, [](Random& random) {
    checked_offset(offset(random_shape(random, offset_kinds), random_distance(random)), random);
  });
}

TEST(Offset_guarantee, holds_far_from_the_origin_and_at_any_scale) {
  const std::vector<Placement> far{placements()[3],
                                   placements()[4],
                                   {"tiny", exact("1e-90").mpq(), 0},
                                   {"huge", exact("1e90").mpq(), 0}};
  for_seeds(24, [&](Random& random) {
    const Shape shape =
        random.between(0, 2) == 0 ? rough_shape(random) : random_shape(random, offset_kinds);
    const Rational d = random_distance(random);
    const Placement& at = random.pick(far);
    const Transform move =
        Transform::translation(at.offset, at.offset) * Transform::scaling(at.step);
    const Shape back = move.inverse()(offset(move(shape), d.mpq() * at.step));
    expect_guarantee(shape, d, back, offset_epsilon(shape, d), random);
    EXPECT_GT(Outline(back).shortest(), 1e-7);
  });
}

TEST(Offset_guarantee, offsets_the_same_way_add_up) {
  for_seeds(30, [](Random& random) {
    const Shape shape = random_shape(random, offset_kinds);
    const mpq_class a = random_distance(random).mpq() / 2;
    const mpq_class b = abs(random_distance(random).mpq()) * sgn(a) / 2;
    const Regular_shape twice = offset(offset(shape, a), b);
    const Regular_shape once = offset(shape, a + b);
    EXPECT_LT(area(symmetric_difference(twice, once)), 1e-9);
    EXPECT_EQ(twice.number_of_regions(), once.number_of_regions());
    EXPECT_EQ(twice.number_of_holes(), once.number_of_holes());
  });
}

/// Bevels reach at least as far as the edges' own strips, and mitres at most to their limit.
TEST(Offset_guarantee, other_joins_and_caps_lie_around_the_round_ones) {
  for_seeds(30, [](Random& random) {
    const Shape shape =
        random.between(0, 3) == 0 ? rough_shape(random) : random_shape(random, offset_kinds);
    const Rational d = random_distance(random);
    Shape least = offset(shape, d, {Join::bevel, Cap::flat});
    const Shape round = offset(shape, d);
    const Regular_shape mitred = offset(shape, d, {Join::mitre, Cap::square, 2});
    Shape most = mitred;
    if (d.to_double() < 0) std::swap(least, most);
    EXPECT_LT(area(difference(least, round)), 1e-9);
    EXPECT_LT(area(difference(round, most)), 1e-9);
    const Outline outline(shape);
    for (const Plain_curve& curve : Outline(mitred).curves) {
      EXPECT_LE(outline.distance(curve.at(0)), std::sqrt(5) * std::abs(d.to_double()) + 1e-9);
    }
    EXPECT_GT(Outline(mitred).shortest(), 1e-12);
  });
}

TEST(Offset_guarantee, the_two_sides_of_a_closed_path_make_up_its_stroke) {
  for_seeds(15, [](Random& random) {
    const Shape path = Shape::path(to_shape(random_figure(random, {"loop"})).curves());
    const auto is_point = [](const Curve& c) { return c.kind() == Curve::Kind::point; };
    if (std::any_of(path.curves().begin(), path.curves().end(), is_point)) return;
    const Rational d = abs(random_distance(random).mpq());
    const Shape left = offset(path, d, {Join::round, Cap::round, 5, Side::left});
    const Shape right = offset(path, d, {Join::round, Cap::round, 5, Side::right});
    EXPECT_NEAR(length(join(left, right)), perimeter(offset(path, d)), 1e-7);
  });
}

}  // namespace
}  // namespace oscula::test::offsets
