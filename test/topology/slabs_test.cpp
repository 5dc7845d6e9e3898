#include <gtest/gtest.h>

#include <oscula/detail/geometry/Access.h>

#include "support/sketch.h"
#include "topology/Slab.h"
#include "topology/sort_points.h"

namespace oscula::test {
namespace {

using namespace detail;

std::vector<Index> numbers_of(const Subdivision& s) {
  std::vector<Index> all;
  for (const auto& v : s.vertices)
    all.insert(all.end(), {v.halfedge, v.degree, Index(v.border_x), Index(v.border_y)});
  for (const auto& e : s.edges) {
    all.insert(all.end(), {e.left, e.right, e.next[0], e.next[1], e.piece, e.continuation});
  }
  for (const auto& c : s.cycles) all.insert(all.end(), {c.first, c.face});
  for (const auto& i : s.isolated) all.insert(all.end(), {i.vertex, i.face});
  for (const auto& m : s.marks) all.insert(all.end(), {m.curve, m.vertex});
  for (const auto* more : {&s.cycle_of, &s.first_edge, &s.vertex_of_site}) {
    all.insert(all.end(), more->begin(), more->end());
  }
  return all;
}

std::vector<Point> points_of(const Subdivision& s) {
  std::vector<Point> points;
  for (const Shared_point& p : s.points) points.push_back(Access::point(p));
  return points;
}

// Walls at every quarter pass through many crossings and tangencies.
TEST(Slabs, TheSubdivisionDoesNotDependOnTheWalls) {
  std::vector<double> walls;
  walls.reserve(49);
  for (int i = -24; i <= 24; ++i) walls.push_back(i / 4.0);
  for (unsigned seed = 0; seed < seeds(500); ++seed) {
    const Sketch sketch = random_sketch(seed, all_kinds, placements()[0], 16);
    const std::vector<Curve> curves = to_curves(sketch);
    const auto subdivide_between = [&](const std::vector<double>& xs) {
      Sweep_input input = split_into_pieces(list_of(curves));
      const std::vector<Slab_bounds> slabs = slabs_between(input, xs);
      EXPECT_GT(slabs.size(), xs.size() / 2);
      return subdivide(std::move(input), slabs);
    };
    const Subdivision whole = subdivide_between({});
    const Subdivision cut = subdivide_between(walls);
    ASSERT_EQ(numbers_of(cut), numbers_of(whole)) << to_text(sketch);
    ASSERT_EQ(points_of(cut), points_of(whole)) << to_text(sketch);
  }
}

TEST(Slabs, LinesInGeneralPositionHaveTheClosedFormCounts) {
  constexpr std::size_t n = 300;
  std::vector<Curve> tangents;  // To a parabola, so no three meet.
  tangents.reserve(n);
  for (int i = 0; i < static_cast<int>(n); ++i) tangents.push_back(Curve::line(2 * i, -1, -i * i));
  const Subdivision s = subdivide(list_of(tangents));
  const std::size_t frame = 2 * n + 4;
  EXPECT_EQ(s.vertices.size() - frame, n * (n - 1) / 2);
  EXPECT_EQ(s.edges.size() - frame, n * n);
  EXPECT_EQ(s.faces.size() - 1, 1 + n + n * (n - 1) / 2);
}

TEST(Slabs, NestedCirclesEachLieInTheNext) {
  std::vector<Curve> circles;
  for (int r = 1; r <= 20000; ++r)
    circles.push_back(Curve::circle({r % 7 / 16.0, r % 5 / 16.0}, r));
  const Subdivision s = subdivide(list_of(circles));
  ASSERT_EQ(s.faces.size(), circles.size() + 2);
  for (const Subdivision::Cycle& cycle : s.cycles) {
    if (cycle.is_hole()) {
      ASSERT_EQ(s.face_of(twin(cycle.first)), cycle.face + 1);
    }
  }
}

TEST(Sort_points, OrdersAndMergesWhatDoublesCannotTellApart) {
  Random random(3);
  const mpq_class hair = Rational::parse("1e-40").mpq();
  std::vector<std::array<int, 3>> keys;
  std::vector<Point> points;
  for (int i = 0; i < 40000; ++i) {
    const auto [x, hairs, y] = keys.emplace_back(
        std::array{random.between(1, 3000), random.between(0, 2), random.between(0, 2)});
    points.emplace_back(x + hairs * hair, 1 + y * hair);
  }
  Buffer<const Point_record*> records;
  for (const Point& p : points) records.push_back(&Access::record(p));
  const Sorted_points sorted = sort_points(records);

  std::vector<std::array<int, 3>> distinct = keys;
  std::sort(distinct.begin(), distinct.end());
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  ASSERT_EQ(sorted.distinct.size(), distinct.size());
  for (std::size_t i = 0; i < keys.size(); ++i) ASSERT_EQ(distinct[sorted.rank[i]], keys[i]);
}

}  // namespace
}  // namespace oscula::test
