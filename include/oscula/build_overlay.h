#pragma once

#include <type_traits>
#include <variant>
#include <vector>

#include <oscula/build.h>
#include <oscula/detail/cgal/build_anew.h>
#include <oscula/detail/overlay/Indexed_dcel.h>

namespace oscula {
namespace detail {

/// 0 for a vertex handle, 1 for a half-edge handle and 2 for a face handle.
template <class Arrangement, class Handle>
constexpr int dimension = std::is_same_v<Handle, typename Arrangement::Halfedge_const_handle> +
                          2 * std::is_same_v<Handle, typename Arrangement::Face_const_handle>;

/// One of two arrangements that are overlaid, and where each cell of the result lies in it.
template <class Arrangement>
class Overlay_operand {
  using Vertex = typename Arrangement::Vertex_const_handle;
  using Halfedge = typename Arrangement::Halfedge_const_handle;
  using Face = typename Arrangement::Face_const_handle;

 public:
  /// Appends the arrangement's edges and isolated vertices to `curves`.
  Overlay_operand(const Arrangement& arrangement, std::vector<Curve>& curves)
      : first_curve_(curves.size()) {
    for (auto e = arrangement.edges_begin(); e != arrangement.edges_end(); ++e) {
      edges_.push_back(e->direction() == CGAL::ARR_RIGHT_TO_LEFT ? Halfedge(e) : e->twin());
      curves.push_back(e->curve().curve());
    }
    for (auto v = arrangement.vertices_begin(); v != arrangement.vertices_end(); ++v) {
      if (!v->is_isolated()) continue;
      isolated_.push_back(v);
      curves.push_back(Curve::point(v->point()));
    }
    using Indexed = Indexed_dcel<Arrangement>;
    const auto* corner = Indexed::face_at(arrangement, Indexed::Corner::bottom_left);
    corner_face_ = Face(corner);
  }

  void match(const Subdivision& s, const Index_lists& pieces_on) {
    vertex_at_.resize(s.vertices.size());
    edge_along_.resize(s.edges.size());
    for (const auto& [curve, vertex] : s.marks) {
      const std::size_t i = curve - first_curve_ - edges_.size();
      if (curve >= first_curve_ && i < isolated_.size()) vertex_at_[vertex] = isolated_[i];
    }
    for (Index edge = 0; edge < s.edges.size(); ++edge) {
      for (const Index k : pieces_on[edge]) {
        const Piece& piece = s.pieces[k];
        if (piece.curve < first_curve_ || piece.curve - first_curve_ >= edges_.size()) continue;
        const Halfedge own = edge_along_[edge] = edges_[piece.curve - first_curve_];
        if (s.vertex_of_site[piece.left_site] == s.edges[edge].left)
          vertex_at_[s.edges[edge].left] = own->target();
        if (s.vertex_of_site[piece.right_site] == s.edges[edge].right)
          vertex_at_[s.edges[edge].right] = own->source();
      }
    }
    face_around_.assign(s.faces.size(), corner_face_);
    for (Index face = 2; face < s.faces.size(); ++face) {
      const Index h = s.entrance(face);
      const Halfedge own = edge_along_[edge_of(h)];
      face_around_[face] = own == Halfedge() ? face_around_[s.face_of(twin(h))]
                                             : (is_rightward(h) ? own->twin() : own)->face();
    }
  }

  Face holder_of_face(Index face) const { return face_around_[face]; }

  std::variant<Halfedge, Face> holder_of_edge(const Subdivision& s, Index edge) const {
    if (edge_along_[edge] != Halfedge()) return edge_along_[edge];
    return face_around_[s.face_of(leftward(edge))];
  }

  std::variant<Vertex, Halfedge, Face> holder_of_vertex(const Subdivision& s, Index vertex) const {
    if (vertex_at_[vertex] != Vertex()) return vertex_at_[vertex];
    if (s.vertices[vertex].degree == 0) return face_around_[s.face_around(vertex)];
    std::variant<Vertex, Halfedge, Face> holder =
        face_around_[s.face_of(s.vertices[vertex].halfedge)];
    s.for_each_arriving(vertex, [&](Index h) {
      if (edge_along_[edge_of(h)] != Halfedge()) holder = edge_along_[edge_of(h)];
    });
    return holder;
  }

 private:
  std::size_t first_curve_;
  std::vector<Halfedge> edges_;  ///< The half-edges that point left.
  std::vector<Vertex> isolated_;
  Face corner_face_;
  // By cell of the result; the default handle where there is none.
  std::vector<Vertex> vertex_at_;
  std::vector<Halfedge> edge_along_;
  std::vector<Face> face_around_;
};

}  // namespace detail

/// `CGAL::overlay` through Oscula's builder: replaces `result` by the overlay of `red` and `blue`,
/// and calls the `OverlayTraits` object for each of its vertices, edges and faces.
///
/// The calls come on this thread once the result is complete. Half-edges point from right to left,
/// as in CGAL. The three arrangements may have different DCELs. After any exception, one from
/// `traits` included, `result` is as it was, with its handles and data.
/// \throws Error if `result` is one of the others.
template <class Red, class Blue, class Result, class Overlay_traits>
void build_overlay(const Red& red, const Blue& blue, Result& result, Overlay_traits&& traits,
                   const Build_options& options = {}) {
  const void* target = &result;
  if (target == &red || target == &blue)
    throw Error("an overlay cannot replace one of its operands");
  std::vector<Curve> curves;
  detail::Overlay_operand<Red> reds(red, curves);
  detail::Overlay_operand<Blue> blues(blue, curves);

  const auto report = [&](const detail::Subdivision& s, const auto& records,
                          std::size_t /*given*/) {
    const detail::Index_lists pieces_on = detail::pieces_by_edge(s);
    reds.match(s, pieces_on);
    blues.match(s, pieces_on);
    // The traits have no call for a pair of cells that could not have made the result's cell.
    for (detail::Index v = 0; v < s.vertices.size(); ++v) {
      if (s.vertices[v].border_x != 0 || s.vertices[v].border_y != 0) continue;
      const auto create = [&](auto r, auto b) {
        constexpr int in_red = detail::dimension<Red, decltype(r)>;
        constexpr int in_blue = detail::dimension<Blue, decltype(b)>;
        if constexpr (in_red + in_blue <= 2) {
          traits.create_vertex(r, b, typename Result::Vertex_handle(records.vertices[v]));
        }
      };
      std::visit(create, reds.holder_of_vertex(s, v), blues.holder_of_vertex(s, v));
    }
    for (detail::Index e = 0; e < s.edges.size(); ++e) {
      if (s.edges[e].is_frame()) continue;
      const auto create = [&](auto r, auto b) {
        constexpr int in_red = detail::dimension<Red, decltype(r)>;
        constexpr int in_blue = detail::dimension<Blue, decltype(b)>;
        if constexpr (in_red + in_blue <= 3) {
          traits.create_edge(
              r, b, typename Result::Halfedge_handle(records.halfedges[detail::leftward(e)]));
        }
      };
      std::visit(create, reds.holder_of_edge(s, e), blues.holder_of_edge(s, e));
    }
    for (detail::Index f = 1; f < s.faces.size(); ++f) {
      traits.create_face(reds.holder_of_face(f), blues.holder_of_face(f),
                         typename Result::Face_handle(records.faces[f]));
    }
  };
  detail::build_anew(result, curves, options, report);
}

}  // namespace oscula
