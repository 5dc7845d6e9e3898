#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include <oscula/Curve.h>
#include <oscula/detail/support/List.h>

namespace oscula {

/// Which points a set of rings encloses.
enum class Fill : std::uint8_t {
  even_odd,  ///< Those inside an odd number of turns, whichever way the rings run.
  non_zero,  ///< Those that the rings wind around on balance, either way.
};

/// A closed outline: one whole circle, or curves that each end where the next begins.
using Ring = std::vector<Curve>;

namespace detail {

/// Curves that enclose a region together, or that are paths and points.
struct Shape_part {
  enum class Role : std::uint8_t { even_odd, non_zero, positive, stroke };

  std::size_t end;  ///< One past its last curve; it starts where the part before it ends.
  Role role;
  bool covers_corner;  ///< Whether the winding number is 1, not 0, at the frame's bottom left.
};

struct Shape_access;

struct Shape_data {
  std::vector<Curve> curves;
  std::vector<Shape_part> parts;
};

}  // namespace detail

class Shape;
template <class Label>
struct Feature;

/// The features' shapes, one by one.
template <class Label>
std::vector<Shape> shapes_of(const std::vector<Feature<Label>>& layer);

/// A closed set of points: any union of regions, paths and single points.
///
/// Rings may cross and touch themselves and each other, and run either way. A region is the closure
/// of its interior, so a ring without area covers nothing. Shapes are immutable and cheap to copy.
/// Any number of threads may read and copy one.
class Shape {
 public:
  /// The empty set.
  Shape();
  /// What a layer covers: the union of its features.
  template <class Label>
  Shape(const std::vector<Feature<Label>>& layer) : Shape(collection(shapes_of(layer))) {}

  /// \throws Error if a ring is not closed.
  static Shape region(std::vector<Ring> rings, Fill fill = Fill::even_odd);
  /// The region inside straight edges through the corners, and back to the first.
  static Shape polygon(const std::vector<Point>& corners, Fill fill = Fill::even_odd);
  static Shape disk(const Point& centre, const Rational& radius);
  /// The points on and left of the line from p through q.
  static Shape half_plane(const Point& p, const Point& q);
  static Shape plane();
  /// The curves themselves, which need not be joined or bounded. Points among them stay points.
  static Shape path(std::vector<Curve> curves);
  static Shape polyline(const std::vector<Point>& corners);
  static Shape point(const Point& p);
  /// The union of the shapes, each filled by its own rule.
  static Shape collection(const std::vector<Shape>& shapes);

  /// All curves of all rings and paths, and all points. A temporary shape gives a copy.
  const std::vector<Curve>& curves() const& { return data_->curves; }
  const detail::Copied_list<Curve> curves() && {
    return detail::Copied_list<Curve>({data_, &data_->curves});
  }

 private:
  friend struct detail::Shape_access;
  explicit Shape(detail::Shape_data data);

  std::shared_ptr<const detail::Shape_data> data_;
};

/// A shape with a label of the user's own type.
template <class Label>
struct Feature {
  Shape shape;
  Label label;
};

/// Features that belong together. They may overlap, share edges and touch.
template <class Label>
using Layer = std::vector<Feature<Label>>;

template <class Label>
std::vector<Shape> shapes_of(const Layer<Label>& layer) {
  std::vector<Shape> shapes;
  shapes.reserve(layer.size());
  for (const Feature<Label>& feature : layer) shapes.push_back(feature.shape);
  return shapes;
}

namespace detail {

struct Shape_access {
  static const Shape_data& data(const Shape& shape) { return *shape.data_; }
  static Shape shape(Shape_data data) { return Shape(std::move(data)); }
};

}  // namespace detail
}  // namespace oscula
