#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include <oscula/Curve.h>

namespace oscula::bench {

/// Curves as plain rationals that belong to no side. Each side makes its own objects from these.
struct Input {
  /// \pre Every end is rational, as it is in any file.
  explicit Input(const std::vector<Curve>& curves);

  struct Coordinates {
    Rational x;
    Rational y;
  };

  /// Which fields a shape uses follows from its kind. Arcs run counterclockwise.
  struct Shape {
    Curve::Kind kind = Curve::Kind::point;
    // Indices into `points`. A ray runs through its target.
    std::size_t source = 0;
    std::size_t target = 0;
    std::size_t centre = 0;
    Rational squared_radius;
    /// Present if it is rational.
    std::optional<Rational> radius;
    /// The integers {a, b, c} of the line a x + b y + c = 0.
    std::array<Rational, 3> line;
  };

  /// The `Side_point(number(x), number(y))` of each point.
  template <class Side_point, class Convert>
  std::vector<Side_point> points_as(Convert number) const {
    std::vector<Side_point> result;
    result.reserve(points.size());
    for (const auto& [x, y] : points) result.emplace_back(number(x), number(y));
    return result;
  }

  /// A curve that starts where the last one ended shares that point, as it would coming from a
  /// reader of polylines. Finding all other equal points is left to the sides.
  std::vector<Coordinates> points;
  std::vector<Shape> shapes;
};

}  // namespace oscula::bench
