#include <oscula/detail/geometry/Access.h>

#include "approximate/rounding/Curve_rounder.h"
#include "approximate/rounding/Detours.h"
#include "geometry/constructions.h"
#include "geometry/monotone.h"

namespace oscula::detail {
namespace {

class Junction_finder {
 public:
  Junction_finder(const Geometry_data& data, bool at_all_corners)
      : data_(data),
        at_all_corners_(at_all_corners),
        cells_(cells_of_corners(data)),
        arriving_(data.corners.size(), none) {
    for (Index chain = 0; chain < data.chains.size(); ++chain) {
      for (const Index corner : data.edges_of(chain)) arriving_[data.next(chain, corner)] = corner;
    }
  }

  std::vector<Point> cuts(Index chain, Index corner) const {
    const Curve& arc = data_.curves[data_.corners[corner].curve];
    const Support& circle = *Access::branch(arc).support;
    const Index end = data_.next(chain, corner);
    std::vector<Point> found;
    for (const Bow& bow : counterclockwise_bows(arc)) {
      if (bow.from == bow.to || bow.bulge == 0) continue;
      const double reach = 0x1p-42 * (norm(bow.from) + (1 + bow.bulge) * norm(bow.to - bow.from));
      for (const Index other : cells_.near_arc(bow, reach)) {
        const Xy at = xy_of(data_.corners[other]);
        if (at == xy_of(data_.corners[corner]) || at == xy_of(data_.corners[end]) ||
            !(at_all_corners_ || runs_on(other, circle) || runs_on(arriving_[other], circle))) {
          continue;
        }
        Point p = data_.point(other);
        if (side(Access::record(p), circle) == 0) found.push_back(std::move(p));
      }
    }
    return found.empty() ? found : in_order(arc, data_.point(corner), data_.point(end), found);
  }

 private:
  bool runs_on(Index edge, const Support& circle) const {
    return edge != none && starts_arc(data_, edge) &&
           same_support(*Access::branch(data_.curves[data_.corners[edge].curve]).support, circle);
  }

  /// The distinct ones of these points of its circle that are inside the arc.
  static std::vector<Point> in_order(const Curve& arc, const Point& from, const Point& to,
                                     std::vector<Point> points) {
    const Support& circle = *Access::branch(arc).support;
    // Counterclockwise from just after the leftmost point.
    const auto is_before = [&](const Point& a, const Point& b) {
      const auto is_low = [&](const Point& p) {
        const int height = compare_y_to_centre(Access::record(p), circle);
        return height < 0 || (height == 0 && compare_x_to_centre(Access::record(p), circle) > 0);
      };
      return is_low(a) != is_low(b) ? is_low(a) : is_low(a) ? a < b : b < a;
    };
    const auto is_sooner = [&](const Point& a, const Point& b) {
      return arc.is_clockwise() ? is_before(b, a) : is_before(a, b);
    };
    points.push_back(to);
    std::sort(points.begin(), points.end(), is_sooner);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    std::rotate(points.begin(), std::upper_bound(points.begin(), points.end(), from, is_sooner),
                points.end());
    points.erase(std::find(points.begin(), points.end(), to), points.end());
    return points;
  }

  const Geometry_data& data_;
  bool at_all_corners_;
  Point_cells cells_;
  std::vector<Index> arriving_;  ///< By corner, the edge that ends there.
};

}  // namespace

Geometries with_arcs_split_at_junctions(const Geometries& geometries, bool at_all_corners) {
  const Geometry_data& data = data_of(geometries);
  if (!has_arcs(data)) return geometries;
  const Junction_finder finder(data, at_all_corners);
  return as_geometries(
      split_arcs(data, [&](Index chain, Index corner) { return finder.cuts(chain, corner); }));
}

}  // namespace oscula::detail
