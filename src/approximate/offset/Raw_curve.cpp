#include "approximate/offset/Raw_curve.h"

#include "geometry/constructions.h"
#include "geometry/monotone.h"

namespace oscula::detail::offsetting {

void Raw_curve::add_ring(std::vector<Edge>& ring, Ring_style style) {
  style_ = style;
  circles_.assign(ring.size(), {});
  for (Edge& edge : ring) edges_.complete(edge);
  place_inlets(ring);
  const auto before = [&](std::size_t i) -> Edge& { return ring[(i == 0 ? ring.size() : i) - 1]; };
  std::vector<bool> is_shared(ring.size());
  for (std::size_t i = 0; i < ring.size(); ++i) is_shared[i] = share_end(before(i), ring[i]);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    choose_side(ring[i].is_reversed);
    is_on_side_ = is_on_side_ && !ring[i].follows_cap;
    if (!is_shared[i]) add_corner(before(i), ring[i], circles_[i]);
  }
  for (std::size_t i = 0; i < ring.size(); ++i) {
    add_edge(ring[i], before(i).is_welded || ring[i + 1 == ring.size() ? 0 : i + 1].is_welded);
  }
}

void Raw_curve::add_circle(Branch branch, bool is_reversed) {
  const Rational_circle circle = edges_.rational_circle(*branch.support);
  const mpq_class radius = circle.radius + branch.sense * pen_.radius;
  if (sgn(radius) <= 0) return;
  choose_side(is_reversed);
  add(curve_between({make_circle(circle.centre, radius * radius).get(), branch.sense}, nullptr,
                    nullptr));
}

void Raw_curve::add_point(const Point& p) {
  if (pen_.cap == Cap::flat) return;
  is_on_side_ = false;
  Shared_point centre = records_.evaluated(Access::record(p));
  if (centre.get() == nullptr) {
    is_exact_ = false;
    centre = point_at(rounded_to(Access::record(p), pen_.grid));
  }
  if (pen_.cap == Cap::round) {
    return add(curve_between({records_.circle_about(*centre.get()).get(), 1}, nullptr, nullptr));
  }
  const Rational_xy middle = coordinates(*centre.get());
  Rational_xy corner{pen_.radius, pen_.radius};
  for (int k = 0; k < 4; ++k, corner = left_of(corner)) {
    add_segment(point_at(middle + corner), point_at(middle + left_of(corner)));
  }
}

/// The offset of an inlet between two round joins is the point where their circles cross. Any other
/// gets unit vectors, and is then treated as a hollow arc.
void Raw_curve::place_inlets(std::vector<Edge>& ring) {
  // An inlet's radius is below the distance, so its normals overshoot that point, by up to 0.026.
  constexpr double surely_convex = 0.06;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    Edge& inlet = ring[i];
    if (inlet.kind != Edge::Kind::inlet) continue;
    const std::size_t next = (i + 1) % ring.size();
    const Point_record& from = *inlet.start.anchor.get();
    const Point_record& to = *inlet.end.anchor.get();
    if (std::min(inlet.turn, ring[next].turn) < surely_convex ||
        compare_xy(from, *ring[(i + ring.size() - 1) % ring.size()].end.anchor.get()) != 0 ||
        compare_xy(to, *ring[next].start.anchor.get()) != 0) {
      for (Edge_end* end : {&inlet.start, &inlet.end}) end->unit = unit_near(end->normal);
      continue;
    }
    if (circles_[i].get() == nullptr) circles_[i] = records_.circle_about(from);
    if (circles_[next].get() == nullptr) circles_[next] = records_.circle_about(to);
    Point_record crossing = *crossing_with_circle(*circles_[i].get(), *circles_[next].get(), -1);
    sharpen(crossing);
    inlet.start.moved = inlet.end.moved = make_shared(crossing);
  }
}

void Raw_curve::add_edge(const Edge& edge, bool is_beside_weld) {
  choose_side(edge.is_reversed);
  const Shared_point& from = edge.start.moved;
  const Shared_point& to = edge.end.moved;
  const Support* support = edge.moved_support.get();
  const bool fits =
      !edge.is_welded || (side(*from.get(), *support) == 0 && side(*to.get(), *support) == 0);
  switch (edge.kind) {
    case Edge::Kind::line: return fits ? add_along(*support, from, to) : add_segment(from, to);
    case Edge::Kind::arc:
      return fits ? add_arc({support, edge.branch.sense}, from, to)
                  : add_fitted_arc(from, to, edge.arc->moved.centre, edge.branch.sense);
    case Edge::Kind::hollow: return add_hollow(edge, is_beside_weld);
    case Edge::Kind::inlet: return add_segment(from, to);
  }
}

/// The normals of the arc sweep two sectors, which meet at its centre. A chord will do where it
/// would at a concave corner: see `add_bridge`.
void Raw_curve::add_hollow(const Edge& edge, bool is_beside_weld) {
  const Shared_point& from = edge.start.moved;
  const Shared_point& to = edge.end.moved;
  if (style_.bridging == Bridging::by_chord && !is_beside_weld && edge.arc->sweep > 0x1p-24) {
    return add_segment(from, to);
  }
  const Shared_point centre = point_at(edge.arc->moved.centre);
  for (int sector = 0; sector < 2; ++sector) {
    add_segment(from, centre);
    add_segment(centre, to);
  }
  add_arc({edge.moved_support.get(), 1}, to, from);
}

const Shared_point& Raw_curve::plain_end(Edge_end& end) {
  if (end.moved.get() == nullptr) end.moved = records_.moved(*end.anchor.get(), *end.unit.get());
  return end.moved;
}

void Raw_curve::add(Curve curve) {
  if (is_on_side_) side_curves.push_back(curve);
  curves.push_back(pen_.shrinks ? curve.reversed() : std::move(curve));
}

void Raw_curve::add_segment(const Shared_point& from, const Shared_point& to) {
  if (compare_xy(*from.get(), *to.get()) == 0) return;
  add(Curve::segment(Access::point(from), Access::point(to)));
}

void Raw_curve::add_along(const Support& line, const Shared_point& from, const Shared_point& to) {
  const int order = compare_xy(*from.get(), *to.get());
  if (order != 0) add(curve_between({&line, -order}, from.get(), to.get()));
}

void Raw_curve::add_arc(Branch branch, const Shared_point& from, const Shared_point& to) {
  if (compare_xy(*from.get(), *to.get()) != 0) add(curve_between(branch, from.get(), to.get()));
}

void Raw_curve::add_fitted_arc(const Shared_point& from, const Shared_point& to,
                               const Rational_xy& centre, int sense) {
  is_exact_ = false;
  const Rational_circle circle =
      circle_through(coordinates(*from.get()), coordinates(*to.get()), centre);
  add_arc({make_circle(circle.centre, circle.radius * circle.radius).get(), sense}, from, to);
}

void Raw_curve::choose_side(bool is_reversed) {
  is_on_side_ = side_ == (is_reversed ? Offset_options::Side::left : Offset_options::Side::right);
}

}  // namespace oscula::detail::offsetting
