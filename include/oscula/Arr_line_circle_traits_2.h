// CGAL arrangement traits for segments, rays, lines, circles and circular arcs.
//
//     using Traits = oscula::Arr_line_circle_traits_2<CGAL::Epeck>;
//     CGAL::Arrangement_2<Traits> arrangement;
//     CGAL::insert(arrangement, Traits::Curve_2(Traits::Rational_point_2(0, 0), 5));
//     CGAL::insert(arrangement, Traits::Curve_2(CGAL::Epeck::Line_2(1, 1, 0)));
//
// Every predicate is exact whatever the kernel is, which only supplies the types of arguments and
// results. The traits have no state, so threads may share them.
#pragma once

#include <algorithm>
#include <utility>

#include <CGAL/Arr_enums.h>
#include <CGAL/Arr_tags.h>
#include <CGAL/Cartesian.h>
#include <CGAL/assertions.h>
#include <CGAL/tags.h>

#include <oscula/detail/cgal/Traits_x_monotone_curve.h>
#include <oscula/detail/cgal/cgal_landmarks.h>
#include <oscula/detail/cgal/cgal_streams.h>
#include <oscula/detail/cgal/cgal_version.h>

namespace oscula {

/// Models `ArrangementTraits_2`, `ArrangementOpenBoundaryTraits_2`, `ArrangementLandmarkTraits_2`
/// and `ArrangementDirectionalXMonotoneTraits_2`, whose pages give each functor's contract.
/// `Filter` switches a filter in the stock circle traits. These always filter.
template <class Kernel_, bool Filter = true>
class Arr_line_circle_traits_2 {
  using Result = CGAL::Comparison_result;

 public:
  using Self = Arr_line_circle_traits_2;
  using Kernel = Kernel_;
  using NT = typename Kernel::FT;
  using Rational_point_2 = typename Kernel::Point_2;
  using Rational_segment_2 = typename Kernel::Segment_2;
  using Rational_circle_2 = typename Kernel::Circle_2;
  using Point_2 = detail::Traits_point<Kernel>;
  using CoordNT = typename Point_2::CoordNT;
  using Curve_2 = detail::Traits_curve<Kernel>;
  using X_monotone_curve_2 = detail::Traits_x_monotone_curve<Kernel>;
  using Multiplicity = unsigned int;

  using Has_left_category = CGAL::Tag_true;
  using Has_merge_category = CGAL::Tag_true;
  using Has_do_intersect_category = CGAL::Tag_false;
  using Left_side_category = CGAL::Arr_open_side_tag;
  using Bottom_side_category = CGAL::Arr_open_side_tag;
  using Top_side_category = CGAL::Arr_open_side_tag;
  using Right_side_category = CGAL::Arr_open_side_tag;

  /// The parameter switches on a cache in the stock circle traits. These need none.
  Arr_line_circle_traits_2(bool /*use_intersection_caching*/ = false) {}

  struct Compare_x_2 {
    Result operator()(const Point_2& p, const Point_2& q) const {
      return result(detail::spans::compare_x(record(p), record(q)));
    }
  };
  Compare_x_2 compare_x_2_object() const { return {}; }

  struct Compare_xy_2 {
    Result operator()(const Point_2& p, const Point_2& q) const {
      return result(detail::spans::compare_xy(record(p), record(q)));
    }
  };
  Compare_xy_2 compare_xy_2_object() const { return {}; }

  struct Construct_min_vertex_2 {
    const Point_2& operator()(const X_monotone_curve_2& c) const {
      CGAL_precondition(c.has_left());
      return c.left();
    }
  };
  Construct_min_vertex_2 construct_min_vertex_2_object() const { return {}; }

  struct Construct_max_vertex_2 {
    const Point_2& operator()(const X_monotone_curve_2& c) const {
      CGAL_precondition(c.has_right());
      return c.right();
    }
  };
  Construct_max_vertex_2 construct_max_vertex_2_object() const { return {}; }

  struct Is_vertical_2 {
    bool operator()(const X_monotone_curve_2& c) const { return c.is_vertical(); }
  };
  Is_vertical_2 is_vertical_2_object() const { return {}; }

