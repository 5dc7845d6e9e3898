#pragma once

#include <cmath>
#include <cstdint>
#include <istream>
#include <ostream>
#include <utility>

#include <CGAL/Bbox_2.h>

#include <oscula/detail/cgal/Traits_curve.h>
#include <oscula/detail/cgal/cgal_version.h>
#include <oscula/detail/support/Slot_allocator.h>

namespace oscula::detail {

/// `Arr_line_circle_traits_2::X_monotone_curve_2`: a directed segment, ray, line or x-monotone arc.
template <class Kernel_>
class Traits_x_monotone_curve {
  using Curve_2 = Traits_curve<Kernel_>;

 public:
  using Self = Traits_x_monotone_curve;
  using Kernel = Kernel_;
  using NT = typename Kernel::FT;
  using Point_2 = Traits_point<Kernel>;
  using CoordNT = typename Point_2::CoordNT;
  using Line_2 = typename Kernel::Line_2;
  using Circle_2 = typename Kernel::Circle_2;
  using Multiplicity = unsigned int;
  using Intersection_point = std::pair<Point_2, Multiplicity>;

  /// Only good for assigning to.
  Traits_x_monotone_curve() = default;
  /// \throws Error unless the curve is x-monotone and not a point.
  explicit Traits_x_monotone_curve(const Curve& curve) : Self(spans::as_monotone(curve)) {}
  Traits_x_monotone_curve(const typename Kernel::Point_2& source,
                          const typename Kernel::Point_2& target)
      : Self(Curve_2(source, target)) {}
  /// The last parameter, the stock traits' cache index, is ignored.
  Traits_x_monotone_curve(const Line_2& line, const Point_2& source, const Point_2& target,
                          unsigned int /*index*/ = 0)
      : Self(Curve_2(line, source, target)) {}
  Traits_x_monotone_curve(const Circle_2& circle, const Point_2& source, const Point_2& target,
                          CGAL::Orientation orientation, unsigned int /*index*/ = 0)
      : Self(Curve_2(circle.orientation() == orientation ? circle : circle.opposite(), source,
                     target)) {}
  explicit Traits_x_monotone_curve(Monotone_curve parts)
      : support_(std::move(parts.support)),
        sense_(static_cast<std::int8_t>(parts.sense)),
        heading_(static_cast<std::int8_t>(parts.heading)),
        has_left_(parts.left.get() != nullptr),
        has_right_(parts.right.get() != nullptr),
        left_(Access::point(std::move(parts.left))),
        right_(Access::point(std::move(parts.right))) {}

  bool is_linear() const { return !is_circular(); }
  bool is_circular() const { return support_.get()->is_circle; }
  bool is_vertical() const { return support_.get()->is_vertical; }
  bool is_directed_right() const { return heading_ > 0; }
  CGAL::Orientation orientation() const {
    return is_linear() ? CGAL::COLLINEAR : static_cast<CGAL::Orientation>(sense_ * heading_);
  }

  /// False for an end at infinity, whose point must not be asked for.
  bool has_left() const { return has_left_; }
  bool has_right() const { return has_right_; }
  const Point_2& left() const& { return left_; }
  const Point_2& right() const& { return right_; }
  const Point_2& source() const& { return is_directed_right() ? left_ : right_; }
  const Point_2& target() const& { return is_directed_right() ? right_ : left_; }
  const Point_2 left() const&& { return left(); }
  const Point_2 right() const&& { return right(); }
  const Point_2 source() const&& { return source(); }
  const Point_2 target() const&& { return target(); }

  Line_2 supporting_line() const {
    const Span whole{span().branch, nullptr, nullptr};
    return Curve_2(spans::as_curve(whole, heading_)).supporting_line();
  }
  Circle_2 supporting_circle() const { return curve().supporting_circle(); }
  /// The same points and direction, as a `Curve_2`.
  Curve_2 curve() const { return spans::as_curve(span(), heading_); }

  /// Rounded outward, and infinite where the curve is.
  CGAL::Bbox_2 bbox() const {
    const auto [x_min, y_min, x_max, y_max] = spans::enclosing_box(span());
    return {x_min, y_min, x_max, y_max};
  }

  bool is_in_x_range(const Point_2& p) const {
    return spans::is_in_x_range(Access::record(p), span());
  }
  /// LARGER if p is above the curve. \pre is_in_x_range(p)
  CGAL::Comparison_result point_position(const Point_2& p) const {
    return static_cast<CGAL::Comparison_result>(spans::compare_y_at_x(Access::record(p), span()));
  }
  /// The same points, in either direction.
  bool equals(const Self& other) const { return spans::are_equal(span(), other.span()); }
  bool has_same_supporting_curve(const Self& other) const {
    return spans::have_one_support(span(), other.span());
  }

  // The traits' functors of like names give the contracts of the next six.

