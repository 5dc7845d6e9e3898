#include <oscula/Shape.h>

#include <sstream>

#include <oscula/detail/geometry/Access.h>

namespace oscula {
namespace {

using Role = detail::Shape_part::Role;

Shape of_one_part(std::vector<Curve> curves, Role role, bool covers_corner = false) {
  const std::size_t end = curves.size();
  return detail::Shape_access::shape({std::move(curves), {{end, role, covers_corner}}});
}

void require_closed(const Ring& ring, std::size_t number) {
  if (ring.size() == 1 && ring[0].kind() == Curve::Kind::circle) return;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Curve& next = ring[(i + 1) % ring.size()];
    const bool has_ends = ring[i].has_target() && next.has_source();
    if (has_ends && ring[i].target() == next.source()) continue;
    std::ostringstream message;
    message.precision(17);
    message << "ring " << number << " is not closed: ";
    if (has_ends) {
      message << "a curve ends at (" << ring[i].target() << ") and the next starts at ("
              << next.source() << ')';
    } else {
      message << "it holds a ray, a line, or a whole circle beside other curves";
    }
    throw Error(message.str());
  }
}

/// Repeated corners are skipped, but a chain that never moves is a point.
std::vector<Curve> segments_through(const std::vector<Point>& corners, bool closes) {
  std::vector<Curve> segments;
  if (corners.empty()) return segments;
  segments.reserve(corners.size());
  const Point* from = corners.data();
  const auto go_to = [&](const Point& to) {
    if (*from == to) return;
    segments.push_back(Curve::segment(*from, to));
    from = &to;
  };
  for (const Point& corner : corners) go_to(corner);
  if (closes) go_to(corners.front());
  if (segments.empty()) segments.push_back(Curve::point(*from));
  return segments;
}

}  // namespace

// All empty shapes point at the same data, without counting. It is never destroyed, as shapes in
// static storage may outlive any static owner.
Shape::Shape() {
  static const auto* const nothing = new detail::Shape_data();
  data_ = {data_, nothing};
}

Shape::Shape(detail::Shape_data data)
    : data_(std::make_shared<const detail::Shape_data>(std::move(data))) {}

Shape Shape::region(std::vector<Ring> rings, Fill fill) {
  std::vector<Curve> curves;
  for (std::size_t i = 0; i < rings.size(); ++i) {
    require_closed(rings[i], i + 1);
    curves.insert(curves.end(), std::make_move_iterator(rings[i].begin()),
                  std::make_move_iterator(rings[i].end()));
  }
  return of_one_part(std::move(curves), fill == Fill::even_odd ? Role::even_odd : Role::non_zero);
}

Shape Shape::polygon(const std::vector<Point>& corners, Fill fill) {
  return region({segments_through(corners, true)}, fill);
}

Shape Shape::disk(const Point& centre, const Rational& radius) {
  return of_one_part({Curve::circle(centre, radius)}, Role::even_odd);
}

Shape Shape::half_plane(const Point& p, const Point& q) {
  const Curve line = Curve::line(p, q);
  // The corner is below every line that is not vertical, and left of every one that is.
  const detail::Branch branch = detail::Access::branch(line);
  return of_one_part({line}, Role::non_zero, (branch.sense > 0) == branch.support->is_vertical);
}

Shape Shape::plane() { return of_one_part({}, Role::non_zero, true); }

Shape Shape::path(std::vector<Curve> curves) {
  return of_one_part(std::move(curves), Role::stroke);
}

Shape Shape::polyline(const std::vector<Point>& corners) {
  return path(segments_through(corners, false));
}

Shape Shape::point(const Point& p) { return path({Curve::point(p)}); }

Shape Shape::collection(const std::vector<Shape>& shapes) {
  if (shapes.size() == 1) return shapes.front();
  detail::Shape_data data;
  std::size_t count = 0;
  for (const Shape& shape : shapes) count += shape.curves().size();
  data.curves.reserve(count);
  for (const Shape& shape : shapes) {
    for (detail::Shape_part part : shape.data_->parts) {
      part.end += data.curves.size();
      data.parts.push_back(part);
    }
    data.curves.insert(data.curves.end(), shape.curves().begin(), shape.curves().end());
  }
  return Shape(std::move(data));
}

}  // namespace oscula