  struct Compare_y_at_x_2 {
    Result operator()(const Point_2& p, const X_monotone_curve_2& c) const {
      CGAL_precondition(c.is_in_x_range(p));
      return c.point_position(p);
    }
  };
  Compare_y_at_x_2 compare_y_at_x_2_object() const { return {}; }

  template <int side>
  struct Compare_y_beside {
    Result operator()(const X_monotone_curve_2& a, const X_monotone_curve_2& b,
                      const Point_2& p) const {
      CGAL_precondition(passes(a, p) && passes(b, p));
      return side > 0 ? a.compare_to_right(b, p) : a.compare_to_left(b, p);
    }
  };
  using Compare_y_at_x_left_2 = Compare_y_beside<-1>;
  using Compare_y_at_x_right_2 = Compare_y_beside<1>;
  Compare_y_at_x_left_2 compare_y_at_x_left_2_object() const { return {}; }
  Compare_y_at_x_right_2 compare_y_at_x_right_2_object() const { return {}; }

  struct Equal_2 {
    bool operator()(const Point_2& p, const Point_2& q) const { return p == q; }
    bool operator()(const X_monotone_curve_2& a, const X_monotone_curve_2& b) const {
      return a.equals(b);
    }
  };
  Equal_2 equal_2_object() const { return {}; }

  struct Make_x_monotone_2 {
    template <class Output_iterator>
    Output_iterator operator()(const Curve_2& curve, Output_iterator out) const {
      using Part = detail::Variant<Point_2, X_monotone_curve_2>;
      detail::spans::Monotone_parts split = detail::spans::make_monotone(curve);
      if (split.count == 0) detail::put<Part>(out, curve.source());
      for (int k = 0; k < split.count; ++k) {
        detail::put<Part>(out, X_monotone_curve_2(std::move(split.parts[k])));
      }
      return out;
    }
  };
  Make_x_monotone_2 make_x_monotone_2_object() const { return {}; }

  struct Split_2 {
    void operator()(const X_monotone_curve_2& c, const Point_2& p, X_monotone_curve_2& left,
                    X_monotone_curve_2& right) const {
      CGAL_precondition(passes(c, p) && !(c.has_left() && p == c.left()) &&
                        !(c.has_right() && p == c.right()));
      c.split(p, left, right);
    }
  };
  Split_2 split_2_object() const { return {}; }

  struct Intersect_2 {
    template <class Output_iterator>
    Output_iterator operator()(const X_monotone_curve_2& a, const X_monotone_curve_2& b,
                               Output_iterator out) const {
      return a.intersect(b, out);
    }
  };
  Intersect_2 intersect_2_object() const { return {}; }

  struct Are_mergeable_2 {
    bool operator()(const X_monotone_curve_2& a, const X_monotone_curve_2& b) const {
      return a.can_merge_with(b);
    }
  };
  Are_mergeable_2 are_mergeable_2_object() const { return {}; }

  struct Merge_2 {
    void operator()(const X_monotone_curve_2& a, const X_monotone_curve_2& b,
                    X_monotone_curve_2& merged) const {
      CGAL_precondition(a.can_merge_with(b));
      X_monotone_curve_2 both = a;  // `merged` may be `b`.
      both.merge(b);
      merged = std::move(both);
    }
  };
  Merge_2 merge_2_object() const { return {}; }

  struct Compare_endpoints_xy_2 {
    Result operator()(const X_monotone_curve_2& c) const { return result(-c.heading()); }
  };
  Compare_endpoints_xy_2 compare_endpoints_xy_2_object() const { return {}; }

  struct Construct_opposite_2 {
    X_monotone_curve_2 operator()(const X_monotone_curve_2& c) const {
      return c.construct_opposite();
    }
  };
  Construct_opposite_2 construct_opposite_2_object() const { return {}; }

  /// The part between two points of the curve, in the curve's direction.
  struct Trim_2 {
    X_monotone_curve_2 operator()(const X_monotone_curve_2& c, const Point_2& p,
                                  const Point_2& q) const {
      CGAL_precondition(passes(c, p) && passes(c, q) && p != q);
      return (p < q) == c.is_directed_right() ? c.trim(p, q) : c.trim(q, p);
    }
  };
  Trim_2 trim_2_object() const { return {}; }

