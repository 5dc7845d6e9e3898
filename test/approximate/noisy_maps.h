// Seeded features for the tests of welding, grids and rounding, and exact checks of the results.
#pragma once

#include <gmock/gmock.h>

#include <oscula/booleans.h>
#include <oscula/measure.h>

#include "approximate/snapping/Short_edges.h"
#include "features/repair.h"
#include "support/sketch.h"

namespace oscula::test {

inline Point point_of(const char* x, const char* y) {
  return {Rational::parse(x), Rational::parse(y)};
}

/// With whole numbers from `offset` to `offset + size` for corners.
inline std::vector<Point> random_corners(Random& random, int count, int size, double offset = 0) {
  std::vector<Point> corners;
  corners.reserve(count);
  for (int i = 0; i < count; ++i) {
    const double x = offset + random.between(0, size);
    corners.emplace_back(x, offset + random.between(0, size));
  }
  return corners;
}

/// Three features that tile the union of two shapes and meet in T-junctions, and one on top.
inline Geometries tiles_of(const Shape& a, const Shape& b, const Shape& on_top) {
  return Geometries(std::vector<Regular_shape>{difference(a, b), join(on_top), intersection(a, b),
                                               difference(b, a)});
}

inline Geometries scribbled_tiles(Random& random, int size, double offset = 0) {
  const Shape a = Shape::polygon(random_corners(random, 7, size, offset));
  const Shape b = Shape::polygon(random_corners(random, 7, size, offset));
  return tiles_of(a, b, Shape::polygon(random_corners(random, 4, size, offset)));
}

/// The same from disks, which often touch, and a polygon.
inline Geometries curved_tiles(Random& random, int size) {
  const auto disk = [&] {
    const Point centre = random_corners(random, 1, size).front();
    return Shape::disk(centre, random.between(1, size / 2));
  };
  const std::vector<Shape> a{disk(), disk()};
  const std::vector<Shape> b{disk(), Shape::polygon(random_corners(random, 3, size))};
  return tiles_of(join(a), join(b), disk());
}

/// Rings that cross, touch wrongly or run the wrong way would have another normal form.
inline testing::AssertionResult has_valid_polygons(const Geometries& geometries) {
  const detail::Geometry_data& data = detail::data_of(geometries);
  for (detail::Index i = 0; i < data.size(); ++i) {
    std::vector<Ring> rings;
    std::size_t regions = 0;
    double length = 0;
    for (const detail::Index chain : data.chains_of(i)) {
      if (!data.chains[chain].is_ring()) continue;
      data.append_curves(chain, rings.emplace_back());
      const Regular_shape alone = join(Shape::region({rings.back()}));
      if (alone.number_of_regions() != 1 || alone.number_of_holes() != 0)
        return testing::AssertionFailure() << "a ring of feature " << i << " is not simple";
      length += perimeter(alone);
      regions += data.chains[chain].kind == detail::Chain_entry::Kind::outer_ring ? 1 : 0;
    }
    const Regular_shape normal = join(Shape::region(rings, Fill::non_zero));
    if (normal.number_of_regions() != regions ||
        normal.number_of_holes() != rings.size() - regions ||
        std::abs(perimeter(normal) - length) > 1e-9 * length) {
      return testing::AssertionFailure() << "the rings of feature " << i << " do not fit together";
    }
  }
  return testing::AssertionSuccess();
}

inline testing::AssertionResult has_no_new_overlap(const Geometries& before,
                                                   const Geometries& after) {
  const auto overlap = [](const std::vector<Shape>& shapes, std::size_t i, std::size_t j) {
    return intersection(shapes[i], shapes[j]).number_of_regions() != 0;
  };
  const std::vector<Shape> old_shapes = before.shapes();
  const std::vector<Shape> new_shapes = after.shapes();
  for (std::size_t j = 0; j < before.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (overlap(new_shapes, i, j) && !overlap(old_shapes, i, j))
        return testing::AssertionFailure() << "features " << i << " and " << j << " overlap";
    }
  }
  return testing::AssertionSuccess();
}

/// Whether the features and all the space around them still cover a frame after the change.
template <class Change>
bool leaves_no_gap(const Geometries& before, const Change& change) {
  const Box b = before.enclosing_box();
  const auto frame = [&b](double margin) {
    const auto [left, bottom] = std::pair(b.x_min - margin, b.y_min - margin);
    const auto [right, top] = std::pair(b.x_max + margin, b.y_max + margin);
    return Shape::polygon({{left, bottom}, {right, bottom}, {right, top}, {left, top}});
  };
  std::vector<Shape> shapes = before.shapes();
  shapes.push_back(difference(frame(20), join(shapes)));
  return contains(join(change(Geometries(shapes)).shapes()), frame(10));
}

/// How far the edges of a feature are from its old ones, at five samples of each.
inline double farthest_drift(const Geometries& before, const Geometries& after) {
  const auto bows = [](const detail::Short_edges& edges, detail::Index feature) {
    std::vector<detail::Bow> all;
    for (const detail::Index chain : edges.data().chains_of(feature)) {
      for (const detail::Index corner : edges.data().edges_of(chain))
        all.push_back(edges.bow(chain, corner));
    }
    return all;
  };
  const detail::Short_edges old_edges(before);
  const detail::Short_edges new_edges(after);
  double farthest = 0;
  for (detail::Index i = 0; i < before.size(); ++i) {
    const std::vector<detail::Bow> old_bows = bows(old_edges, i);
    for (const detail::Bow& bow : bows(new_edges, i)) {
      for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
        double nearest = std::numeric_limits<double>::infinity();
        for (const detail::Bow& old : old_bows)
          nearest = std::min(nearest, old.distance(bow.at(share)));
        farthest = std::max(farthest, nearest);
      }
    }
  }
  return farthest;
}

/// Cells of side 1000 whose borders have their own corners, each up to `noise` off in x and y.
inline Geometries noisy_parcels(Random& random, int cells, int noise, int longest_edge) {
  std::vector<Shape> shapes;
  for (int cell = 0; cell < cells * cells; ++cell) {
    std::vector<Point> corners;
    int x = 1000 * (cell % cells);
    int y = 1000 * (cell / cells);
    for (const auto& [dx, dy] : {std::pair{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
      for (int along = 0; along < 980; along += random.between(20, longest_edge)) {
        const int own_x = x + dx * along + random.between(-noise, noise);
        corners.emplace_back(own_x, y + dy * along + random.between(-noise, noise));
      }
      x += 1000 * dx;
      y += 1000 * dy;
    }
    shapes.push_back(Shape::polygon(corners));
  }
  return Geometries(shapes);
}

/// One path with Z and M, through the corners {x, y, z, m}.
inline Geometries measured_path(const std::vector<std::array<double, 4>>& corners) {
  Flat_shapes flat;
  for (const auto& [x, y, z, m] : corners) {
    flat.x.push_back(x);
    flat.y.push_back(y);
    flat.z.push_back(z);
    flat.m.push_back(m);
  }
  flat.chain_starts.push_back(corners.size());
  flat.kinds.push_back(Chain_kind::path);
  flat.shape_starts.push_back(1);
  return Geometries(flat);
}

}  // namespace oscula::test