  CGAL::Comparison_result compare_to_left(const Self& other, const Point_2& p) const {
    return compare_beside(other, p, -1);
  }
  CGAL::Comparison_result compare_to_right(const Self& other, const Point_2& p) const {
    return compare_beside(other, p, 1);
  }
  void split(const Point_2& p, Self& left, Self& right) const {
    // Either result may be this curve, or hold `p`.
    const Span whole = span();
    Self first({whole.branch, whole.left, &Access::record(p)}, heading_);
    right = Self({whole.branch, &Access::record(p), whole.right}, heading_);
    left = std::move(first);
  }
  template <class Output_iterator>
  Output_iterator intersect(const Self& other, Output_iterator out) const {
    using Part = Variant<Intersection_point, Self>;
    spans::Intersection common = spans::intersect(span(), other.span());
    if (common.overlaps) {
      put<Part>(out, Self(common.overlap, heading_ == other.heading_ ? heading_ : 1));
    }
    for (int k = 0; k < common.count; ++k) {
      auto& [point, multiplicity] = common.meetings[k];
      put<Part>(out, Intersection_point(Access::point(std::move(point)), multiplicity));
    }
    return out;
  }
  bool can_merge_with(const Self& other) const {
    return spans::continues(span(), other.span()) || spans::continues(other.span(), span());
  }
  void merge(const Self& other) {
    const Span a = span();
    const Span b = other.span();
    *this = spans::continues(a, b) ? Self({a.branch, a.left, b.right}, heading_)
                                   : Self({a.branch, b.left, a.right}, heading_);
  }

  Self construct_opposite() const {
    Self result = *this;
    result.heading_ = static_cast<std::int8_t>(-heading_);
    return result;
  }
  /// The part from `source` to `target`. \pre They are different points of the curve.
  Self trim(const Point_2& source, const Point_2& target) const {
    const Point_record* from = &Access::record(source);
    const Point_record* to = &Access::record(target);
    return source < target ? Self({span().branch, from, to}, 1)
                           : Self({span().branch, to, from}, -1);
  }

  /// Writes points from source to target as `std::pair<double, double>`: the two ends of a segment,
  /// or n + 1 points of an arc, evenly spaced in x. \pre The curve is bounded.
  template <class Output_iterator>
  void approximate(Output_iterator out, unsigned int n) const {
    const double first_x = source().approximate_x();
    const double last_x = target().approximate_x();
    *out++ = std::make_pair(first_x, source().approximate_y());
    if (is_circular()) {
      const Curve arc = curve();
      const Point centre = arc.centre();
      const double squared_radius = arc.squared_radius().to_double();
      for (unsigned int i = 1; i < n; ++i) {
        const double x = first_x + (last_x - first_x) * i / n;
        const double dx = x - centre.approximate_x();
        const double dy = std::sqrt(std::fmax(0.0, squared_radius - dx * dx));
        *out++ = std::make_pair(x, centre.approximate_y() - sense_ * dy);
      }
    }
    *out++ = std::make_pair(last_x, target().approximate_y());
  }

  /// The stock traits' text, for bounded curves.
  friend std::ostream& operator<<(std::ostream& out, const Self& curve) {
    if (is_exact(out) || !curve.has_left() || !curve.has_right()) return out << curve.curve();
    if (curve.is_circular()) out << '(' << curve.supporting_circle() << ") ";
    return out << '[' << curve.source() << " --> " << curve.target() << ']';
  }
  friend std::istream& operator>>(std::istream& in, Self& curve) {
    if (Curve_2 any; in >> any) curve = Self(any);
    return in;
  }

  // For Oscula's own use.
  Traits_x_monotone_curve(const Span& span, int heading)
      : Self(Monotone_curve{Shared_support::share(span.branch.support),
                            Shared_point::share(span.left), Shared_point::share(span.right),
                            span.branch.sense, heading}) {}
  Span span() const {
    return {{support_.get(), sense_},
            has_left_ ? &Access::record(left_) : nullptr,
            has_right_ ? &Access::record(right_) : nullptr};
  }
  int heading() const { return heading_; }

 private:
  CGAL::Comparison_result compare_beside(const Self& other, const Point_2& p, int side) const {
    return static_cast<CGAL::Comparison_result>(
        spans::compare_beside(Access::record(p), span().branch, other.span().branch, side));
  }

  Shared_support support_;
  std::int8_t sense_ = 1;
  std::int8_t heading_ = 1;
  bool has_left_ = false;
  bool has_right_ = false;
  Point_2 left_;
  Point_2 right_;
};

}  // namespace oscula::detail

template <class Kernel>
class std::allocator<oscula::detail::Traits_x_monotone_curve<Kernel>>
    : public oscula::detail::Slot_allocator<oscula::detail::Traits_x_monotone_curve<Kernel>> {
 public:
  using oscula::detail::Slot_allocator<
      oscula::detail::Traits_x_monotone_curve<Kernel>>::Slot_allocator;
};
