// Every stage against GMP, and GMP against MPFR, on grids that are nudged off their degeneracies.
#include <gtest/gtest.h>

#include <oscula/detail/geometry/Access.h>

#include "geometry/constructions.h"
#include "geometry/exact.h"
#include "geometry/refine.h"
#include "support/sketch.h"

namespace oscula::test {
namespace {

using namespace detail;

struct Scene {
  std::vector<Curve> curves;
  std::vector<const Support*> supports;
  std::vector<Point_record> points;
};

void add_crossings(Scene& scene, const Support& a, const Support& b) {
  if (!a.is_circle && !b.is_circle) {
    if (const int root = turn_of_lines(a, b); root != 0)
      scene.points.push_back(crossing_of_lines(a, b, root));
    return;
  }
  for (const int root : {-1, 1}) {
    if (const auto p = crossing_with_circle(a, b, root)) scene.points.push_back(*p);
  }
}

/// Each number moves by -1, 0 or 1 times 2^-nudge_bits of a grid step.
Scene nudged_scene(unsigned seed, const Placement& placement, int nudge_bits) {
  Random random(seed);
  Sketch sketch = random_sketch(seed, {"line", "circle", "circle", "bulge"}, placement, 5);
  for (Stroke& stroke : sketch) {
    for (std::size_t i = 0; i < 3 && nudge_bits != 0; ++i) {
      stroke.numbers[i] += (placement.step >> nudge_bits) * random.between(-1, 1);
    }
  }
  Scene scene{to_curves(sketch), {}, {}};
  for (const Curve& curve : scene.curves) {
    const Support* s = Access::branch(curve).support;
    if (s->is_circle)
      scene.points.insert(scene.points.end(), {extreme_point(*s, -1), extreme_point(*s, 1)});
    for (const Support* other : scene.supports) add_crossings(scene, *s, *other);
    scene.supports.push_back(s);
  }
  return scene;
}

template <class Check>
void for_each_scene(const Check& check) {
  for (const int nudge_bits : {0, 20, 44, 48, 50, 52, 54, 70}) {
    for (unsigned seed = 0; seed < std::max(24U, seeds(24)); ++seed) {
      SCOPED_TRACE("nudge " + std::to_string(nudge_bits) + ", seed " + std::to_string(seed));
      check(nudged_scene(seed, placements()[seed % 2 == 0 ? 0 : seed / 2 % 5], nudge_bits));
    }
  }
}

/// Checks the filter and both fixed widths wherever they answer, and counts their answers.
class Stage_checker {
 public:
  template <class Formula>
  int check(Maybe_sign filtered, const Formula& formula) {
    const int exact = try_stage<Heap_integer>(formula).value_or(2);
    const std::array answers{is_sure(filtered) ? std::optional(value(filtered)) : std::nullopt,
                             try_stage<Word_integer>(formula), try_stage<Stack_integer>(formula)};
    for (std::size_t i = 0; i < answers.size(); ++i) {
      EXPECT_EQ(answers[i].value_or(exact), exact) << "stage " << i;
      answered_[i] += answers[i] ? 1 : 0;
    }
    close_calls_ += !answers[0] && exact != 0 ? 1 : 0;
    return exact;
  }

  void expect_every_stage_was_tried() const {
    for (const int count : answered_) EXPECT_GT(count, 10);
    EXPECT_GT(close_calls_, 10);
  }

