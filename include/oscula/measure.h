// Measures of a face of any arrangement, a Region, a Shape or a Layer.
//
//     double wet = oscula::area(oscula::intersection(lakes, rock));
//
// A double has a relative error below 1e-11 (`measure_error`), also for a sliver, a nearly flat arc
// or a face far from the origin. The overloads that fill an MPFR number are right to within one
// unit in its last place, at whatever precision it has. The error of a centroid is relative to the
// larger of the coordinate and the size of the set: the square root of its area, or else its
// length, or else the distance between its first and last points (1 for a single point).
#pragma once

#include <mpfr.h>

#include <array>
#include <type_traits>
#include <vector>

#include <oscula/Box.h>
#include <oscula/Regular_shape.h>
#include <oscula/detail/cgal/spans.h>
#include <oscula/detail/overlay/arrangement_walks.h>

namespace oscula {

constexpr double measure_error = 1e-11;

/// The argument of every measure. Make one yourself to take several measures of a Shape or Layer,
/// as that finds its normal form just once. One made from a face is valid while the face is
/// unchanged.
class Measurable {
 public:
  Measurable(const Regular_shape& shape);
  Measurable(const Shape& shape);
  Measurable(const Region& region);
  template <class Label>
  Measurable(const Layer<Label>& layer) : Measurable(Shape(layer)) {}
  template <class Face_handle, class = decltype(std::declval<Face_handle>()->outer_ccbs_begin())>
  Measurable(const Face_handle& face) {
    set_.region.is_unbounded = face->is_unbounded();
    detail::for_each_halfedge(face, [this](const auto& h) {
      const bool is_antenna = h->face() == h->twin()->face();
      (is_antenna ? obstacles_.antennas : set_.region.edges).push_back(detail::boundary_span(h));
    });
    for (auto v = face->isolated_vertices_begin(); v != face->isolated_vertices_end(); ++v) {
      obstacles_.points.push_back(&detail::Access::record(v->point()));
    }
  }

  /// For Oscula's own use.
  const detail::Point_set& set() const { return set_; }

 private:
  void add(const std::vector<Curve>& curves, std::vector<detail::Directed_span>& edges);

  friend Point interior_point(const Measurable& set);

  detail::Point_set set_;
  detail::Obstacles obstacles_;
  std::vector<detail::Monotone_curve> owned_curves_;
  std::vector<Point> owned_points_;
};

/// Infinite for an unbounded face or region.
double area(const Measurable& set);
void area(const Measurable& set, mpfr_ptr result);

/// The length of the boundary of the regions. An edge with the same face on both sides is no part.
double perimeter(const Measurable& set);
void perimeter(const Measurable& set, mpfr_ptr result);

/// The length of the paths, where they are not on or in a region of the same set.
double length(const Measurable& set);
void length(const Measurable& set, mpfr_ptr result);

/// Of the regions; if there are none, of the paths; if there are none either, of the points.
/// \throws Error if that is empty or unbounded.
std::array<double, 2> centroid(const Measurable& set);
void centroid(const Measurable& set, mpfr_ptr x, mpfr_ptr y);

/// Rounded outward. For an unbounded region, the whole plane.
Box enclosing_box(const Measurable& set);

/// A rational point strictly inside a region, and off a face's antennas and isolated vertices. If
/// there is no region, a point of a path, or else one of the points.
/// \throws Error if the set is empty.
Point interior_point(const Measurable& set);

}  // namespace oscula
