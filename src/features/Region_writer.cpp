#include "features/Region_writer.h"

#include <climits>
#include <numeric>
#include <tuple>

#include "support/progress.h"
#include "topology/turn_order.h"

namespace oscula::detail {
namespace {

constexpr Index untraced = none - 1;

}  // namespace

Region_writer::Region_writer(Feature_subdivision& overlay, std::vector<bool> pinned)
    : overlay_(overlay),
      s_(overlay.s),
      pinned_(std::move(pinned)),
      ring_of_(2 * s_.edges.size(), none),
      place_in_walk_(s_.vertices.size(), none),
      passes_(s_.vertices.size(), 0) {}

void Region_writer::write(const std::vector<Index>& boundary, Owners owners,
                          Geometry_builder& out) {
  steps_.clear();
  rings_.clear();
  for (const Index halfedge : boundary) {
    ring_of_[halfedge] = untraced;
    ++passes_[s_.target(halfedge)];
  }
  for (const Index halfedge : boundary) {
    if (ring_of_[halfedge] == untraced) trace(halfedge);
  }

  order_.resize(rings_.size());
  std::iota(order_.begin(), order_.end(), 0);
  std::sort(order_.begin(), order_.end(),
            [this](Index a, Index b) { return rings_[a].lowest < rings_[b].lowest; });
  for (const Index ring : order_) {
    if (!is_rightward(rings_[ring].lowest)) rings_[ring].outer = outer_ring_around(ring);
  }
  if (rings_.size() > 1) {
    std::stable_sort(order_.begin(), order_.end(), [this](Index a, Index b) {
      return rings_[rings_[a].outer].lowest < rings_[rings_[b].outer].lowest;
    });
  }
  for (const Index ring : order_) write_ring(rings_[ring], owners, out);

  for (const Index halfedge : boundary) {
    ring_of_[halfedge] = none;
    passes_[s_.target(halfedge)] = 0;
  }
  for (const Index face : known_faces_) ring_of_face_[face] = none;
  known_faces_.clear();
}

/// Follows the boundary, and closes a ring each time that it comes back to a vertex.
void Region_writer::trace(Index start) {
  Index halfedge = start;
  do {
    place_in_walk_[s_.source(halfedge)] = static_cast<Index>(walk_.size());
    walk_.push_back(halfedge);
    if (const Index place = place_in_walk_[s_.target(halfedge)]; place != none) close_ring(place);
    halfedge = s_.next(halfedge);
    while (ring_of_[halfedge] == none) halfedge = s_.next(twin(halfedge));
  } while (halfedge != start);
}

void Region_writer::close_ring(Index from) {
  const auto ring = static_cast<Index>(rings_.size());
  const auto lowest = std::min_element(walk_.begin() + from, walk_.end());
  const auto first = static_cast<Index>(steps_.size());
  rings_.push_back({{first, static_cast<Index>(first + walk_.size() - from)}, *lowest, ring});
  // Each ring starts at its leftmost vertex.
  std::rotate(walk_.begin() + from, is_rightward(*lowest) ? lowest : lowest + 1, walk_.end());
  for (std::size_t i = from; i < walk_.size(); ++i) {
    place_in_walk_[s_.source(walk_[i])] = none;
    ring_of_[walk_[i]] = ring;
    steps_.push_back(walk_[i]);
  }
  walk_.resize(from);
}

/// Goes from face to face within the polygon, each time over the lowest half-edge of the face's
/// outer cycle. Those fall, so the way ends at a ring that is lower than the hole, and placed
/// already.
Index Region_writer::outer_ring_around(Index hole) {
  ring_of_face_.resize(s_.faces.size(), none);
  const std::size_t first_known = known_faces_.size();
  Index ring = none;
  for (Index face = s_.face_of(rings_[hole].lowest); ring == none;) {
    if (ring = ring_of_face_[face]; ring != none) break;
    known_faces_.push_back(face);
    const Index lowest = s_.cycles[s_.faces[face].outer_cycle].first;
    ring = ring_of_[lowest];
    face = s_.face_of(twin(lowest));
  }
  for (std::size_t i = first_known; i < known_faces_.size(); ++i)
    ring_of_face_[known_faces_[i]] = ring;
  return rings_[ring].outer;
}

bool Region_writer::is_corner(Index before, Index after, Index shape) const {
  const Index vertex = s_.target(before);
  if (pinned_[vertex] || passes_[vertex] > 1) return true;
  bool is_own = false;
  overlay_.for_each_curve_on(edge_of(after), [&](Index curve) {
    is_own = is_own ||
             (overlay_.labels.shape_of(curve) == shape && overlay_.has_corner_at(curve, vertex));
  });
  return is_own || !coincide(overlay_.branch(before), overlay_.branch(after));
}

/// A corner's own value comes before one that is interpolated, and an owner's before another's.
Ordinates Region_writer::ordinates_between(Index before, Index after, Owners owners) {
  const Index vertex = s_.target(before);
  Ordinates best;
  std::array<int, 2> best_rank{INT_MAX, INT_MAX};
  for (const Index halfedge : {after, before}) {
    overlay_.for_each_curve_on(edge_of(halfedge), [&](Index curve) {
      const Index shape = overlay_.labels.shape_of(curve);
      const int rank = (shape == owners.first    ? 0
                        : shape == owners.second ? 1
                                                 : 4) +
                       (overlay_.has_corner_at(curve, vertex) ? 0 : 2);
      const Ordinates own = overlay_.ordinates_at(curve, vertex);
      if (rank < best_rank[0] && !std::isnan(own.z))
        std::tie(best.z, best_rank[0]) = std::pair(own.z, rank);
      if (rank < best_rank[1] && !std::isnan(own.m))
        std::tie(best.m, best_rank[1]) = std::pair(own.m, rank);
    });
  }
  return best;
}

/// Fills the gaps of a ring by the length along it, or with an owner's mean if it has no value.
void Region_writer::interpolate(double Ordinates::*ordinate, Owners owners) {
  const std::size_t count = stops_.size();
  const auto value = [&](std::size_t i) -> double& {
    return stops_[i % count].ordinates.*ordinate;
  };
  const auto chord = [&](std::size_t i) {
    const Point_record& p = *s_.points[s_.source(stops_[i % count].step)].get();
    const Point_record& q = *s_.points[s_.source(stops_[(i + 1) % count].step)].get();
    return std::hypot(q.x.mid - p.x.mid, q.y.mid - p.y.mid);
  };
  std::size_t first = 0;
  while (first < count && std::isnan(value(first))) ++first;
  if (first == count) {
    const double mean = mean_of(ordinate, owners.first);
    for (std::size_t i = 0; i < count; ++i)
      value(i) = std::isnan(mean) ? mean_of(ordinate, owners.second) : mean;
    return;
  }
  for (std::size_t from = first, to = first; from < first + count; from = to) {
    double whole = chord(from);
    for (to = from + 1; std::isnan(value(to)); ++to) whole += chord(to);
    double part = 0;
    for (std::size_t i = from + 1; i < to; ++i) {
      part += chord(i - 1);
      value(i) = value(from) + (whole > 0 ? (value(to) - value(from)) * part / whole : 0);
    }
  }
}

double Region_writer::mean_of(double Ordinates::*ordinate, Index shape) {
  if (shape == none) return Ordinates().*ordinate;
  if (means_.empty()) {
    const std::size_t shapes = overlay_.input.feature_of_shape.size();
    means_.resize(shapes);
    for (const auto each : {&Ordinates::z, &Ordinates::m}) {
      std::vector<double> counts(shapes, 0);
      for (Index curve = 0; curve < overlay_.input.origins.size(); ++curve) {
        const double value = overlay_.ordinates_at_end(curve).*each;
        if (std::isnan(value)) continue;
        double& mean = means_[overlay_.labels.shape_of(curve)].*each;
        const double count = ++counts[overlay_.labels.shape_of(curve)];
        mean = count == 1 ? value : mean + (value - mean) / count;
      }
    }
  }
  return means_[shape].*ordinate;
}

void Region_writer::write_ring(const Ring& ring, Owners owners, Geometry_builder& out) {
  stops_.clear();
  Index before = steps_[ring.steps.last - 1];
  const auto stop_at = [&](Index step) {
    stops_.push_back(
        {step, overlay_.has_ordinates() ? ordinates_between(before, step, owners) : Ordinates()});
  };
  for (const Index i : ring.steps) {
    if (is_corner(before, steps_[i], owners.first)) stop_at(steps_[i]);
    before = steps_[i];
  }
  const bool is_circle = stops_.empty();
  if (is_circle) stop_at(steps_[ring.steps.first]);
  if (overlay_.has_ordinates()) {
    for (const auto ordinate : {&Ordinates::z, &Ordinates::m}) interpolate(ordinate, owners);
  }
  for (std::size_t i = 0; i < stops_.size(); ++i) {
    const auto& [step, ordinates] = stops_[i];
    if (is_circle) {
      overlay_.add_circle(out, s_.source(step), overlay_.branch(step), ordinates);
    } else {
      const Index next = stops_[i + 1 < stops_.size() ? i + 1 : 0].step;
      overlay_.add_edge(out, s_.source(step), s_.source(next), overlay_.branch(step), ordinates);
    }
  }
  out.end_chain(is_rightward(ring.lowest) ? Chain_entry::Kind::outer_ring
                                          : Chain_entry::Kind::hole);
}

Geometry_data write_face_groups(Feature_subdivision& overlay, const std::vector<Index>& groups,
                                std::size_t count, bool are_shapes) {
  const Subdivision& s = overlay.s;
  std::vector<std::vector<Index>> boundaries(count);
  std::vector<Index> degrees(s.vertices.size(), 0);
  std::vector<bool> pinned = overlay.corners_of({0, none});
  for (Index h = 0; h < 2 * s.edges.size(); ++h) {
    const Index group = groups[s.face_of(h)];
    if (group == groups[s.face_of(twin(h))]) continue;
    if (group != none) boundaries[group].push_back(h);
    if (++degrees[s.target(h)] > 2) pinned[s.target(h)] = true;
  }
  Region_writer regions(overlay, std::move(pinned));
  Geometry_builder out;
  Phase phase("outlining", count);
  for (Index group = 0; group < count; ++group) {
    regions.write(boundaries[group], {are_shapes ? group : none}, out);
    out.end_feature();
    phase.advance();
  }
  Geometry_data result = out.take();
  result.is_valid = true;
  return result;
}

}  // namespace oscula::detail
