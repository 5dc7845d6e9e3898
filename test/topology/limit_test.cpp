// The limit on edges: exact at its border, and applied early where the input is far past it.
#include <gmock/gmock.h>

#include <oscula/detail/support/parallel.h>

#include "support/sketch.h"
#include "topology/Edge_count.h"
#include "topology/limits.h"

namespace oscula::test {
namespace {

bool is_refused_early(const std::vector<Curve>& curves, std::size_t limit) {
  const detail::Sweep_input input = detail::split_into_pieces(detail::list_of(curves));
  try {
    detail::with_options({0, limit}, [&] { detail::refuse_if_far_too_large(input); });
  } catch (const detail::Too_many_edges&) {
    return true;
  }
  return false;
}

std::size_t count_edges(const std::vector<Curve>& curves) {
  const detail::Subdivision s = detail::subdivide(detail::list_of(curves));
  return std::count_if(s.edges.begin(), s.edges.end(), [](const auto& e) { return !e.is_frame(); });
}

/// Bars just above y = 1, and teeth from y = 0 to `height`.
std::vector<Curve> comb(const Rational& height, int lean) {
  std::vector<Curve> curves;
  for (int i = 1; i <= 60; ++i) {
    const Rational y = 1 + i * Rational::parse("1e-21");
    curves.push_back(Curve::segment({0, y}, {99, y}));
    curves.push_back(Curve::segment({i, 0}, {i + lean, height}));
  }
  return curves;
}

TEST(Early_refusal, SparesTeethThatStopJustShortOfTheBars) {
  for (const int lean : {0, 1}) {
    EXPECT_FALSE(is_refused_early(comb(1, lean), 120));
    EXPECT_TRUE(is_refused_early(comb(2, lean), 120));
  }
}

TEST(Early_refusal, SparesAllInputAtTheLimit) {
  for (const Placement& placement : placements()) {
    for (unsigned seed = 0; seed < seeds(placement.step == 1 ? 25 : 2); ++seed) {
      const Sketch sketch = random_sketch(seed, all_kinds, placement, 25);
      const std::vector<Curve> curves = to_curves(sketch);
      const std::size_t edges = count_edges(curves);
      EXPECT_FALSE(edges != 0 && is_refused_early(curves, edges)) << to_text(sketch);
    }
  }
}

TEST(Early_refusal, CountsEachCrossingOnceHoweverOftenItsCurvesRepeat) {
  for (const double offset : {0.0, -1e9}) {
    std::vector<Curve> grid;
    std::vector<Curve> circles;
    for (int i = 0; i < 120; ++i) {
      const Rational place = offset + i % 40;
      grid.push_back(Curve::line({place, 0}, {place, 1}));
      grid.push_back(Curve::line({0, place}, {1, place}));
      circles.push_back(Curve::circle({place, offset + i % 2}, 50));
    }
    for (const std::vector<Curve>& curves : {grid, circles}) {
      const std::size_t edges = count_edges(curves);
      EXPECT_FALSE(is_refused_early(curves, edges));
      EXPECT_TRUE(is_refused_early(curves, edges / 2));
    }
  }
}

}  // namespace
}  // namespace oscula::test
