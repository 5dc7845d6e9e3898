#pragma once

#include <variant>
#include <vector>

#include <CGAL/Arr_enums.h>

#include <oscula/detail/cgal/frame.h>
#include <oscula/detail/geometry/Access.h>
#include <oscula/detail/overlay/Span_index.h>
#include <oscula/detail/support/parallel.h>

namespace oscula::detail {

/// How the records of an arrangement stand in a Span_index. An item is the address of a rightward
/// half-edge, or that of an isolated vertex plus one.
template <class Arrangement>
struct Indexed_dcel {
  using Dcel = typename Arrangement::Topology_traits::Dcel;
  using Vertex = typename Dcel::Vertex;
  using Halfedge = typename Dcel::Halfedge;
  using Face = typename Dcel::Face;
  using Item = Span_index::Item;
  using Location = std::variant<typename Arrangement::Vertex_const_handle,
                                typename Arrangement::Halfedge_const_handle,
                                typename Arrangement::Face_const_handle>;

  static Item item(const Vertex* v) { return reinterpret_cast<Item>(v) + 1; }
  static Item rightward_item(const Halfedge* h) { return reinterpret_cast<Item>(h); }
  static Item item(const Halfedge* h) {
    return rightward_item(h->direction() == CGAL::ARR_LEFT_TO_RIGHT ? h : h->opposite());
  }
  static bool is_vertex(Item item) { return item % 2 != 0; }
  // NOLINTBEGIN(performance-no-int-to-ptr)
  static Vertex* vertex(Item item) { return reinterpret_cast<Vertex*>(item - 1); }
  static Halfedge* halfedge(Item item) { return reinterpret_cast<Halfedge*>(item); }
  // NOLINTEND(performance-no-int-to-ptr)

  static Span span(Item item) {
    if (!is_vertex(item)) return halfedge(item)->curve().span();
    const Point_record* point = &Access::record(vertex(item)->point());
    return {{nullptr, 1}, point, point};
  }

  static Face* face_of(const Halfedge* h) {
    return const_cast<Face*>(h->is_on_inner_ccb() ? h->inner_ccb()->face()
                                                  : h->outer_ccb()->face());
  }

  enum class Corner { bottom_left, top_left };
  static Face* face_at(const Arrangement& arrangement, [[maybe_unused]] Corner corner) {
    const auto& topology = *arrangement.topology_traits();
    if constexpr (has_frame<Arrangement>) {
      const Halfedge* h =
          (corner == Corner::top_left ? topology.top_left_vertex() : topology.bottom_left_vertex())
              ->halfedge();
      return face_of(h->is_on_inner_ccb() ? h->opposite() : h);
    } else {
      return const_cast<Face*>(topology.unbounded_face());
    }
  }

  static Span_index index(const Arrangement& arrangement) {
    const Dcel& dcel = arrangement.topology_traits()->dcel();
    std::vector<Item> items;
    items.reserve(dcel.size_of_halfedges() / 2 + dcel.size_of_isolated_vertices());
    for (auto e = dcel.edges_begin(); e != dcel.edges_end(); ++e) {
      if (!e->has_null_curve()) items.push_back(item(&*e));
    }
    for (auto v = dcel.vertices_begin(); v != dcel.vertices_end(); ++v) {
      if (v->is_isolated()) items.push_back(item(&*v));
    }
    return {span, items};
  }

  /// \pre The hit is in a face.
  static Face* face(const Arrangement& arrangement, Span_index::Hit hit) {
    if (hit.item == 0) return face_at(arrangement, Corner::top_left);
    const Halfedge* h = halfedge(hit.item);
    return face_of(hit.place == Span_index::Hit::Place::above ? h : h->opposite());
  }

  static Location location(const Arrangement& arrangement, Span_index::Hit hit) {
    using Place = Span_index::Hit::Place;
    const auto at = [](const Vertex* v) { return typename Arrangement::Vertex_const_handle(v); };
    if (is_vertex(hit.item)) return at(vertex(hit.item));
    const Halfedge* h = halfedge(hit.item);
    if (hit.place == Place::left_end) return at(h->opposite()->vertex());
    if (hit.place == Place::right_end) return at(h->vertex());
    if (hit.place == Place::inside) return typename Arrangement::Halfedge_const_handle(h);
    return
        typename Arrangement::Face_const_handle(static_cast<const Face*>(face(arrangement, hit)));
  }

  static std::vector<Location> locations(const Arrangement& arrangement, const Span_index& index,
                                         const std::vector<Point>& points,
                                         const Build_options& options) {
    std::vector<Location> result(points.size());
    with_options(options, [&] {
      index.locate_all(points, [&](std::size_t i, Span_index::Hit hit) {
        result[i] = location(arrangement, hit);
      });
    });
    return result;
  }
};

}  // namespace oscula::detail
