#pragma once

#include <type_traits>
#include <utility>

#include <oscula/detail/cgal/kernel_numbers.h>
#include <oscula/detail/geometry/Access.h>
#include <oscula/detail/support/Slot_allocator.h>
#include <oscula/exact_text.h>

namespace oscula::detail {

/// `Arr_line_circle_traits_2::Point_2`: a Point that speaks the kernel's number type.
template <class Kernel>
class Traits_point : public Point {
 public:
  using Self = Traits_point;
  using NT = typename Kernel::FT;
  using CoordNT = CGAL::Sqrt_extension<NT, NT, CGAL::Tag_true, CGAL::Tag_true>;

  Traits_point() = default;
  Traits_point(Point point) : Point(std::move(point)) {}
  Traits_point(const typename Kernel::Point_2& point) : Traits_point(point.x(), point.y()) {}
  /// From integers, doubles, Rational, Root_number, NT or CoordNT, in any mix.
  template <class X, class Y>
  Traits_point(const X& x, const Y& y) : Point(to_root_number(x), to_root_number(y)) {}

  /// Each call computes the exact value anew.
  CoordNT x() const { return from_root_number<CoordNT>(exact_x()); }
  CoordNT y() const { return from_root_number<CoordNT>(exact_y()); }

  bool equals(const Traits_point& other) const { return *this == other; }
  /// Whether both are copies of one point. False says nothing about their values.
  bool identical(const Traits_point& other) const {
    return &Access::record(*this) == &Access::record(other);
  }
  template <class X, class Y>
  void set(const X& x, const Y& y) {
    *this = Traits_point(x, y);
  }

  friend std::ostream& operator<<(std::ostream& out, const Traits_point& point) {
    return is_exact(out) ? write_exact(out, point) : out << static_cast<const Point&>(point);
  }
  friend std::istream& operator>>(std::istream& in, Traits_point& point) {
    return read_exact(in, point);
  }
};

/// `Type`, for Oscula's traits and for all that are built on them. It limits a partial
/// specialisation of one of CGAL's templates to those.
template <class Traits, class Type>
using If_ours = std::enable_if_t<std::is_base_of_v<Point, typename Traits::Point_2>, Type>;

/// \pre point.is_rational()
template <class Kernel>
typename Kernel::Point_2 to_kernel_point(const Point& point) {
  using NT = typename Kernel::FT;
  return {from_rational<NT>(point.exact_x().a), from_rational<NT>(point.exact_y().a)};
}

}  // namespace oscula::detail

template <class Kernel>
class std::allocator<oscula::detail::Traits_point<Kernel>>
    : public oscula::detail::Slot_allocator<oscula::detail::Traits_point<Kernel>> {
 public:
  using oscula::detail::Slot_allocator<oscula::detail::Traits_point<Kernel>>::Slot_allocator;
};
