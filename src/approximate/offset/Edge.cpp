#include "approximate/offset/Edge.h"

#include "topology/turn_order.h"

namespace oscula::detail::offsetting {
namespace {

/// Moving the ends of an arc with a greater sweep would move its middle over seven times as far.
constexpr double widest_sweep = 6;

/// The circle, if its radius is rational and its numbers are within the budget.
std::optional<Rational_circle> usable_circle(const Rational_xy& centre, const mpq_class& square) {
  std::optional<mpq_class> radius = exact_root(square);
  if (!radius || !is_short(*radius) || !is_short(centre.x) || !is_short(centre.y)) return {};
  return Rational_circle{centre, std::move(*radius)};
}

/// A point of the line, next to one that is on it.
Shared_point rational_point_on(const Support& line, const Point_record& p, int grid) {
  const auto [d, a, b, c] = integer_coefficients(line);
  Rational_xy near = rounded_to(p, grid);
  if (abs(a) > abs(b)) {
    near.x = -(b * near.y + c) / a;
  } else {
    near.y = -(a * near.x + c) / b;
  }
  return point_at(near);
}

/// Whether the corner is convex, where the second edge leaves almost straight back along the first.
bool is_spike(const Edge& before, const Edge& after) {
  const int side = turn(*after.start.vertex, before.branch, after.branch);
  return side != 0 ? side > 0 : compare_curvature(after.branch, before.branch.reversed()) <= 0;
}

}  // namespace

void Edge_maker::append(const Curve& curve, bool is_reversed, std::vector<Edge>& edges) {
  const auto add = [&](const Point_record* from, const Point_record* to) -> Edge& {
    Edge& edge = edges.emplace_back();
    edge.start.vertex = from;
    edge.end.vertex = to;
    edge.is_reversed = is_reversed;
    edge.branch = is_reversed ? Access::branch(curve).reversed() : Access::branch(curve);
    edge.span = norm(displacement(*from, *to));
    return edge;
  };
  const Point_record* from = &Access::source(curve);
  const Point_record* to = &Access::target(curve);
  if (is_reversed) std::swap(from, to);
  if (curve.is_linear()) {
    Edge& edge = add(from, to);
    const Line_support& line = as_line(*edge.branch.support);
    edge.start.normal = edge.end.normal = edge.branch.sense * unit({line.dy, -line.dx});
    return;
  }
  const double sweep = extent_of(curve).sweep;
  if (sweep <= widest_sweep) return complete_arc(add(from, to), sweep);

  const Rational_circle circle = rational_circle(*Access::branch(curve).support);
  const int grid = binary_size(circle.radius) - 16;
  const Rational_xy back = circle.centre - rounded_to(Access::source(curve), grid);
  const Shared_point middle = point_at(circle.centre + circle.radius * unit_vector(back, 8).value);
  const auto complete_half = [&](const Point_record* first, const Point_record* last) -> Edge& {
    Edge& edge = add(first, last);
    complete_arc(edge, pi);
    return edge;
  };
  Edge_end& first_end = complete_half(from, middle.get()).end;
  first_end.vertex = first_end.anchor.get();  // That one stays alive.
  Edge_end& second_start = complete_half(middle.get(), to).start;
  second_start.vertex = second_start.anchor.get();
}

void Edge_maker::complete(Edge& edge) {
  if (edge.kind == Edge::Kind::line) complete_line(edge);
  if (edge.kind != Edge::Kind::inlet) return;
  for (Edge_end* end : {&edge.start, &edge.end}) {
    end->anchor = records_.evaluated(*end->vertex);
    if (end->anchor.get() == nullptr) end->anchor = point_at(rounded_to(*end->vertex, pen_.grid));
  }
}

Rational_circle Edge_maker::rational_circle(const Support& circle) {
  Rational_xy centre = exact_centre(circle);
  const mpq_class square = exact_squared_radius(circle);
  if (auto usable = usable_circle(centre, square)) return std::move(*usable);
  is_exact_ = false;
  const int grid = std::min(pen_.grid, binary_size(square) / 2 - 64);
  if (!is_short(centre.x) || !is_short(centre.y))
    centre = rounded_to(*point_at(centre).get(), grid);
  return {std::move(centre), rounded_root(square, grid)};
}

/// Fine enough that rounding the ends of even a tiny edge leaves its direction as it is.
int Edge_maker::grid_of(const Edge& edge) const {
  return std::min(pen_.grid, exponent_of(edge.span) - 48);
}

void Edge_maker::complete_line(Edge& edge) {
  Branch branch = edge.branch;
  const Coefficients& terms = coefficients(*branch.support);
  Curve shorter;
  if (std::max(std::abs(terms[1].size), std::abs(terms[2].size)) * std::size_t{64} > budget_bits) {
    is_exact_ = false;
    for (Edge_end* end : {&edge.start, &edge.end}) {
      end->anchor = point_at(rounded_to(*end->vertex, grid_of(edge)));
    }
    shorter = Curve::segment(Access::point(edge.start.anchor), Access::point(edge.end.anchor));
    branch = Access::branch(shorter);
    edge.branch.sense = branch.sense;
  } else {
    for (Edge_end* end : {&edge.start, &edge.end}) {
      end->anchor = records_.evaluated(*end->vertex);
      if (end->anchor.get() != nullptr) continue;
      end->anchor = rational_point_on(*branch.support, *end->vertex, grid_of(edge));
    }
  }
  Record_maker::Normal normal = records_.normal_of(branch);
  is_exact_ = is_exact_ && normal.is_exact;
  edge.moved_support =
      records_.moved(*branch.support, *edge.start.anchor.get(), *normal.unit.get());
  edge.start.unit = normal.unit;
  edge.end.unit = std::move(normal.unit);
}

// An arc with an irrational radius gives way to one with the same ends and a rational radius. Its
// normals at rational points are then rational too, so the rest of its offset is exact.
void Edge_maker::complete_arc(Edge& edge, double sweep) {
  const Rational_xy centre = exact_centre(*edge.branch.support);
  std::optional<Rational_circle> circle =
      usable_circle(centre, exact_squared_radius(*edge.branch.support));
  const auto anchor = [&](Edge_end& end) {
    end.anchor = records_.evaluated(*end.vertex);
    if (end.anchor.get() != nullptr) return coordinates(*end.anchor.get());
    Rational_xy near = rounded_to(*end.vertex, grid_of(edge));
    if (circle) {
      const int bits = std::max(binary_size(circle->radius) + 1 - grid_of(edge), 1);
      near = centre + circle->radius * unit_vector(near - centre, bits).value;
    }
    end.anchor = point_at(near);
    return near;
  };
  const Rational_xy from = anchor(edge.start);
  const Rational_xy to = anchor(edge.end);
  if (!circle) {
    is_exact_ = false;
    circle = circle_through(from, to, centre);
  }
  const mpq_class scale = edge.branch.sense / circle->radius;
  edge.start.unit = point_at(scale * (from - circle->centre));
  edge.end.unit = point_at(scale * (to - circle->centre));
  for (Edge_end* end : {&edge.start, &edge.end}) end->normal = position_of(*end->unit.get());

  mpq_class radius = circle->radius + edge.branch.sense * pen_.radius;
  edge.kind = sgn(radius) > 0 ? Edge::Kind::arc : Edge::Kind::hollow;
  if (sgn(radius) != 0) edge.moved_support = make_circle(circle->centre, radius * radius);
  const double moved_span = edge.span * mpq_class(radius / circle->radius).get_d();
  edge.arc = std::make_unique<Edge::Arc>(
      Edge::Arc{{std::move(circle->centre), std::move(radius)}, moved_span, sweep});
}

void measure_turns(std::vector<Edge>& ring) {
  const Edge* before = &ring.back();
  for (Edge& edge : ring) {
    edge.turn = edge.follows_cap ? pi : angle_between(before->end.normal, edge.start.normal);
    if (!edge.follows_cap && std::abs(edge.turn) > pi - 0x1p-26) {
      edge.turn = is_spike(*before, edge) ? pi : -pi;
    }
    before = &edge;
  }
}

}  // namespace oscula::detail::offsetting
