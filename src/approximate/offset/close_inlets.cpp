// Where a ring is rough on a scale below the distance, most of its edges cannot be touched by the
// pen from outside, and their offsets would only cross each other deep inside the result.
//
// Take two edges a-v and v-b with a concave corner at v, and the hollow arc from a to b whose
// radius is a little below the distance. If that arc leaves a and b outside both edges, a pen that
// misses a and b cannot get behind it. Filling the space up to the arc so leaves the offset as it
// is, and the arc is an edge that can be filled over in turn.
#include "approximate/offset/Edge.h"

namespace oscula::detail::offsetting {
namespace {

/// The radius of an inlet, and its least and greatest span, as shares of the distance.
constexpr double inlet_radius = 1 - 0x1p-7;
constexpr double least_span = 0x1p-8;
constexpr double most_span = 1.9;
/// Far above the error of any angle here.
constexpr double angle_margin = 0x1p-16;

bool is_strictly_inside(const Point_record& p, const Box& box) {
  return p.x.mid - p.x.radius > box.x_min && p.x.mid + p.x.radius < box.x_max &&
         p.y.mid - p.y.radius > box.y_min && p.y.mid + p.y.radius < box.y_max;
}

/// Makes `first` the inlet over itself and `second`, if there is one. `next_turn` follows them.
bool merge_into_inlet(Edge& first, const Edge& second, double& next_turn, double reach,
                      const Box& inner) {
  if (second.turn > -angle_margin || first.arc || second.arc) return false;
  const Xy chord = displacement(*first.start.vertex, *second.end.vertex);
  const double span = norm(chord);
  if (!(span > least_span * reach && span < most_span * reach)) return false;

  const Xy along = (1 / span) * chord;
  const double sine = span / (2 * inlet_radius * reach);
  const Xy out = std::sqrt(1 - sine * sine) * turned_right(along);
  const Xy start_normal = out + sine * along;
  const Xy end_normal = out - sine * along;
  const bool is_behind_chord = dot(first.start.normal + first.end.normal, along) > angle_margin;
  if (!is_behind_chord || cross(start_normal, first.start.normal) < angle_margin ||
      cross(second.end.normal, end_normal) < angle_margin ||
      !is_strictly_inside(*second.start.vertex, inner)) {
    return false;
  }
  const double start_turn = first.turn + angle_between(first.start.normal, start_normal);
  const double end_turn = next_turn + angle_between(end_normal, second.end.normal);
  if (std::min(start_turn, end_turn) < angle_margin - pi) return false;

  first.kind = Edge::Kind::inlet;
  first.span = span;
  first.turn = start_turn;
  first.start.normal = start_normal;
  first.end.vertex = second.end.vertex;
  first.end.normal = end_normal;
  next_turn = end_turn;
  return true;
}

}  // namespace

void close_inlets(std::vector<Edge>& ring, double reach, const Box& inner) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    if (kept != i) ring[kept] = std::move(ring[i]);
    ++kept;
    const std::size_t rest = ring.size() - i - 1;
    double& next_turn = ring[rest != 0 ? i + 1 : 0].turn;
    while (kept >= 2 && kept + rest > 3 &&
           merge_into_inlet(ring[kept - 2], ring[kept - 1], next_turn, reach, inner)) {
      --kept;
    }
  }
  ring.resize(kept);
}

}  // namespace oscula::detail::offsetting
