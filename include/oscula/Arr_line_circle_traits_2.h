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

#include <utility>

#include <CGAL/Arr_enums.h>
#include <CGAL/Arr_tags.h>
#include <CGAL/assertions.h>
#include <CGAL/tags.h>

#include <oscula/detail/Traits_x_monotone_curve.h>
#include <oscula/detail/cgal_version.h>

namespace oscula {

/// Models `ArrangementTraits_2`, `ArrangementOpenBoundaryTraits_2` and
/// `ArrangementDirectionalXMonotoneTraits_2`, whose pages give each functor's contract.
template <class Kernel_>
class Arr_line_circle_traits_2 {
  using Result = CGAL::Comparison_result;

 public:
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
    const Point_2& operator()(const X_monotone_curve_2& c) const { return c.left(); }
  };
  Construct_min_vertex_2 construct_min_vertex_2_object() const { return {}; }

  struct Construct_max_vertex_2 {
    const Point_2& operator()(const X_monotone_curve_2& c) const { return c.right(); }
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
      return result(
          detail::spans::compare_beside(record(p), a.span().branch, b.span().branch, side));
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
      if (split.count == 0) *out++ = Part(curve.source());
      for (int k = 0; k < split.count; ++k) {
        *out++ = Part(X_monotone_curve_2(std::move(split.parts[k])));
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
      // Either result may be `c`, or hold `p`.
      const detail::Span span = c.span();
      X_monotone_curve_2 first({span.branch, span.left, &record(p)}, c.heading());
      right = X_monotone_curve_2({span.branch, &record(p), span.right}, c.heading());
      left = std::move(first);
    }
  };
  Split_2 split_2_object() const { return {}; }

  struct Intersect_2 {
    template <class Output_iterator>
    Output_iterator operator()(const X_monotone_curve_2& a, const X_monotone_curve_2& b,
                               Output_iterator out) const {
      using Meeting = std::pair<Point_2, Multiplicity>;
      using Part = detail::Variant<Meeting, X_monotone_curve_2>;
      detail::spans::Intersection common = detail::spans::intersect(a.span(), b.span());
      if (common.overlaps) {
        *out++ =
            Part(X_monotone_curve_2(common.overlap, a.heading() == b.heading() ? a.heading() : 1));
      }
      for (int k = 0; k < common.count; ++k) {
        auto& [point, multiplicity] = common.meetings[k];
        *out++ = Part(Meeting(detail::Access::point(std::move(point)), multiplicity));
      }
      return out;
    }
  };
  Intersect_2 intersect_2_object() const { return {}; }

  struct Are_mergeable_2 {
    bool operator()(const X_monotone_curve_2& a, const X_monotone_curve_2& b) const {
      return detail::spans::continues(a.span(), b.span()) ||
             detail::spans::continues(b.span(), a.span());
    }
  };
  Are_mergeable_2 are_mergeable_2_object() const { return {}; }

  struct Merge_2 {
    void operator()(const X_monotone_curve_2& a, const X_monotone_curve_2& b,
                    X_monotone_curve_2& merged) const {
      CGAL_precondition(Are_mergeable_2()(a, b));
      const bool a_is_left = detail::spans::continues(a.span(), b.span());
      merged = X_monotone_curve_2(
          {a.span().branch, (a_is_left ? a : b).span().left, (a_is_left ? b : a).span().right},
          a.heading());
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

}  // namespace oscula
