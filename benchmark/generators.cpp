#include "generators.h"

#include <array>
#include <cmath>
#include <stdexcept>

#include "Random.h"

namespace oscula::bench {
namespace {

using Curves = std::vector<Curve>;

int count(double expected) { return static_cast<int>(std::lround(expected)); }

std::array<Point, 2> random_pair(Random& random, double side) {
  const auto draw = [&] { return snap(random.uniform(0, side)); };
  return {Point{draw(), draw()}, Point{draw(), draw()}};
}

Curve random_segment(Random& random, double side) {
  const auto [p, q] = random_pair(random, side);
  return Curve::segment(p, q);
}

Curve random_line(Random& random, double side) {
  const auto [p, q] = random_pair(random, side);
  return Curve::line(p, q);
}

Curve random_circle(Random& random, double side, double least_radius, double greatest_radius) {
  const Point centre{snap(random.uniform(0, side)), snap(random.uniform(0, side))};
  return Curve::circle(centre, snap(random.uniform(least_radius, greatest_radius)));
}

/// Large circles; most pairs cross.
void dense_circles(Random& random, double scale, Curves& out) {
  for (int i = 0; i < count(700 * std::sqrt(scale)); ++i) {
    out.push_back(random_circle(random, 1000, 100, 500));
  }
}

/// Small circles in many components, some nested: a coverage map.
void sparse_circles(Random& random, double scale, Curves& out) {
  for (int i = 0; i < count(40'000 * scale); ++i) {
    out.push_back(random_circle(random, 2500 * std::sqrt(scale), 1, 9));
  }
}

/// Integer circles and grid segments: tangencies and many-fold vertices everywhere.
void tangent_lattice(Random& random, double scale, Curves& out) {
  const int n = count(36 * std::sqrt(scale));
  const int x = random.below(100);
  const int y = random.below(100);
  for (int i = 0; i < n; ++i) {
    out.push_back(Curve::segment({x - 5, y + i}, {x + n + 5, y + i}));
    out.push_back(Curve::segment({x + i, y - 5}, {x + i, y + n + 5}));
    for (int j = 0; j < n; ++j) {
      const Point centre(x + i, y + j);
      out.push_back(Curve::circle(centre, 1));
      out.push_back(Curve::circle(centre, 2));
      if (i % 3 == 0 && j % 3 == 0) out.push_back(Curve::circle(centre, 5));
    }
  }
}

/// Closed outlines of segments and bulged arcs, as in a drawing.
void arcs_and_segments(Random& random, double scale, Curves& out) {
  constexpr int corners = 8;
  const double side = 1500 * std::sqrt(scale);
  for (int outline = 0; outline < count(5000 * scale); ++outline) {
    const double x = random.uniform(0, side);
    const double y = random.uniform(0, side);
    const double radius = random.uniform(8, 30);
    std::array<Point, corners> ring;
    for (int i = 0; i < corners; ++i) {
      const double angle = (i + random.uniform(0, 0.6)) * full_turn / corners;
      ring[i] = Point(snap(x + radius * std::cos(angle)), snap(y + radius * std::sin(angle)));
    }
    for (int i = 0; i < corners; i += 2) {
      const double sign = random.below(2) == 0 ? -1 : 1;
      const double bulge = snap(sign * random.uniform(0.05, 0.6));
      out.push_back(Curve::segment(ring[i], ring[i + 1]));
      out.push_back(Curve::bulge(ring[i + 1], ring[(i + 2) % corners], bulge));
    }
  }
}

/// Long random segments.
void segments(Random& random, double scale, Curves& out) {
  for (int i = 0; i < count(1600 * std::sqrt(scale)); ++i) {
    out.push_back(random_segment(random, 1000));
  }
}

/// Unbounded lines.
void lines(Random& random, double scale, Curves& out) {
  for (int i = 0; i < count(750 * std::sqrt(scale)); ++i) out.push_back(random_line(random, 1000));
}

/// Unbounded lines with circles.
void lines_and_circles(Random& random, double scale, Curves& out) {
  for (int i = 0; i < count(60 * std::sqrt(scale)); ++i) {
    out.push_back(random_line(random, 1000));
    out.push_back(random_circle(random, 1000, 100, 500));
  }
}

/// Tight clusters far apart, crossed by a few huge curves: hard on a uniform grid.
void uneven(Random& random, double scale, Curves& out) {
  for (int cluster = 0; cluster < count(40 * scale); ++cluster) {
    const double x = random.uniform(0, 1e6);
    const double y = random.uniform(0, 1e6);
    const double size = std::ldexp(1, random.below(12) - 6);
    for (int i = 0; i < 600; ++i) {
      const Point centre{snap(random.normal(x, 60 * size)), snap(random.normal(y, 60 * size))};
      out.push_back(Curve::circle(centre, snap(random.uniform(size, 8 * size))));
    }
  }
  for (int i = 0; i < 20; ++i) {
    out.push_back(random_segment(random, 1e6));
    out.push_back(random_circle(random, 1e6, 1e5, 5e5));
  }
}

/// Nested circles: every pair of boxes overlaps, no pair of curves meets.
void concentric(Random& random, double scale, Curves& out) {
  for (int i = 0; i < count(30'000 * scale); ++i) {
    const Point centre{snap(random.uniform(-0.2, 0.2)), snap(random.uniform(-0.2, 0.2))};
    out.push_back(Curve::circle(centre, i + 1));
  }
}

/// Long diagonal segments side by side: overlapping boxes, no crossing.
void hatch(Random& random, double scale, Curves& out) {
  const int n = count(60'000 * scale);
  for (int i = 0; i < n; ++i) {
    const Point bottom(snap(i + random.uniform(0, 0.5)), 0);
    const Point top(snap(n + i + random.uniform(0, 0.5)), n);
    out.push_back(Curve::segment(bottom, top));
  }
}

/// Circles all tangent at one point: one vertex of huge degree.
void pencil(Random& random, double scale, Curves& out) {
  const int x = random.below(100);
  const int y = random.below(100);
  for (int i = 1; i <= count(2000 * scale); ++i) {
    out.push_back(Curve::circle({x + 3 * i, y + 4 * i}, 5 * i));
    out.push_back(Curve::circle({x - 3 * i, y - 4 * i}, 5 * i));
  }
}

}  // namespace

std::vector<Workload> generated_workloads(std::uint64_t seed, double scale) {
  const auto recipe = [=](void (*generate)(Random&, double, Curves&)) {
    return [=] {
      Random random(seed);
      Curves curves;
      generate(random, scale, curves);
      return curves;
    };
  };
  using Group = Workload::Group;
  return {{"dense_circles", Group::main, recipe(dense_circles)},
          {"sparse_circles", Group::main, recipe(sparse_circles)},
          {"tangent_lattice", Group::main, recipe(tangent_lattice)},
          {"arcs_and_segments", Group::main, recipe(arcs_and_segments)},
          {"uneven", Group::main, recipe(uneven)},
          {"segments", Group::main, recipe(segments)},
          {"lines", Group::main, recipe(lines)},
          {"lines_and_circles", Group::main, recipe(lines_and_circles)},
          {"concentric", Group::trap, recipe(concentric)},
          {"hatch", Group::trap, recipe(hatch)},
          {"pencil", Group::trap, recipe(pencil)}};
}

std::vector<Curve> generate(const std::string& name, std::uint64_t seed, double scale) {
  for (const Workload& workload : generated_workloads(seed, scale)) {
    if (workload.name == name) return workload.load();
  }
  throw std::invalid_argument("no workload is named " + name);
}

}  // namespace oscula::bench
