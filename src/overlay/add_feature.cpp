// A feature is added by subdividing it together with the few edges near it. That small subdivision
// says where old edges are split, which edges are new, and how they lie around each vertex: any old
// edge at a vertex that the feature reaches is among those near it.
#include <CGAL/Arr_accessor.h>

#include <oscula/detail/cgal/Dcel_filler.h>

#include "geometry/monotone.h"
#include "overlay/Face_repair.h"
#include "overlay/Labelled_subdivision.h"
#include "support/progress.h"
#include "topology/limits.h"

namespace oscula::detail {
namespace {

using Item = Span_index::Item;
using X_monotone_curve = Traits::X_monotone_curve_2;

bool is_unbounded(const Shape& shape) {
  return std::any_of(shape.curves().begin(), shape.curves().end(),
                     [](const Curve& c) { return c.is_unbounded(); });
}

/// The half-edge outside the frame that leaves its bottom left corner.
Dcel_halfedge* outside_of_frame(Overlay_state& state) {
  Dcel_halfedge* h = state.arrangement.topology_traits()->bottom_left_vertex()->halfedge();
  return h->is_on_inner_ccb() ? h->next() : h->opposite();
}

/// An unbounded feature must also find its place among all the ends on the frame.
std::vector<Item> items_to_subdivide(Overlay_state& state, const Shape& shape) {
  std::vector<Item> items = items_near(state, shape);
  if (!is_unbounded(shape)) return items;
  std::unordered_set<Item> taken(items.begin(), items.end());
  around_cycle(outside_of_frame(state), [&](Dcel_halfedge* h) {
    const Dcel_halfedge* inward = h->opposite()->next();
    if (!inward->has_null_curve() && taken.insert(Indexed::item(inward)).second)
      items.push_back(Indexed::item(inward));
  });
  return items;
}

Shape shape_of(const std::vector<Item>& items) {
  std::vector<Curve> curves;
  curves.reserve(items.size());
  for (const Item item : items) {
    const Span span = Indexed::span(item);
    curves.push_back(Indexed::is_vertex(item) ? Curve::point(Indexed::vertex(item)->point())
                                              : curve_between(span.branch, span.left, span.right));
  }
  return Shape::path(std::move(curves));
}

class Feature_adder {
 public:
  Feature_adder(Overlay_state& state, Index feature)
      : state_(state),
        feature_(feature),
        old_(items_to_subdivide(state, state.shapes[feature])),
        old_shape_(shape_of(old_)),
        local_({&old_shape_, &state.shapes[feature]}),
        s_(local_.s),
        accessor_(state.arrangement),
        repair_(state),
        vertices_(s_.vertices.size(), nullptr),
        halfedges_(2 * s_.edges.size(), nullptr),
        gains_edges_(s_.vertices.size(), false) {}

  void run() {
    if (state_.arrangement.number_of_edges() + gained_edges() > max_edges())
      throw Too_many_edges(max_edges());
    state_.is_torn = true;
    match_and_split_old_edges();
    if (is_unbounded(state_.shapes[feature_])) match_and_split_frame();
    make_vertices();
    make_edges();
    link_new_edges();
    state_.index.insert(new_items_);
    repair_.run();
    label_edges_and_vertices();
    label_faces();
  }

 private:
  static constexpr Index added = 1;  // The feature's number in `local_`.

  std::size_t gained_edges() const {
    const auto is_frame = std::mem_fn(&Subdivision::Edge::is_frame);
    return std::count_if(s_.edges.begin(), s_.edges.end(), std::not_fn(is_frame)) -
           std::count_if(old_.begin(), old_.end(), std::not_fn(Indexed::is_vertex));
  }

  void match(Index halfedge, Dcel_halfedge* record) {
    halfedges_[halfedge] = record;
    halfedges_[twin(halfedge)] = record->opposite();
    vertices_[s_.source(halfedge)] = record->opposite()->vertex();
    vertices_[s_.target(halfedge)] = record->vertex();
  }

  static Dcel_halfedge* record_of(Overlay_arrangement::Halfedge_handle handle) {
    return &*handle.current_iterator();
  }

  void match_and_split_old_edges() {
    for (const auto& [curve, vertex] : s_.marks) {
      if (curve < old_.size()) vertices_[vertex] = Indexed::vertex(old_[curve]);
    }
    for (Index piece = 0; piece < s_.pieces.size(); ++piece) {
      if (s_.pieces[piece].curve >= old_.size()) continue;
      Dcel_halfedge* rest = Indexed::halfedge(old_[s_.pieces[piece].curve]);
      const Index end = s_.vertex_of_site[s_.pieces[piece].right_site];
      Index edge = s_.first_edge[piece];
      for (; s_.edges[edge].right != end && s_.edges[edge].continuation != none;
           edge = s_.edges[edge].continuation) {
        const Traits::Point_2 point = Access::point(s_.points[s_.edges[edge].right]);
        X_monotone_curve left;
        X_monotone_curve right;
        Traits::Split_2()(rest->curve(), point, left, right);
        Dcel_halfedge* part = record_of(accessor_.split_edge_ex(
            Overlay_arrangement::Halfedge_handle(rest), point, left, right));
        match(rightward(edge), part);
        rest = part->next();
        set_labels(rest, part->data());
        new_items_.push_back(Indexed::item(rest));
      }
      match(rightward(edge), rest);
    }
  }

