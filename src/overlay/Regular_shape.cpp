#include <oscula/Regular_shape.h>

#include "overlay/covers_corner.h"

namespace oscula {
namespace {

std::size_t end_of(const std::vector<std::size_t>& ends, std::size_t otherwise) {
  return ends.empty() ? otherwise : ends.back();
}

std::vector<std::vector<Curve>> cut(const std::vector<Curve>& curves, std::size_t start,
                                    const std::vector<std::size_t>& ends) {
  std::vector<std::vector<Curve>> chains;
  chains.reserve(ends.size());
  for (const std::size_t end : ends) {
    chains.emplace_back(curves.begin() + std::exchange(start, end), curves.begin() + end);
  }
  return chains;
}

}  // namespace

Shape Region::shape() const {
  std::vector<Ring> closed = holes;
  if (!is_unbounded) closed.push_back(outer);
  Shape rings = Shape::region(std::move(closed));
  if (!is_unbounded) return rings;
  std::vector<Curve> curves = outer;
  curves.insert(curves.end(), rings.curves().begin(), rings.curves().end());
  const detail::Shape_part part{
      curves.size(), detail::Shape_part::Role::even_odd,
      detail::covers_corner(curves.data(), curves.data() + outer.size(), true)};
  return detail::Shape_access::shape({std::move(curves), {part}});
}

detail::List<Region> Regular_shape::regions() const {
  std::vector<Ring> rings = cut(curves(), 0, ends_.rings);
  std::vector<Region> regions;
  std::size_t ring = 0;
  for (const auto& [ring_end, is_unbounded] : ends_.regions) {
    regions.push_back({std::move(rings[ring++]), {}, is_unbounded});
    while (ring < ring_end) regions.back().holes.push_back(std::move(rings[ring++]));
  }
  return regions;
}

detail::List<std::vector<Curve>> Regular_shape::paths() const {
  return cut(curves(), end_of(ends_.rings, 0), ends_.paths);
}

detail::List<Point> Regular_shape::points() const {
  std::vector<Point> points;
  for (std::size_t i = end_of(ends_.paths, end_of(ends_.rings, 0)); i < curves().size(); ++i) {
    points.push_back(curves()[i].source());
  }
  return points;
}

}  // namespace oscula
