#pragma once

#include <cstddef>
#include <ostream>
#include <unordered_map>

#include <CGAL/Arr_enums.h>

#include <oscula/exact_text.h>

namespace oscula::detail {

/// Sets a stream to `exact_text` while it lives.
class Exact_scope {
 public:
  explicit Exact_scope(std::ostream& out) : out_(out), was_exact_(is_exact(out)) {
    exact_text(out);
  }
  Exact_scope(const Exact_scope&) = delete;
  Exact_scope& operator=(const Exact_scope&) = delete;
  ~Exact_scope() {
    if (!was_exact_) approximate_text(out_);
  }

 private:
  std::ostream& out_;
  bool was_exact_;
};

/// Hands an arrangement to an `ArrangementOutputFormatter`, in the layout of CGAL's files, while
/// the formatter's stream is exact.
template <class Arrangement, class Formatter>
class Stream_writer {
 public:
  Stream_writer(const Arrangement& arrangement, Formatter& formatter)
      : arrangement_(arrangement), to_(formatter), exact_(formatter.out()) {}

  void write_arrangement() {
    const auto& dcel = arrangement_.topology_traits()->dcel();
    to_.write_arrangement_begin();
    to_.write_size("number_of_vertices", dcel.size_of_vertices());
    to_.write_size("number_of_edges", dcel.size_of_halfedges() / 2);
    to_.write_size("number_of_faces", dcel.size_of_faces());
    to_.write_vertices_begin();
    for (auto v = dcel.vertices_begin(); v != dcel.vertices_end(); ++v) write_vertex(&*v);
    to_.write_vertices_end();
    to_.write_edges_begin();
    for (auto e = dcel.edges_begin(); e != dcel.edges_end(); ++e) write_edge(&*e);
    to_.write_edges_end();
    to_.write_faces_begin();
    for (auto f = dcel.faces_begin(); f != dcel.faces_end(); ++f) write_face(&*f);
    to_.write_faces_end();
    to_.write_arrangement_end();
  }

  /// \pre The arrangement is written.
  void write_history() {
    to_.write_curves_begin();
    to_.write_size("number_of_curves", arrangement_.number_of_curves());
    for (auto c = arrangement_.curves_begin(); c != arrangement_.curves_end(); ++c) {
      to_.write_curve_begin();
      to_.write_curve(*c);
      to_.write_induced_edges_begin();
      to_.write_size("induced_edges", arrangement_.number_of_induced_edges(c));
      for (auto e = arrangement_.induced_edges_begin(c); e != arrangement_.induced_edges_end(c);
           ++e) {
        to_.write_halfedge_index(halfedges_.at(&**e));
      }
      to_.write_induced_edges_end();
      to_.write_curve_end();
    }
    to_.write_curves_end();
  }

 private:
  using Dcel = typename Arrangement::Topology_traits::Dcel;
  using Vertex = typename Dcel::Vertex;
  using Halfedge = typename Dcel::Halfedge;

  /// Formatters have no call of their own for small codes.
  void write_code(int code) { to_.write_vertex_index(code); }

  void write_vertex(const Vertex* v) {
    vertices_.emplace(v, static_cast<int>(vertices_.size()));
    to_.write_vertex_begin();
    write_code(v->parameter_space_in_x());
    write_code(v->parameter_space_in_y());
    write_code(!v->has_null_point());
    if (!v->has_null_point()) {
      to_.write_point(v->point());
      to_.write_vertex_data(typename Arrangement::Vertex_const_handle(v));
    }
    to_.write_vertex_end();
  }

  void write_edge(const Halfedge* forward) {
    const auto both = {forward, forward->opposite()};
    for (const Halfedge* h : both) halfedges_.emplace(h, static_cast<int>(halfedges_.size()));
    to_.write_edge_begin();
    to_.write_vertex_index(vertices_.at(forward->opposite()->vertex()));
    to_.write_vertex_index(vertices_.at(forward->vertex()));
    write_code(forward->direction() == CGAL::ARR_RIGHT_TO_LEFT);
    write_code(!forward->has_null_curve());
    if (!forward->has_null_curve()) {
      to_.write_x_monotone_curve(forward->curve());
      for (const Halfedge* h : both) {
        to_.write_halfedge_data(typename Arrangement::Halfedge_const_handle(h));
      }
    }
    to_.write_edge_end();
  }

  void write_face(const typename Dcel::Face* f) {
    to_.write_face_begin();
    write_code(f->is_unbounded());
    write_code(!f->is_fictitious());
    to_.write_outer_ccbs_begin();
    to_.write_size("number_of_outer_ccbs", f->number_of_outer_ccbs());
    for (auto h = f->outer_ccbs_begin(); h != f->outer_ccbs_end(); ++h) {
      write_cycle("halfedges_on_outer_ccb", *h);
    }
    to_.write_outer_ccbs_end();
    to_.write_inner_ccbs_begin();
    to_.write_size("number_of_inner_ccbs", f->number_of_inner_ccbs());
    for (auto h = f->inner_ccbs_begin(); h != f->inner_ccbs_end(); ++h) {
      write_cycle("halfedges_on_inner_ccb", *h);
    }
    to_.write_inner_ccbs_end();
    to_.write_size("number_of_isolated_vertices", f->number_of_isolated_vertices());
    if (f->number_of_isolated_vertices() != 0) {
      to_.write_isolated_vertices_begin();
      for (auto v = f->isolated_vertices_begin(); v != f->isolated_vertices_end(); ++v) {
        to_.write_vertex_index(vertices_.at(&*v));
      }
      to_.write_isolated_vertices_end();
    }
    if (!f->is_fictitious()) to_.write_face_data(typename Arrangement::Face_const_handle(f));
    to_.write_face_end();
  }

  void write_cycle(const char* label, const Halfedge* first) {
    std::size_t length = 1;
    for (const Halfedge* h = first->next(); h != first; h = h->next()) ++length;
    to_.write_size(label, length);
    to_.write_ccb_halfedges_begin();
    for (const Halfedge* h = first; length-- > 0; h = h->next()) {
      to_.write_halfedge_index(halfedges_.at(h));
    }
    to_.write_ccb_halfedges_end();
  }

  const Arrangement& arrangement_;
  Formatter& to_;
  Exact_scope exact_;
  std::unordered_map<const Vertex*, int> vertices_;
  std::unordered_map<const Halfedge*, int> halfedges_;
};

}  // namespace oscula::detail