  /// The segment from p to q.
  /// \throws Error if no line with rational coefficients passes through both.
  template <class Any_curve>
  struct Construct_segment {
    Any_curve operator()(const Point_2& p, const Point_2& q) const {
      return Any_curve(detail::spans::segment_between(p, q));
    }
  };
  using Construct_curve_2 = Construct_segment<Curve_2>;
  using Construct_x_monotone_curve_2 = Construct_segment<X_monotone_curve_2>;
  Construct_curve_2 construct_curve_2_object() const { return {}; }
  Construct_x_monotone_curve_2 construct_x_monotone_curve_2_object() const { return {}; }

  using Approximate_number_type = double;
  using Approximate_kernel = CGAL::Cartesian<double>;
  using Approximate_point_2 = CGAL::Point_2<Approximate_kernel>;

  class Approximate_2 {
   public:
    double operator()(const Point_2& p, int axis) const {
      CGAL_precondition(axis == 0 || axis == 1);
      return axis == 0 ? p.approximate_x() : p.approximate_y();
    }
    Approximate_point_2 operator()(const Point_2& p) const {
      return {p.approximate_x(), p.approximate_y()};
    }
    /// Writes a polyline from end to end that stays within `error` of the curve, rounding apart.
    /// \throws Error if the curve is unbounded, or if it is an arc and `error` is too small.
    template <class Output_iterator>
    Output_iterator operator()(const X_monotone_curve_2& c, double error, Output_iterator out,
                               bool left_to_right = true) const {
      return write(detail::spans::flatten(c.span(), error), out, left_to_right);
    }
    /// Likewise, but a ray or line is cut to its part in the box, which may be nothing.
    template <class Output_iterator>
    Output_iterator operator()(const X_monotone_curve_2& c, double error, Output_iterator out,
                               const CGAL::Bbox_2& box, bool left_to_right = true) const {
      if (c.has_left() && c.has_right()) return (*this)(c, error, out, left_to_right);
      return write(detail::spans::clip(c.span(), {box.xmin(), box.ymin(), box.xmax(), box.ymax()}),
                   out, left_to_right);
    }

   private:
    template <class Output_iterator>
    static Output_iterator write(detail::spans::Polyline corners, Output_iterator out,
                                 bool left_to_right) {
      if (!left_to_right) std::reverse(corners.begin(), corners.end());
      for (const auto& [x, y] : corners) *out++ = Approximate_point_2(x, y);
      return out;
    }
  };
  Approximate_2 approximate_2_object() const { return {}; }

  // Only vertical curves reach the bottom and top; all other unbounded ends are on the left or
  // right.

  struct Parameter_space_in_x_2 {
    CGAL::Arr_parameter_space operator()(const X_monotone_curve_2& c,
                                         CGAL::Arr_curve_end end) const {
      if (is_finite(c, end) || c.is_vertical()) return CGAL::ARR_INTERIOR;
      return end == CGAL::ARR_MIN_END ? CGAL::ARR_LEFT_BOUNDARY : CGAL::ARR_RIGHT_BOUNDARY;
    }
    CGAL::Arr_parameter_space operator()(const Point_2& /*p*/) const { return CGAL::ARR_INTERIOR; }
  };
  Parameter_space_in_x_2 parameter_space_in_x_2_object() const { return {}; }

  struct Parameter_space_in_y_2 {
    CGAL::Arr_parameter_space operator()(const X_monotone_curve_2& c,
                                         CGAL::Arr_curve_end end) const {
      if (is_finite(c, end) || !c.is_vertical()) return CGAL::ARR_INTERIOR;
      return end == CGAL::ARR_MIN_END ? CGAL::ARR_BOTTOM_BOUNDARY : CGAL::ARR_TOP_BOUNDARY;
    }
    CGAL::Arr_parameter_space operator()(const Point_2& /*p*/) const { return CGAL::ARR_INTERIOR; }
  };
  Parameter_space_in_y_2 parameter_space_in_y_2_object() const { return {}; }

