#pragma once

#include <functional>
#include <memory>
#include <vector>

#include <CGAL/Arr_extended_dcel.h>

#include <oscula/Arrangement.h>
#include <oscula/Point_locator.h>
#include <oscula/Regular_shape.h>
#include <oscula/Transform.h>

namespace oscula::detail {

/// Two sets of features, by their names in the overlay's store of sets.
struct Cell_labels {
  /// Those that cover a face, have a path along an edge, or have a single point at a vertex.
  Index cover = 0;
  /// Those with any curve along an edge, or with a point or the end of an x-monotone piece at a
  /// vertex. Without them, the cell would not be there.
  Index owners = 0;
};

using Overlay_dcel = Pooled_dcel_base<
    CGAL::Arr_extended_vertex<CGAL::Arr_vertex_base<Traits::Point_2>, Cell_labels>,
    CGAL::Arr_extended_halfedge<CGAL::Arr_halfedge_base<Traits::X_monotone_curve_2>, Cell_labels>,
    CGAL::Arr_extended_face<CGAL::Arr_face_base, Cell_labels>>;
using Overlay_arrangement = CGAL::Arrangement_2<Traits, Overlay_dcel>;

struct Overlay_state;

/// An Overlay without its labels, compiled once. Features are numbered in the order of their
/// arrival.
class Overlay_core {
 public:
  using Features = std::vector<Index>;
  using Location = oscula::Location<Overlay_arrangement>;
  /// Puts a set of features into a group, numbered from zero without gaps, or into `none`.
  using Grouping = std::function<Index(const Features&)>;
  struct Total {
    Features features;
    double area;
    double length;
  };

  Overlay_core(std::vector<Shape> shapes, const Build_options& options);
  Overlay_core(const Overlay_core& other);
  Overlay_core(Overlay_core&& other) noexcept;
  Overlay_core& operator=(Overlay_core other) noexcept;
  ~Overlay_core();

  const Overlay_arrangement& arrangement() const;
  const Shape& shape(Index feature) const;
  Features cover(const Location& cell) const;
  Location locate(const Point& point) const;
  std::vector<Location> locate_all(const std::vector<Point>& points) const;
  std::vector<Regular_shape> shapes_by(const Grouping& group_of) const;
  std::vector<Total> totals() const;

  void add(const Shape& shape);
  void remove(Index feature);
  void merge(const std::vector<Overlay_arrangement::Face_const_handle>& faces);
  void transform(const Transform& map);

 private:
  std::unique_ptr<Overlay_state> state_;
};

}  // namespace oscula::detail