  /// Goes around both frames together. The new ends are the vertices on ours that have no record
  /// yet, other than the four corners.
  void match_and_split_frame() {
    Dcel_halfedge* inside = outside_of_frame(state_)->opposite();
    const Index first = s_.next(leftward(0));  // Up the left side.
    Index outside = first;
    do {
      const Index vertex = s_.target(outside);
      Dcel_halfedge* next_inside = inside->opposite()->next()->opposite();
      if (vertices_[vertex] == nullptr && s_.vertices[vertex].degree != 2) {
        Dcel_vertex* end = state_.dcel().new_vertex();
        set_frame_sides(*end, s_.vertices[vertex]);
        next_inside = state_.arrangement.topology_traits()->split_fictitious_edge(inside, end);
        inside = next_inside->next();
      }
      match(twin(outside), inside);
      inside = next_inside;
    } while ((outside = s_.next(outside)) != first);
  }

  void make_vertices() {
    std::vector<Item> joined;
    for (Index v = 0; v < s_.vertices.size(); ++v) {
      if (s_.points[v].get() == nullptr) continue;
      const bool is_isolated = s_.vertices[v].degree == 0;
      if (vertices_[v] == nullptr) {
        const Traits::Point_2 point = Access::point(s_.points[v]);
        vertices_[v] = accessor_.new_vertex(&point, CGAL::ARR_INTERIOR, CGAL::ARR_INTERIOR);
        if (is_isolated) {
          repair_.note_isolated(vertices_[v], nullptr);
          new_items_.push_back(Indexed::item(vertices_[v]));
        }
      } else if (vertices_[v]->is_isolated() && !is_isolated) {
        joined.push_back(Indexed::item(vertices_[v]));
        repair_.note_no_longer_isolated(vertices_[v]);
      }
    }
    state_.index.erase(joined);
  }

  void make_edges() {
    for (Index e = 0; e < s_.edges.size(); ++e) {
      const Subdivision::Edge& edge = s_.edges[e];
      if (edge.is_frame() || halfedges_[rightward(e)] != nullptr) continue;
      const X_monotone_curve curve(s_.span(e), s_.pieces[edge.piece].heading);
      Dcel_halfedge* h = accessor_.new_edge(&curve);
      h->set_vertex(vertices_[edge.right]);
      h->opposite()->set_vertex(vertices_[edge.left]);
      h->set_direction(CGAL::ARR_LEFT_TO_RIGHT);
      match(rightward(e), h);
      gains_edges_[edge.left] = gains_edges_[edge.right] = true;
      new_items_.push_back(Indexed::item(h));
    }
  }

  void link_new_edges() {
    for (Index v = 0; v < s_.vertices.size(); ++v) {
      if (!gains_edges_[v]) continue;
      s_.for_each_arriving(v, [&](Index h) {
        if (s_.face_of(h) == 0) return;
        halfedges_[h]->set_next(halfedges_[s_.next(h)]);
        vertices_[v]->set_halfedge(halfedges_[h]);
        repair_.note_changed(halfedges_[h]);
      });
      if (vertices_[v]->has_null_point()) put_curve_last(vertices_[v]);
    }
  }

  /// Adds the feature to `set` if it is in the local set.
  Index carried_over(Index set, Index local) {
    return local_.sets.contains(local, added) ? state_.sets.with(set, feature_) : set;
  }

  void label_edges_and_vertices() {
    const std::vector<Index> edge_owners = local_.edge_owners();
    for (Index e = 0; e < s_.edges.size(); ++e) {
      if (s_.edges[e].is_frame()) continue;
      const Cell_labels old = halfedges_[rightward(e)]->data();
      set_labels(halfedges_[rightward(e)], {carried_over(old.cover, local_.edge_strokes(e)),
                                            carried_over(old.owners, edge_owners[e])});
    }
    const std::vector<Index> points = local_.vertex_points();
    const std::vector<Index> owners = local_.vertex_owners();
    for (Index v = 0; v < s_.vertices.size(); ++v) {
      if (s_.points[v].get() == nullptr) continue;
      Cell_labels& labels = vertices_[v]->data();
      labels = {carried_over(labels.cover, points[v]), carried_over(labels.owners, owners[v])};
    }
  }

  void label_faces() {
    const auto is_covered = [this](Index face) {
      return local_.face_cover[face] != Index_sets::empty;
    };
    std::vector<Dcel_face*> seeds;
    if (is_covered(1)) seeds.push_back(state_.corner_face());
    for (Index h = 0; h < halfedges_.size(); ++h) {
      if (!s_.edges[edge_of(h)].is_frame() && is_covered(s_.face_of(h)))
        seeds.push_back(face_of(halfedges_[h]));
    }
    Index_sets& sets = state_.sets;
    flood(
        std::move(seeds),
        [&](Dcel_face* face) {
          const Index before = face->data().cover;
          face->data().cover = sets.with(before, feature_);
          return face->data().cover != before;
        },
        [&](const Dcel_halfedge* h) { return !sets.contains(h->data().owners, feature_); });
  }

  Overlay_state& state_;
  Index feature_;
  std::vector<Item> old_;  ///< In the order of the curves of `old_shape_`.
  Shape old_shape_;
  Labelled_subdivision local_;
  const Subdivision& s_;
  CGAL::Arr_accessor<Overlay_arrangement> accessor_;
  Face_repair repair_;
  // The records of the local subdivision's cells.
  std::vector<Dcel_vertex*> vertices_;
  std::vector<Dcel_halfedge*> halfedges_;
  std::vector<bool> gains_edges_;
  std::vector<Item> new_items_;
};

}  // namespace

void add_feature(Overlay_state& state, Index feature) { Feature_adder(state, feature).run(); }

}  // namespace oscula::detail
