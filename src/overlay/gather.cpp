// Reading an overlay: the covers of its cells, and the shapes that cells make up.
#include <algorithm>
#include <optional>

#include <oscula/booleans.h>

#include "geometry/monotone.h"
#include "overlay/Overlay_state.h"

namespace oscula::detail {
namespace {

using Features = Overlay_core::Features;

/// The sets whose union covers a cell.
std::vector<Index> cover_parts(const Dcel_halfedge* edge) {
  return {edge->data().cover, face_of(edge)->data().cover, face_of(edge->opposite())->data().cover};
}

std::vector<Index> cover_parts(const Dcel_vertex* vertex) {
  std::vector<Index> names{vertex->data().cover};
  if (vertex->is_isolated()) {
    names.push_back(vertex->isolated_vertex()->face()->data().cover);
  } else {
    around_vertex(vertex, [&names](const Dcel_halfedge* h) {
      names.insert(names.end(), {h->data().cover, face_of(h)->data().cover});
    });
  }
  return names;
}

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
      : state_(state), group_of_(group_of), sets_(state.sets) {}

  std::vector<Gathered> run() {
    const auto& dcel = state_.dcel();
    for (auto face = dcel.faces_begin(); face != dcel.faces_end(); ++face) {
      const Index position = face->is_fictitious() ? none : group(&*face);
      if (position == none) continue;
      Gathered& own = groups_[position];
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
  Index group_of_set(Index set) {
    by_set_.resize(sets_.size());
    if (!by_set_[set]) by_set_[set] = group_of_(sets_.members(set));
    const Index own = *by_set_[set];
    if (own != none && own >= groups_.size()) groups_.resize(own + 1);
    return own;
  }

  Index group(const Dcel_face* face) { return group_of_set(face->data().cover); }

  Index group(const std::vector<Index>& parts) {
    Index set = Index_sets::empty;
    for (const Index part : parts) set = sets_.unite(set, part);
    return group_of_set(set);
  }

  Index path_group(const Dcel_halfedge* edge) {
    return edge->data().cover != Index_sets::empty ? group(cover_parts(edge)) : none;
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
    const Index own = group(cover_parts(vertex));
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
  Index_sets sets_;  ///< A copy, to name the unions in.
  std::vector<std::optional<Index>> by_set_;
  std::vector<Gathered> groups_;
};

}  // namespace

Features cover_of(const Overlay_state& state, const Dcel_halfedge* edge) {
  return members_of_all(state.sets, cover_parts(edge));
}

Features cover_of(const Overlay_state& state, const Dcel_vertex* vertex) {
  return members_of_all(state.sets, cover_parts(vertex));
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