 private:
  std::array<int, 3> answered_{};
  int close_calls_ = 0;
};

/// Far more bits than any difference in these scenes needs, so an interval around zero is a zero.
constexpr mpfr_prec_t oracle_bits = 4000;

int sign_of(const Interval& v) {
  return mpfr_sgn(v.low()) > 0 ? 1 : -static_cast<int>(mpfr_sgn(v.high()) < 0);
}

TEST(Stages, ConstructedPointsLieInTheirBallsAndOnTheirSupports) {
  for_each_scene([](const Scene& scene) {
    for (const Point_record& p : scene.points) {
      const Interval_xy fine = enclose(p, oracle_bits);
      for (const filter::Ball_xy& ball : {filter::position(p), sharp_position(p)}) {
        EXPECT_TRUE(mpfr_cmp_d(fine.x.high(), lower(ball.x)) > 0 &&
                    mpfr_cmp_d(fine.x.low(), upper(ball.x)) < 0);
        EXPECT_TRUE(mpfr_cmp_d(fine.y.high(), lower(ball.y)) > 0 &&
                    mpfr_cmp_d(fine.y.low(), upper(ball.y)) < 0);
      }
      for (const Support* s : {p.first, p.second != nullptr ? p.second : p.first}) {
        const auto z = integer_coefficients(*s);
        const auto term = [&z](std::size_t i) { return Interval(z[i], oracle_bits); };
        EXPECT_EQ(sign_of(term(0) * (fine.x * fine.x + fine.y * fine.y) + term(1) * fine.x +
                          term(2) * fine.y + term(3)),
                  0);
      }
    }
  });
}

TEST(Stages, AgreeOnCoordinates) {
  Stage_checker stages;
  for_each_scene([&](const Scene& scene) {
    std::vector<Interval_xy> fine;
    for (const Point_record& p : scene.points) {
      fine.push_back(enclose(p, oracle_bits));
      for (std::size_t j = 0; j < fine.size(); ++j) {
        const Point_record& q = scene.points[j];
        const int x = stages.check(compare(p.x, q.x), [&](auto& judge) {
          return exact::compare(judge, exact::Axis::x, p, q);
        });
        const int y = stages.check(compare(p.y, q.y), [&](auto& judge) {
          return exact::compare(judge, exact::Axis::y, p, q);
        });
        EXPECT_EQ(x, sign_of(fine.back().x - fine[j].x));
        EXPECT_EQ(y, sign_of(fine.back().y - fine[j].y));
        EXPECT_EQ(compare_xy(p, q), x != 0 ? x : y);
      }
    }
  });
  stages.expect_every_stage_was_tried();
}

TEST(Stages, AgreeOnSides) {
  Stage_checker stages;
  for_each_scene([&](const Scene& scene) {
    for (const Point_record& p : scene.points) {
      for (const Support* s : scene.supports) {
        EXPECT_EQ(side(p, *s), stages.check(filter::side(p, *s), [&](auto& judge) {
          return exact::side(judge, p, *s);
        }));
        if (!s->is_circle) continue;
        EXPECT_EQ(compare_y_to_centre(p, *s),
                  stages.check(sign(p.y - filter::centre(*s).y), [&](auto& judge) {
                    return exact::gradient_sign(judge, exact::Axis::y, p, *s);
                  }));
      }
    }
  });
  stages.expect_every_stage_was_tried();
}

TEST(Stages, AgreeOnTurnsWhichNameTheRoot) {
  Stage_checker stages;
  for_each_scene([&](const Scene& scene) {
    for (const Point_record& p : scene.points) {
      if (p.recipe != Recipe::crossing) continue;
      EXPECT_EQ(p.root, stages.check(filter::turn(p, *p.first, *p.second), [&](auto& judge) {
        return exact::turn(judge, p, *p.first, *p.second);
      }));
    }
  });
  stages.expect_every_stage_was_tried();
}

TEST(Stages, AgreeOnTangenciesAndRadii) {
  Stage_checker tangencies;
  Stage_checker radii;
  for_each_scene([&](const Scene& scene) {
    for (const Support* a : scene.supports) {
      for (const Support* b : scene.supports) {
        if (!a->is_circle || same_support(*a, *b)) continue;
        tangencies.check(filter::Chord(*a, *b).discriminant_sign(),
                         [&](auto& judge) { return exact::discriminant_sign(judge, *a, *b); });
        if (!b->is_circle) continue;
        EXPECT_EQ(sgn(mpq_class(exact_squared_radius(*a) - exact_squared_radius(*b))),
                  radii.check(sign(filter::squared_radius(*a) - filter::squared_radius(*b)),
                              [&](auto& judge) { return exact::compare_radii(judge, *a, *b); }));
      }
    }
  });
  tangencies.expect_every_stage_was_tried();
  radii.expect_every_stage_was_tried();
}

/// Which stages decide whether (3s, 4s) + `shift` is on the circle of radius 5s.
Decisions stages_used(const char* scale, const char* offset, const char* shift) {
  const mpq_class s = Rational::parse(scale).mpq();
  const mpq_class o = Rational::parse(offset).mpq();
  const Curve circle = Curve::circle({o, o}, 5 * s);
  const Point p(o + 3 * s + Rational::parse(shift).mpq(), o + 4 * s);
  const Profile profile;
  EXPECT_EQ(side(Access::record(p), *Access::branch(circle).support),
            std::string(shift) == "0" ? 0 : -1);
  return Profile::decisions();
}

TEST(Stages, TheCheapestAbleStageDecides) {
  EXPECT_EQ(stages_used("0.001", "5000000", "1e-6"), (Decisions{1, 0, 0, 0, 0}))
      << "the filter, far from the origin";
  EXPECT_EQ(stages_used("0.1", "2", "0"), (Decisions{0, 0, 1, 0, 0}));
  EXPECT_EQ(stages_used("0.12345678901234567", "2", "0"), (Decisions{0, 0, 0, 1, 0}));
  EXPECT_EQ(stages_used("1e400", "2", "0"), (Decisions{0, 0, 0, 0, 1}));
}

}  // namespace
}  // namespace oscula::test
