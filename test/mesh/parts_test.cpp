// The tree and the enclosures, each against brute force.
#include <gtest/gtest.h>

#include <random>
#include <set>

#include "mesh/Box_tree.h"
#include "mesh/Enclosures.h"
#include "mesh/derivative.h"
#include "support/sketch.h"

namespace oscula::detail::meshing {
namespace {

/// The dimension of the intersection, or -1.
template <std::size_t N>
int contact(const Grid_box<N>& a, const Grid_box<N>& b) {
  int dimension = 0;
  for (std::size_t i = 0; i < N; ++i) {
    const std::int64_t overlap = std::min(a.high(i), b.high(i)) - std::max(a.low(i), b.low(i));
    if (overlap < 0) return -1;
    dimension += overlap > 0;
  }
  return dimension;
}

template <std::size_t N>
void compare_queries(unsigned seed) {
  std::mt19937 random(seed);
  Box_tree<N> tree;
  for (int i = 0; i < 12; ++i) {
    const Box_index index = tree.size() - 1 - random() % std::min<std::size_t>(tree.size(), 3 << N);
    if (!tree.is_split(index)) tree.split(index);
  }
  for (Box_index i = 0; i < tree.size(); ++i) {
    const Grid_box<N> box = tree[i];
    EXPECT_EQ(tree.containing(box), i);
    if (tree.is_split(i)) continue;
    const Vector<N> corner = box.at({});
    std::set<Box_index> larger, split, at_corner;
    bool is_out_of_balance = false;
    for (Box_index j = 0; j < tree.size(); ++j) {
      const Grid_box<N> other = tree[j];
      const bool is_neighbour = j != i && contact(box, other) > 0;
      if (is_neighbour && !tree.is_split(j) && other.level() <= box.level()) larger.insert(j);
      if (is_neighbour && tree.is_split(j) && other.level() == box.level()) split.insert(j);
      is_out_of_balance |= is_neighbour && other.level() > box.level() + 1;
      bool has_corner = !tree.is_split(j);
      for (std::size_t k = 0; k < N; ++k)
        has_corner &= other.low(k) <= corner[k] && corner[k] <= other.high(k);
      if (has_corner) at_corner.insert(j);
    }
    std::set<Box_index> found;
    tree.for_larger_neighbours(box, [&](Box_index j) { found.insert(j); });
    EXPECT_EQ(std::exchange(found, {}), larger);
    tree.for_leaves_at(corner, [&](Box_index j) { found.insert(j); });
    EXPECT_EQ(std::exchange(found, {}), at_corner);
    bool is_split_twice = false;
    tree.for_split_neighbours(box, [&](Lattice_point face, const Grid_box<N>& other) {
      found.insert(tree.containing(other));
      is_split_twice |= tree.is_split_twice(face, other);
    });
    EXPECT_EQ(found, split);
    EXPECT_EQ(is_split_twice, is_out_of_balance);
  }
}

TEST(Mesh_tree, Queries_agree_with_a_search_of_all_boxes) {
  for (unsigned seed = 0; seed < test::seeds(2); ++seed) {
    SCOPED_TRACE(seed);
    compare_queries<2>(seed);
    compare_queries<3>(seed);
    compare_queries<4>(seed);
  }
}

TEST(Mesh_enclosures, Sharp_ones_hold_every_sample_for_every_operation) {
  const Default_arithmetic arithmetic;
  std::mt19937 random(1);
  const auto between = [&random](const Range& range) {
    return std::uniform_real_distribution(range.low(), range.high())(random);
  };
  for (const char* text : {"x^4 - 5*x^2*y + y^0", "x / (y + x*x)", "-(x*y)^1.5 + pi",
                           "sqrt(x + y*x)", "exp(x*y) - log(x + y)", "sin(x*y) * cos(x - y)",
                           "tan(x*y / 4)", "atan(x*x - y)", "abs(x*y - 1) * x", "x^y"}) {
    SCOPED_TRACE(text);
    const Function f(text);
    const std::vector<Function> partials = partial_derivatives(f, 2);
    Enclosures enclosures(f, partials);
    int narrower = 0;
    for (int i = 0; i < 40; ++i) {
      Bounds_4<double> box;
      for (Range* range : {&box[0], &box[1]}) {
        const double low = between({0.2, 1.8});
        *range = {low, low + between({0.001, 0.3})};
      }
      const Box_enclosure plain = or_unknown(enclosures.plain(box));
      const Box_enclosure sharp = enclosures.sharp(box, plain);
      ASSERT_TRUE(sharp.is_tame());
      narrower += sharp.interpolation_error < plain.interpolation_error;
      const auto holds = [](const Range& range, double v) {
        return range.low() - 1e-12 <= v && v <= range.high() + 1e-12;
      };
      for (int k = 0; k < 8; ++k) {
        const double x = k >= 4 ? between(box[0]) : k % 2 == 0 ? box[0].low() : box[0].high();
        const double y = k >= 4 ? between(box[1]) : k / 2 == 0 ? box[1].low() : box[1].high();
        const auto [value, gradient] = enclosures.evaluator().estimate({x, y, 0, 0});
        EXPECT_TRUE(holds(sharp.value, value) && holds(sharp.gradient[0], gradient[0]) &&
                    holds(sharp.gradient[1], gradient[1]));
        const double opposite = f(2 * box[0].middle() - x, 2 * box[1].middle() - y);
        EXPECT_LE(std::abs((value + opposite) / 2 - f(box[0].middle(), box[1].middle())),
                  sharp.interpolation_error + 1e-12);
      }
    }
    EXPECT_GT(narrower, 10);
  }
}

}  // namespace
}  // namespace oscula::detail::meshing
