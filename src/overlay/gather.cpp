// Reading an overlay: the covers of its cells, and the shapes that cells make up.
#include <algorithm>
#include <map>
#include <optional>

#include <oscula/booleans.h>

#include "geometry/monotone.h"
#include "overlay/Overlay_state.h"

namespace oscula::detail {
namespace {

using Features = Overlay_core::Features;

/// Unites sets without storing the result, as threads may share the store.
Features members_of_all(const Index_sets& sets, std::vector<Index> names) {
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  Features all;
  for (const Index name : names) {
    const Features more = sets.members(name);
    all.insert(all.end(), more.begin(), more.end());
  }
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

class Gatherer {
 public:
  Gatherer(const Overlay_state& state, const Overlay_core::Grouping& group_of)
      : state_(state), group_of_(group_of), by_set_(state.sets.size()) {}

  std::vector<Gathered> run() {
    const auto& dcel = state_.dcel();
    for (auto face = dcel.faces_begin(); face != dcel.faces_end(); ++face) {
      if (face->is_fictitious() || group(&*face) == none) continue;
      Gathered& own = groups_[group(&*face)];
      own.set.region.is_unbounded = own.set.region.is_unbounded || face->is_unbounded();
      own.covers_corner = own.covers_corner || &*face == state_.corner_face();
    }
    for (auto edge = dcel.edges_begin(); edge != dcel.edges_end(); ++edge) {
      if (!edge->has_null_curve()) gather_edge(&*edge);
    }
    for (auto vertex = dcel.vertices_begin(); vertex != dcel.vertices_end(); ++vertex) {
      if (vertex->data().cover != Index_sets::empty) gather_point(&*vertex);
    }
    return std::move(groups_);
  }

 private:
  Index group(const Features& features) {
    const auto [entry, is_new] = by_features_.try_emplace(features, none);
    if (is_new) entry->second = group_of_(features);
    if (entry->second != none && entry->second >= groups_.size()) groups_.resize(entry->second + 1);
    return entry->second;
  }

  Index group(const Dcel_face* face) {
    std::optional<Index>& known = by_set_[face->data().cover];
    if (!known) known = group(state_.sets.members(face->data().cover));
    return *known;
  }

  Index path_group(const Dcel_halfedge* edge) {
    return edge->data().cover != Index_sets::empty ? group(cover_of(state_, edge)) : none;
  }

  void gather_edge(const Dcel_halfedge* edge) {
    const Index left = group(face_of(edge));
    const Index right = group(face_of(edge->opposite()));
    if (left != right) {
      if (left != none) groups_[left].set.region.edges.push_back(directed_span_of(edge));
      if (right != none)
        groups_[right].set.region.edges.push_back(directed_span_of(edge->opposite()));
    }
    if (const Index own = path_group(edge); own != none && own != left && own != right) {
      groups_[own].set.paths.push_back({edge->curve().span(), edge->curve().is_directed_right()});
    }
  }

  void gather_point(const Dcel_vertex* vertex) {
    const Index own = group(cover_of(state_, vertex));
    bool is_held = own == none;
    if (vertex->is_isolated()) {
      is_held = is_held || group(vertex->isolated_vertex()->face()) == own;
    } else {
      around_vertex(vertex, [&](const Dcel_halfedge* h) {
        is_held = is_held || group(face_of(h)) == own || path_group(h) == own;
      });
    }
    if (!is_held) groups_[own].set.points.push_back(&Access::record(vertex->point()));
  }

  const Overlay_state& state_;
  const Overlay_core::Grouping& group_of_;
  std::vector<std::optional<Index>> by_set_;
  std::map<Features, Index> by_features_;
  std::vector<Gathered> groups_;
};

}  // namespace

Features cover_of(const Overlay_state& state, const Dcel_halfedge* edge) {
  return members_of_all(state.sets, {edge->data().cover, face_of(edge)->data().cover,
                                     face_of(edge->opposite())->data().cover});
}

Features cover_of(const Overlay_state& state, const Dcel_vertex* vertex) {
  std::vector<Index> names{vertex->data().cover};
  if (vertex->is_isolated()) {
    names.push_back(vertex->isolated_vertex()->face()->data().cover);
  } else {
    around_vertex(vertex, [&names](const Dcel_halfedge* h) {
      names.insert(names.end(), {h->data().cover, face_of(h)->data().cover});
    });
  }
  return members_of_all(state.sets, std::move(names));
}

std::vector<Gathered> gather(const Overlay_state& state, const Overlay_core::Grouping& group_of) {
  return Gatherer(state, group_of).run();
}

Regular_shape Gathered::to_shape() const {
  Shape_data data;
  const auto add = [&data](const std::vector<Directed_span>& edges) {
    for (const auto& [span, is_rightward] : edges) {
      data.curves.push_back(is_rightward
                                ? curve_between(span.branch, span.left, span.right)
                                : curve_between(span.branch.reversed(), span.right, span.left));
    }
  };
  add(set.region.edges);
  data.parts.push_back({data.curves.size(), Shape_part::Role::non_zero, covers_corner});
  add(set.paths);
  for (const Point_record* point : set.points) {
    data.curves.push_back(Curve::point(Access::point(Shared_point::share(point))));
  }
  data.parts.push_back({data.curves.size(), Shape_part::Role::stroke, false});
  return join(Shape_access::shape(std::move(data)));
}

}  // namespace oscula::detail
