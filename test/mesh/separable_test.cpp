// Sums of one cubic in each variable. Such a function is monotone in every box of the grid of its
// critical coordinates, so the signs on that grid give the exact topology. Small integers put many
// zeros on the mesher's own grid, on the domain's edges and corners, and on singularities.
#include <map>
#include <random>
#include <set>

#include "mesh/checks.h"
#include "support/sketch.h"

namespace oscula::test {
namespace {

/// With the derivative 6 `factor` (x - a)(x - b), on [low, high].
struct Cubic {
  int factor, a, b, low, high;

  template <class Number>
  Number at(Number x) const {
    return factor * (2 * x * x * x - 3 * (a + b) * x * x + 6 * a * b * x);
  }
  int slope_inward(int x) const {
    return factor * (x - a) * (x - b) * (x == low ? 1 : x == high ? -1 : 0);
  }
  std::set<int> stops() const {
    return {low, high, std::clamp(a, low, high), std::clamp(b, low, high)};
  }
};

struct Separable_topology {
  bool is_singular = false;  ///< Or tangent to the domain.
  std::size_t components = 0;
  std::int64_t euler = 0;
};

class Separable {
 public:
  std::vector<Cubic> cubics;
  int constant = 0;

  Function function() const {
    return Function([this](Term x, Term y, Term z, Term w) {
      const std::array variables{x, y, z, w};
      Term sum = constant;
      for (std::size_t i = 0; i < cubics.size(); ++i) sum += cubics[i].at(variables[i]);
      return sum;
    });
  }

  template <std::size_t N>
  Mesh_domain<N> domain() const {
    Mesh_domain<N> result(0, 0);
    for (std::size_t i = 0; i < N; ++i) {
      result.min[i] = cubics[i].low;
      result.max[i] = cubics[i].high;
    }
    return result;
  }

  /// The surface is one ball in each face of the grid that has both signs.
  Separable_topology topology() const {
    Separable_topology result;
    std::set<Face> cut;
    for (const Face& face : faces()) {
      int least = constant;
      int most = constant;
      int dimension = 0;
      for (std::size_t i = 0; i < face.size(); ++i) {
        const auto [low, high] = std::minmax({cubics[i].at(face[i][0]), cubics[i].at(face[i][1])});
        least += low;
        most += high;
        dimension += face[i][0] != face[i][1];
      }
      if (dimension == 0 && least == 0 && !rises_and_falls(face)) result.is_singular = true;
      if (least > 0 || most <= 0) continue;
      result.euler += dimension % 2 == 1 ? 1 : -1;
      cut.insert(face);
    }
    for (; !cut.empty(); ++result.components) erase_component(cut, *cut.begin());
    return result;
  }

 private:
  using Face = std::vector<std::array<int, 2>>;

  std::vector<Face> faces() const {
    std::vector<Face> result(1);
    for (const Cubic& cubic : cubics) {
      std::vector<Face> longer;
      for (const Face& face : result) {
        int last = cubic.low;
        for (const int stop : cubic.stops()) {
          for (const int first : std::set{last, stop})
            longer.emplace_back(face).push_back({first, stop});
          last = stop;
        }
      }
      result = longer;
    }
    return result;
  }

  bool rises_and_falls(const Face& node) const {
    std::set<bool> ways;
    for (std::size_t i = 0; i < node.size(); ++i) {
      if (const int slope = cubics[i].slope_inward(node[i][0])) ways.insert(slope > 0);
    }
    return ways.size() == 2;
  }

  void erase_component(std::set<Face>& cut, Face face) const {
    if (cut.erase(face) == 0) return;
    for (std::size_t i = 0; i < face.size(); ++i) {
      const auto [low, high] = face[i];
      for (const int stop : cubics[i].stops()) {
        if (low != high && stop != low && stop != high) continue;
        Face next = face;
        next[i] = low != high ? std::array{stop, stop}
                              : std::array{std::min(stop, low), std::max(stop, low)};
        erase_component(cut, next);
      }
    }
  }
};

Separable random_separable(std::size_t dimension, std::mt19937& random) {
  const auto between = [&random](int low, int high) {
    return low + static_cast<int>(random() % (high - low + 1));
  };
  Separable f;
  f.constant = between(-1, 1);
  for (std::size_t i = 0; i < dimension; ++i) {
    const int a = between(-2, 1);
    const Cubic cubic{between(0, 1) == 0 ? -1 : 1, a, a + between(1, 3), between(-3, 0),
                      between(1, 3)};
    f.cubics.push_back(cubic);
    const std::set<int> stops = cubic.stops();
    f.constant -= cubic.at(*std::next(stops.begin(), random() % stops.size()));
  }
  return f;
}

template <std::size_t N>
void expect_topology(const Mesh<N>& mesh, const Separable& f) {
  const Separable_topology expected = f.topology();
  expect_sound(mesh, f.domain<N>());
  EXPECT_EQ(mesh.number_of_components(), expected.components);
  EXPECT_EQ(mesh.euler_characteristic(), expected.euler);
}

template <std::size_t N>
void compare_with_the_grid(unsigned count) {
  unsigned certified = 0;
  for (unsigned seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Separable f = random_separable(N, random);
    Mesh_options options = varied_options(seed);
    bool is_singular = f.topology().is_singular;
    Separable in_slice = f;
    if (const std::size_t axis = random() % (2 * N); N > 2 && axis < N && f.cubics[axis].low < 0) {
      const int value = -static_cast<int>(random() % -f.cubics[axis].low);
      options.certified_slice = {axis, value};
      in_slice.constant += f.cubics[axis].at(value);
      in_slice.cubics.erase(in_slice.cubics.begin() + axis);
      is_singular = is_singular || in_slice.topology().is_singular;
    }
    if (is_singular) options.max_boxes = 5000;
    const Mesh<N> mesh = make_mesh(f.function(), f.domain<N>(), options);
    ASSERT_EQ(mesh.is_certified(), !is_singular);
    if (is_singular) continue;
    ++certified;
    expect_topology(mesh, f);
    if constexpr (N > 2) {
      if (options.certified_slice) expect_topology(slice(mesh, *options.certified_slice), in_slice);
    }
  }
  EXPECT_GE(certified, count / 4);
}

TEST(Mesh_separable, Two_dimensions) { compare_with_the_grid<2>(seeds(120)); }
TEST(Mesh_separable, Three_dimensions) { compare_with_the_grid<3>(seeds(40)); }
TEST(Mesh_separable, Four_dimensions) { compare_with_the_grid<4>(seeds(5)); }

}  // namespace
}  // namespace oscula::test
