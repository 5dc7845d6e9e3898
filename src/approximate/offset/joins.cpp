// The corners of a raw curve.
#include "approximate/offset/Raw_curve.h"
#include "geometry/constructions.h"

namespace oscula::detail::offsetting {
namespace {

/// Below this turn, a join is within 2^-55 of the distance of its chord.
constexpr double straight_turn = 0x1p-26;
/// No ε, however large, welds a corner that turns more.
constexpr double most_welded_turn = 0.125;
/// Up to this turn, moved lines cross within twice the distance of their corner.
constexpr double most_trimmed_turn = 2 * pi / 3;

/// How far a weld may move an edge.
double weld_tolerance(const Pen& pen) { return pen.tolerance / 4; }

bool is_nearly_smooth(double turn, const Pen& pen) {
  return std::abs(turn) < most_welded_turn &&
         (std::abs(turn) < straight_turn || pen.reach * turn * turn / 7.9 < weld_tolerance(pen));
}

bool same_point(const Shared_point& p, const Shared_point& q) {
  return p.get() == q.get() || compare_xy(*p.get(), *q.get()) == 0;
}

Rational_xy value_of(const Shared_point& p) { return coordinates(*p.get()); }

/// \pre They are not parallel.
Shared_point crossing_of(const Support& first, const Support& second) {
  Point_record crossing = crossing_of_lines(first, second, turn_of_lines(first, second));
  sharpen(crossing);
  return make_shared(crossing);
}

/// Whether an edge can end at p instead of at `end`: that moves it sideways by no more than the
/// tolerance, and shortens it by no more than a quarter.
bool can_end_at(const Edge& edge, const Rational_xy& end, const Rational_xy& p, double tolerance) {
  const Rational_xy step = p - end;
  const double slide = norm(estimate(step));
  if (edge.kind == Edge::Kind::line) {
    const auto [d, a, b, c] = integer_coefficients(*edge.moved_support.get());
    const mpq_class height = a * step.x + b * step.y;
    return slide <= edge.span / 4 &&
           mpq_class(height * height / (a * a + b * b)).get_d() <= tolerance * tolerance;
  }
  const auto& [centre, radius] = edge.arc->moved;
  const mpq_class excess = (inner(p - centre, p - centre) - radius * radius) / radius;
  // Past half a turn, the middle of an arc moves farther than its ends.
  const double share = edge.arc->sweep > pi ? std::sin(edge.arc->sweep / 2) : 1;
  return slide <= edge.arc->moved_span / 4 && std::abs(excess.get_d()) <= share * tolerance;
}

/// The moved end of a line as a crossing with the circle of its join, which is far quicker to make
/// than its coordinates. Null if the line is too nearly tangent for doubles to say which crossing.
Shared_point end_on_circle(const Edge& edge, const Edge_end& end, const Support& circle,
                           double reach) {
  const Support& line = *edge.moved_support.get();
  const filter::Ball_xy unit = filter::position(*end.unit.get());
  const Maybe_sign root = sign(filter::dot(filter::direction(line), unit));
  if (!is_sure(root)) return {};
  const filter::Ball_xy position = filter::position(*end.anchor.get()) + rounded(reach) * unit;
  return make_shared(transient_point(position, Recipe::crossing, &line, &circle, value(root)));
}

Shared_support tangent_at(const Edge& edge, const Edge_end& end) {
  if (edge.kind == Edge::Kind::line) return edge.moved_support;
  return make_line(value_of(end.moved), left_of(value_of(end.unit)));
}

}  // namespace

bool Raw_curve::share_end(Edge& before, Edge& after) {
  return meet_at_crossing(before, after) ||
         (is_nearly_smooth(after.turn, pen_) && weld(before, after));
}

void Raw_curve::add_corner(Edge& before, Edge& after, Shared_support& circle) {
  const bool is_convex = after.turn > straight_turn;
  const bool is_round = after.follows_cap ? pen_.cap == Cap::round : pen_.join == Join::round;
  if (is_convex && is_round) return add_round_join(before, after, circle);

  const Shared_point& from = plain_end(before.end);
  const Shared_point& to = plain_end(after.start);
  if (!is_convex) return add_bridge(before, after);
  if (after.follows_cap && pen_.cap == Cap::square) {
    return cut_off(before, after, left_of(value_of(before.end.unit)), pen_.radius);
  }
  if (!after.follows_cap && pen_.join == Join::mitre) return add_mitre(before, after);
  add_segment(from, to);
}

// A chord doubles back at half the corner's turn from each edge. Where rounding may have tilted an
// edge by as much, it could pass on the wrong side and leave a crack.
void Raw_curve::add_bridge(const Edge& before, const Edge& after) {
  const Shared_point& from = before.end.moved;
  const Shared_point& to = after.start.moved;
  const Shared_point& vertex = before.end.anchor;
  bool takes_chord = style_.bridging == Bridging::by_chord && !before.is_welded && !after.is_welded;
  if (after.turn >= -straight_turn) {
    const Rational_xy centre = value_of(vertex);
    takes_chord = inner(left_of(value_of(from) - centre), value_of(to) - centre) >= 0;
    const bool is_buried = before.kind == Edge::Kind::inlet || after.kind == Edge::Kind::inlet;
    is_exact_ = is_exact_ && (is_buried || !takes_chord);
  }
  if (takes_chord) return add_segment(from, to);
  add_segment(from, vertex);
  add_segment(vertex, to);
}

/// Two lines end where they cross, if their corner is nearly smooth, or if it is concave and each
/// is long enough that its strip covers the loop that this leaves out.
bool Raw_curve::meet_at_crossing(Edge& before, Edge& after) {
  if (before.kind != Edge::Kind::line || after.kind != Edge::Kind::line) return false;
  const double angle = std::abs(after.turn);
  const bool is_smooth = is_nearly_smooth(angle, pen_);
  const bool is_trimmed = style_.may_trim && after.turn < 0 && angle <= most_trimmed_turn;
  if (angle < 0x1p-46 || !(is_smooth || is_trimmed)) return false;

  // Rounded normals leave each line up to 2^-61 of the distance short, which moves the crossing.
  double needed = 0x1p-60 / angle + 0x1p-28;
  if (after.turn < 0) {
    const double sine = cross(after.start.normal, before.end.normal);
    needed += std::max(sine, sine / (1 + dot(after.start.normal, before.end.normal)));
  }
  const double room = std::min(before.span, after.span) * (is_trimmed ? 0.999 : 0.25);
  if (!(needed * pen_.reach <= room)) return false;
  is_exact_ = is_exact_ && after.turn < 0;
  before.end.moved = after.start.moved =
      crossing_of(*before.moved_support.get(), *after.moved_support.get());
  return true;
}

/// Gives both edges one end. That is on the line, if there is one, which so keeps its support.
bool Raw_curve::weld(Edge& before, Edge& after) {
  if (before.kind == Edge::Kind::inlet || after.kind == Edge::Kind::inlet) return false;
  if (same_point(plain_end(before.end), plain_end(after.start))) return true;
  if (before.kind == Edge::Kind::hollow || after.kind == Edge::Kind::hollow) return false;

  const Rational_xy from = value_of(before.end.moved);
  const Rational_xy to = value_of(after.start.moved);
  const bool takes_second = after.kind == Edge::Kind::line && before.kind != Edge::Kind::line;
  Rational_xy joint = takes_second ? to : from;
  // An arc through a long point has longer numbers still, and would pass them on to the next joint.
  if (before.arc && after.arc && !(is_short(joint.x, 128) && is_short(joint.y, 128))) {
    joint = rounded_to(*before.end.moved.get(), pen_.grid);
  }
  const double tolerance = weld_tolerance(pen_);
  if (!can_end_at(before, from, joint, tolerance) || !can_end_at(after, to, joint, tolerance)) {
    return false;
  }
  before.end.moved = after.start.moved = point_at(joint);
  before.is_welded = after.is_welded = true;
  is_exact_ = false;
  return true;
}

void Raw_curve::add_round_join(Edge& before, Edge& after, Shared_support& circle) {
  if (!same_point(before.end.anchor, after.start.anchor)) {
    return add_fitted_arc(plain_end(before.end), plain_end(after.start),
                          value_of(before.end.anchor), 1);
  }
  if (circle.get() == nullptr) circle = records_.circle_about(*after.start.anchor.get());
  for (const auto& [edge, end] : {std::pair{&before, &before.end}, {&after, &after.start}}) {
    if (edge->kind == Edge::Kind::line && end->moved.get() == nullptr) {
      end->moved = end_on_circle(*edge, *end, *circle.get(), pen_.reach);
    }
  }
  add_arc({circle.get(), 1}, plain_end(before.end), plain_end(after.start));
}

void Raw_curve::add_mitre(Edge& before, Edge& after) {
  // A mitre that reaches the limit but for rounding is left whole, to spare it a tiny edge.
  if (pen_.mitre_limit * std::cos(after.turn / 2) < 1 - 0x1p-46 ||
      after.turn > pi - straight_turn) {
    const Rational_xy first = value_of(before.end.unit);
    const Rational_xy second = value_of(after.start.unit);
    // Both terms lie along the bisector, and they never vanish together.
    const Unit_vector bisector = unit_vector(first + second + left_of(first - second), 60);
    is_exact_ = is_exact_ && bisector.is_exact;
    return cut_off(before, after, bisector.value,
                   std::min(pen_.mitre_limit, 1 / straight_turn) * pen_.radius);
  }
  const Shared_support first = tangent_at(before, before.end);
  const Shared_support second = tangent_at(after, after.start);
  const Shared_point tip = crossing_of(*first.get(), *second.get());
  extend(before, before.end, tip, *first.get());
  extend(after, after.start, tip, *second.get());
}

/// Leads both edges along their tangents to the line across `outward` at that distance from the
/// corner.
void Raw_curve::cut_off(Edge& before, Edge& after, const Rational_xy& outward,
                        const mpq_class& distance) {
  const Shared_support cut =
      make_line(value_of(before.end.anchor) + distance * outward, left_of(outward));
  const Shared_support first = tangent_at(before, before.end);
  const Shared_support second = tangent_at(after, after.start);
  const Shared_point from = crossing_of(*first.get(), *cut.get());
  const Shared_point to = crossing_of(*second.get(), *cut.get());
  extend(before, before.end, from, *first.get());
  add_along(*cut.get(), from, to);
  extend(after, after.start, to, *second.get());
}

void Raw_curve::extend(Edge& edge, Edge_end& end, const Shared_point& corner,
                       const Support& tangent) {
  if (edge.kind == Edge::Kind::line) {
    end.moved = corner;
  } else if (&end == &edge.end) {
    add_along(tangent, end.moved, corner);
  } else {
    add_along(tangent, corner, end.moved);
  }
}

}  // namespace oscula::detail::offsetting
