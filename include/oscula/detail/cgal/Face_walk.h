#pragma once

#include <cmath>
#include <limits>
#include <map>
#include <optional>
#include <unordered_set>

#include <CGAL/Arr_enums.h>
#include <CGAL/Arr_point_location_result.h>

#include <oscula/detail/cgal/spans.h>
#include <oscula/detail/geometry/Access.h>

namespace oscula::detail {

/// Locates a point exactly, by walking from faces near it. It constructs nothing, so the start and
/// the query may both be irrational.
///
/// The walk first finds a face that meets the query's *meridian*: the line that parts the points
/// before the query in (x, y) order from those after it. The meridian passes through no other
/// vertex. The walk then follows it toward the query, and crosses one edge with each step.
template <class Arrangement>
class Face_walk {
  using Result = CGAL::Arr_point_location_result<Arrangement>;
  using Location = typename Result::Type;
  using Vertex = typename Arrangement::Vertex_const_handle;
  using Halfedge = typename Arrangement::Halfedge_const_handle;
  using Face = typename Arrangement::Face_const_handle;

 public:
  explicit Face_walk(const Point& query) : query_(Access::record(query)) {}

  /// Offers a face to start from. Those with few holes are the cheapest to try.
  void start_in(Face face) {
    offer(face, -1 / (1.0 + static_cast<double>(face->number_of_inner_ccbs())));
  }

  /// `from_above` says on which side of the query the start lies. It affects only speed.
  /// \pre There is a start.
  Location locate(bool from_above) {
    Face face = first_face_on_meridian();
    while (!hit_) {
      // The holes matter only if the outer boundary goes around the query.
      Face next = step_from(face, from_above);
      if (next == face) {
        for (auto hole = face->inner_ccbs_begin(); hole != face->inner_ccbs_end(); ++hole) {
          scan(*hole);
        }
        next = step_from(face, from_above);
      }
      if (hit_) break;
      if (next == face) return location_in(face);
      face = next;
      scan_outer_boundary(face);
    }
    return *hit_;
  }

 private:
  void offer(Face face, double rank) {
    if (offered_.insert(&*face).second) waiting_.emplace(rank, face);
  }

  /// Searches outward, nearest first. It must succeed at an unbounded face, if not before.
  Face first_face_on_meridian() {
    while (true) {
      const Face face = waiting_.extract(waiting_.begin()).mapped();
      scan_outer_boundary(face);
      if (hit_ || above_ || below_ || face->number_of_outer_ccbs() == 0) return face;
      const auto first = *face->outer_ccbs_begin();
      auto h = first;
      do {
        if (!h->is_fictitious()) offer(h->twin()->face(), rough_distance(h->target()));
      } while (++h != first);
    }
  }

  double rough_distance(Vertex v) const {
    constexpr double far = std::numeric_limits<double>::max();
    if (v->is_at_open_boundary()) return far;
    const Point_record& p = Access::record(v->point());
    return std::fmin(far, std::abs(p.x.mid - query_.x.mid) + std::abs(p.y.mid - query_.y.mid));
  }

  void scan_outer_boundary(Face face) {
    above_ = below_ = std::nullopt;
    if (face->number_of_outer_ccbs() != 0) scan(*face->outer_ccbs_begin());
  }

  /// Notes the cycle's nearest edges on the meridian, and any vertex or edge at the query.
  template <class Circulator>
  void scan(const Circulator& first) {
    Circulator h = first;
    int from = side_of(h->source());
    do {
      const int to = side_of(h->target());
      if (to == 0) hit_ = Result::make_result(Vertex(h->target()));
      if (from * to < 0) note(h);
      from = to;
    } while (++h != first);
  }

  /// The sign of v - query in (x, y) order.
  int side_of(Vertex v) const {
    if (!v->is_at_open_boundary()) return spans::compare_xy(Access::record(v->point()), query_);
    if (v->parameter_space_in_x() != CGAL::ARR_INTERIOR) {
      return v->parameter_space_in_x() == CGAL::ARR_LEFT_BOUNDARY ? -1 : 1;
    }
    auto h = v->incident_halfedges();
    while (h->is_fictitious()) ++h;
    const int by_x = -spans::compare_x_to_vertical(query_, *h->curve().span().branch.support);
    if (by_x != 0) return by_x;
    return v->parameter_space_in_y() == CGAL::ARR_TOP_BOUNDARY ? 1 : -1;
  }

  void note(Halfedge h) {
    if (h->is_fictitious()) {
      auto& nearest = h->direction() == CGAL::ARR_RIGHT_TO_LEFT ? above_ : below_;
      if (!nearest) nearest = h;
      return;
    }
    const int side = -spans::compare_y_at_x(query_, h->curve().span());
    if (side == 0) {
      hit_ = Result::make_result(h);
      return;
    }
    auto& nearest = side > 0 ? above_ : below_;
    if (!nearest || (*nearest)->is_fictitious() ||
        spans::compare_heights(h->curve().span(), (*nearest)->curve().span()) == -side) {
      nearest = h;
    }
  }

  /// The face on the query's side of the nearest edge that was noted.
  Face step_from(Face face, bool from_above) const {
    if (!above_ && !below_) return face;
    const bool is_above = from_above ? above_.has_value() : !below_;
    const Halfedge h = is_above ? *above_ : *below_;
    return (h->direction() == CGAL::ARR_RIGHT_TO_LEFT) == is_above ? h->face() : h->twin()->face();
  }

  Location location_in(Face face) const {
    for (auto v = face->isolated_vertices_begin(); v != face->isolated_vertices_end(); ++v) {
      const Vertex vertex = v;
      if (side_of(vertex) == 0) return Result::make_result(vertex);
    }
    return Result::make_result(face);
  }

  const Point_record& query_;
  std::multimap<double, Face> waiting_;
  std::unordered_set<const void*> offered_;
  std::optional<Halfedge> above_;
  std::optional<Halfedge> below_;
  std::optional<Location> hit_;
};

}  // namespace oscula::detail
