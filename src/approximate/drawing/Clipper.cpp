#include "approximate/drawing/Clipper.h"

#include <oscula/booleans.h>
#include <oscula/measure.h>

namespace oscula::detail {

Clipper::Clipper(const Window& window)
    : is_inverted_(window.is_inverted), polygon_(Shape::polygon(window.corners)) {
  corners_.reserve(window.corners.size());
  for (const Point& corner : window.corners) corners_.push_back(approximate(corner));
}

std::optional<Regular_shape> Clipper::cut(const Shape& shape) const {
  // An edge whose box misses the shape's passes wholly on its left or right, so comparisons count
  // the crossings of a ray. The shape's box is rounded outward, so rounding a corner to a
  // neighbouring double cannot make boxes that meet miss each other.
  const Box box = enclosing_box(shape);
  bool is_inside = false;
  Xy from = corners_.back();
  for (const Xy to : corners_) {
    Box edge = box_of(from);
    edge.add(box_of(to));
    if (edge.meets(box))
      return is_inverted_ ? difference(shape, polygon_) : intersection(shape, polygon_);
    if ((from.y > box.y_min) != (to.y > box.y_min) && to.x > box.x_max) is_inside = !is_inside;
    from = to;
  }
  if (is_inside == is_inverted_) return Regular_shape();
  return std::nullopt;
}

}  // namespace oscula::detail
