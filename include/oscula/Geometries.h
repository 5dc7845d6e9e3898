#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include <oscula/Box.h>
#include <oscula/Flat_shapes.h>
#include <oscula/Regular_shape.h>

namespace oscula {

namespace detail {
struct Geometry_data;
struct Geometries_access;
}  // namespace detail

/// The exact geometry of many features, kept in flat arrays. Unlike a list of Shapes, it keeps each
/// path as it was drawn, with its Z and M, and costs no allocation for a corner.
///
/// A feature is the union of its polygons, paths and points. Paths may be unbounded, but polygons
/// not. Geometries are immutable and cheap to copy. Any number of threads may read and copy them.
class Geometries {
 public:
  /// No features.
  Geometries();
  /// \throws Error for an unbounded region.
  explicit Geometries(const std::vector<Shape>& shapes);
  /// The same, without looking for invalid polygons later on.
  explicit Geometries(const std::vector<Regular_shape>& shapes);
  /// Takes each double exactly. \throws Error if the arrays do not fit together, or if an x, y or
  /// bulge is not finite.
  explicit Geometries(const Flat_shapes& shapes);

  std::size_t size() const;
  /// \throws Error past the end.
  Shape shape(std::size_t feature) const;
  std::vector<Shape> shapes() const;
  /// The features at those positions, in that order. \throws Error for one past the end.
  Geometries select(const std::vector<std::size_t>& features) const;

  bool has_z() const;
  bool has_m() const;
  /// Holds all features.
  Box enclosing_box() const;

 private:
  friend struct detail::Geometries_access;

  std::shared_ptr<const detail::Geometry_data> data_;
};

}  // namespace oscula