  struct Compare_x_on_boundary_2 {
    Result operator()(const Point_2& p, const X_monotone_curve_2& c,
                      CGAL::Arr_curve_end /*end*/) const {
      CGAL_precondition(c.is_vertical());
      return result(detail::spans::compare_x_to_vertical(record(p), support(c)));
    }
    Result operator()(const X_monotone_curve_2& a, CGAL::Arr_curve_end /*a_end*/,
                      const X_monotone_curve_2& b, CGAL::Arr_curve_end /*b_end*/) const {
      CGAL_precondition(a.is_vertical() && b.is_vertical());
      return result(detail::spans::compare_verticals(support(a), support(b)));
    }
  };
  Compare_x_on_boundary_2 compare_x_on_boundary_2_object() const { return {}; }

  struct Compare_x_near_boundary_2 {
    Result operator()(const X_monotone_curve_2& a, const X_monotone_curve_2& b,
                      CGAL::Arr_curve_end end) const {
      return Compare_x_on_boundary_2()(a, end, b, end);
    }
  };
  Compare_x_near_boundary_2 compare_x_near_boundary_2_object() const { return {}; }

  struct Compare_y_near_boundary_2 {
    Result operator()(const X_monotone_curve_2& a, const X_monotone_curve_2& b,
                      CGAL::Arr_curve_end end) const {
      CGAL_precondition(!is_finite(a, end) && !is_finite(b, end));
      return result(detail::spans::compare_at_infinity(support(a), support(b),
                                                       end == CGAL::ARR_MIN_END ? -1 : 1));
    }
  };
  Compare_y_near_boundary_2 compare_y_near_boundary_2_object() const { return {}; }

 private:
  static Result result(int sign) { return static_cast<Result>(sign); }
  static const detail::Point_record& record(const Point& p) { return detail::Access::record(p); }
  static const detail::Support& support(const X_monotone_curve_2& c) {
    return *c.span().branch.support;
  }
  static bool is_finite(const X_monotone_curve_2& c, CGAL::Arr_curve_end end) {
    return end == CGAL::ARR_MIN_END ? c.has_left() : c.has_right();
  }
  static bool passes(const X_monotone_curve_2& c, const Point_2& p) {
    return c.is_in_x_range(p) && c.point_position(p) == CGAL::EQUAL;
  }
};

/// The same types and functors, without rays and lines. An arrangement then has the stock circle
/// traits' topology: no frame at infinity, and an unbounded face without an outer boundary.
template <class Kernel, bool Filter = true>
class Arr_bounded_line_circle_traits_2 : public Arr_line_circle_traits_2<Kernel, Filter> {
  using Base = Arr_line_circle_traits_2<Kernel, Filter>;

 public:
  using Self = Arr_bounded_line_circle_traits_2;
  using Left_side_category = CGAL::Arr_oblivious_side_tag;
  using Bottom_side_category = CGAL::Arr_oblivious_side_tag;
  using Top_side_category = CGAL::Arr_oblivious_side_tag;
  using Right_side_category = CGAL::Arr_oblivious_side_tag;

  using Base::Base;

  struct Make_x_monotone_2 {
    /// \throws Error for a ray or line.
    template <class Output_iterator>
    Output_iterator operator()(const typename Base::Curve_2& curve, Output_iterator out) const {
      detail::require_bounded(curve);
      return typename Base::Make_x_monotone_2()(curve, out);
    }
  };
  Make_x_monotone_2 make_x_monotone_2_object() const { return {}; }
};

}  // namespace oscula

namespace CGAL {

template <class Arr_traits, class Polygon>
class Gps_traits_2;

/// CGAL's Booleans take every outer boundary for a polygon's, so they must not see a frame.
template <class Kernel, bool Filter, class Polygon>
class Gps_traits_2<oscula::Arr_line_circle_traits_2<Kernel, Filter>, Polygon>
    : public Gps_traits_2<oscula::Arr_bounded_line_circle_traits_2<Kernel, Filter>, Polygon> {};

}  // namespace CGAL
