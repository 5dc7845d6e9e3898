#pragma once

#include <vector>

#include <oscula/Build_options.h>
#include <oscula/detail/cgal/convert_points.h>
#include <oscula/detail/overlay/Indexed_dcel.h>

namespace oscula {

/// A `std::variant` of the arrangement's `Vertex_const_handle`, `Halfedge_const_handle` and
/// `Face_const_handle`. The half-edge points right.
template <class Arrangement>
using Location = typename detail::Indexed_dcel<Arrangement>::Location;

/// Finds the vertex, edge or face that holds a point, exactly, in any arrangement on Oscula's
/// traits.
///
/// The arrangement must stay unchanged while the locator is in use. Any number of threads may share
/// one locator.
template <class Arrangement>
class Point_locator {
  using Indexed = detail::Indexed_dcel<Arrangement>;

 public:
  explicit Point_locator(const Arrangement& arrangement, const Build_options& options = {})
      : arrangement_(&arrangement), index_(Indexed::span) {
    detail::with_options(options, [&] { index_ = Indexed::index(arrangement); });
  }

  /// Takes time in proportion to the edges whose boxes overlap just above the point.
  Location<Arrangement> locate(const Point& point) const {
    return Indexed::location(*arrangement_, index_.locate(detail::Access::record(point)));
  }
  /// For a point of any CGAL kernel or of the stock circle traits, which is taken exactly.
  template <class Any_point, detail::If_point<Any_point> = 0>
  Location<Arrangement> locate(const Any_point& point) const {
    const Point exact = detail::to_point(point);
    return locate(exact);
  }

  /// In parallel, and by one sweep where many boxes overlap.
  std::vector<Location<Arrangement>> locate_all(const std::vector<Point>& points,
                                                const Build_options& options = {}) const {
    return Indexed::locations(*arrangement_, index_, points, options);
  }
  /// For any range of the points that `locate` takes.
  template <class Range, detail::If_points<Range> = 0>
  std::vector<Location<Arrangement>> locate_all(const Range& points,
                                                const Build_options& options = {}) const {
    return locate_all(detail::to_points(points), options);
  }

 private:
  const Arrangement* arrangement_;
  detail::Span_index index_;
};

}  // namespace oscula
