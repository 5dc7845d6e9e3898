#pragma once

#include <algorithm>
#include <cstddef>
#include <istream>
#include <string>
#include <vector>

#include <CGAL/Arr_enums.h>

#include <oscula/Error.h>
#include <oscula/detail/cgal/frame.h>

namespace CGAL {
template <class Arrangement>
class Arr_accessor;
template <class Arrangement>
class Arr_with_history_accessor;
}  // namespace CGAL

namespace oscula::detail {

/// Fills an arrangement from an `ArrangementInputFormatter`, in the layout of CGAL's files.
///
/// It checks that the records link up and that each curve joins its vertices. Whether curves cross,
/// or holes lie in their faces, is for `CGAL::is_valid` to say.
template <class Arrangement, class Formatter>
class Stream_reader {
 public:
  Stream_reader(Arrangement& arrangement, Formatter& formatter)
      : arrangement_(arrangement), access_(arrangement), from_(formatter) {}

  /// \throws Error on malformed text, which leaves the arrangement empty and the stream failed.
  template <bool with_history>
  void read() {
    try {
      read_arrangement();
      if constexpr (with_history) read_history();
    } catch (const Error& error) {
      arrangement_.clear();
      std::istream& in = from_.in();
      if ((in.exceptions() & std::ios_base::failbit) == 0) in.setstate(std::ios_base::failbit);
      throw Error(std::string("bad arrangement text, in ") + part_ +
                  (item_ != no_item ? ' ' + std::to_string(item_) : "") + ": " + error.what());
    } catch (...) {
      arrangement_.clear();
      throw;
    }
  }

 private:
  using Dcel = typename Arrangement::Topology_traits::Dcel;
  using Vertex = typename Dcel::Vertex;
  using Halfedge = typename Dcel::Halfedge;
  using Face = typename Dcel::Face;
  static constexpr bool has_frame = detail::has_frame<Arrangement>;
  static constexpr std::size_t no_item = -1;

  static void require(bool condition, const char* otherwise) {
    if (!condition) throw Error(otherwise);
  }
  void require_good_stream() { require(!from_.in().fail(), "an item is missing or unreadable"); }

  /// No count is trusted with an allocation: a false one only runs into the end of the text.
  std::size_t read_count(const char* label) {
    require_good_stream();
    const std::size_t count = from_.read_size(label);
    require_good_stream();
    return count;
  }
  std::size_t below(std::size_t limit, int value) {
    require_good_stream();
    require(value >= 0 && static_cast<std::size_t>(value) < limit, "an index is out of range");
    return static_cast<std::size_t>(value);
  }
  bool read_flag() { return below(2, from_.read_vertex_index()) != 0; }
  Vertex* read_vertex_index() {
    return vertices_[below(vertices_.size(), from_.read_vertex_index())];
  }
  std::size_t read_halfedge_index() {
    return below(halfedges_.size(), from_.read_halfedge_index());
  }

  template <class Read>
  void read_each(const char* part, std::size_t count, const Read& read_one) {
    part_ = part;
    for (item_ = 0; item_ < count; ++item_) read_one();
    item_ = no_item;
  }

  void read_arrangement() {
    arrangement_.clear();
    access_.clear_all();
    from_.read_arrangement_begin();
    const std::size_t vertices = read_count("number_of_vertices");
    const std::size_t edges = read_count("number_of_edges");
    const std::size_t faces = read_count("number_of_faces");
    from_.read_vertices_begin();
    read_each("vertex", vertices, [this] { read_vertex(); });
    from_.read_vertices_end();
    from_.read_edges_begin();
    read_each("edge", edges, [this] { read_edge(); });
    from_.read_edges_end();
    is_linked_.resize(halfedges_.size());
    from_.read_faces_begin();
    read_each("face", faces, [this] { read_face(); });
    from_.read_faces_end();
    from_.read_arrangement_end();
    forgive_end_of_text();
    check_whole();
    for (Vertex* v : vertices_) {
      if (v->has_null_point()) put_curve_last(v);
    }
    access_.dcel_updated();
  }

  /// CGAL's formatters skip the closing comments by reading past them.
  void forgive_end_of_text() {
    std::istream& in = from_.in();
    if (!in.bad() && in.fail()) in.clear(std::ios_base::eofbit);
  }

  CGAL::Arr_parameter_space read_space(CGAL::Arr_parameter_space low,
                                       CGAL::Arr_parameter_space high) {
    const int code = from_.read_vertex_index();
    require_good_stream();
    require(code == CGAL::ARR_INTERIOR || (has_frame && (code == low || code == high)),
            "these traits have no such boundary code");
    return static_cast<CGAL::Arr_parameter_space>(code);
  }

  void read_vertex() {
    from_.read_vertex_begin();
    const auto x = read_space(CGAL::ARR_LEFT_BOUNDARY, CGAL::ARR_RIGHT_BOUNDARY);
    const auto y = read_space(CGAL::ARR_BOTTOM_BOUNDARY, CGAL::ARR_TOP_BOUNDARY);
    const bool is_finite = x == CGAL::ARR_INTERIOR && y == CGAL::ARR_INTERIOR;
    require(read_flag() == is_finite, "a vertex has a point if and only if it is finite");
    typename Arrangement::Point_2 point;
    if (is_finite) from_.read_point(point);
    Vertex* vertex = vertices_.emplace_back(access_.new_vertex(is_finite ? &point : nullptr, x, y));
    if (is_finite) from_.read_vertex_data(typename Arrangement::Vertex_handle(vertex));
    from_.read_vertex_end();
    require_good_stream();
  }

  void read_edge() {
    from_.read_edge_begin();
    Vertex* source = read_vertex_index();
    Vertex* target = read_vertex_index();
    const bool is_leftward = read_flag();
    const bool has_curve = read_flag();
    typename Arrangement::X_monotone_curve_2 curve;
    if (has_curve) {
      from_.read_x_monotone_curve(curve);
      require_good_stream();
      require(ends_at(curve, -1, is_leftward ? target : source) &&
                  ends_at(curve, 1, is_leftward ? source : target),
              "the curve does not end at its vertices");
    } else {
      require(source->has_null_point() && target->has_null_point(), "a finite edge has no curve");
    }
    Halfedge* forward = access_.new_edge(has_curve ? &curve : nullptr);
    forward->set_direction(is_leftward ? CGAL::ARR_RIGHT_TO_LEFT : CGAL::ARR_LEFT_TO_RIGHT);
    for (Halfedge* h : {forward, forward->opposite()}) {
      h->set_vertex(h == forward ? target : source);
      h->vertex()->set_halfedge(h);
      halfedges_.push_back(h);
      if (has_curve) from_.read_halfedge_data(typename Arrangement::Halfedge_handle(h));
    }
    from_.read_edge_end();
  }

  template <class Curve>
  static bool ends_at(const Curve& curve, int end, const Vertex* v) {
    if (end < 0 ? curve.has_left() : curve.has_right()) {
      return !v->has_null_point() && v->point() == (end < 0 ? curve.left() : curve.right());
    }
    const auto x = v->parameter_space_in_x();
    const auto y = v->parameter_space_in_y();
    if (curve.is_vertical()) {
      return x == CGAL::ARR_INTERIOR &&
             y == (end < 0 ? CGAL::ARR_BOTTOM_BOUNDARY : CGAL::ARR_TOP_BOUNDARY);
    }
    return y == CGAL::ARR_INTERIOR &&
           x == (end < 0 ? CGAL::ARR_LEFT_BOUNDARY : CGAL::ARR_RIGHT_BOUNDARY);
  }

  void read_face() {
    from_.read_face_begin();
    Face* face = access_.new_face();
    face->set_unbounded(read_flag());
    face->set_fictitious(!read_flag());

    from_.read_outer_ccbs_begin();
    const std::size_t outer_count = read_count("number_of_outer_ccbs");
    const bool is_outermost = has_frame ? face->is_fictitious() : face->is_unbounded();
    require(outer_count == (is_outermost ? 0 : 1) && (has_frame || !face->is_fictitious()),
            "the outer boundary does not suit these traits");
    if (is_outermost) {
      outermost_.push_back(face);
    } else {
      auto* ccb = access_.new_outer_ccb();
      ccb->set_face(face);
      face->add_outer_ccb(
          ccb, read_cycle("halfedges_on_outer_ccb", [ccb](Halfedge* h) { h->set_outer_ccb(ccb); }));
    }
    from_.read_outer_ccbs_end();

    from_.read_inner_ccbs_begin();
    for (std::size_t left = read_count("number_of_inner_ccbs"); left > 0; --left) {
      auto* ccb = access_.new_inner_ccb();
      ccb->set_face(face);
      face->add_inner_ccb(
          ccb, read_cycle("halfedges_on_inner_ccb", [ccb](Halfedge* h) { h->set_inner_ccb(ccb); }));
    }
    from_.read_inner_ccbs_end();

    read_isolated_vertices(face);
    if (!face->is_fictitious()) {
      from_.read_face_data(typename Arrangement::Face_handle(face));
      require_good_stream();
    }
    from_.read_face_end();
  }

  template <class Claim>
  Halfedge* read_cycle(const char* label, const Claim& claim) {
    std::vector<Halfedge*> cycle;
    const std::size_t length = read_count(label);
    require(length >= 2, "a boundary is too short");
    from_.read_ccb_halfedges_begin();
    while (cycle.size() < length) {
      const std::size_t index = read_halfedge_index();
      require(!is_linked_[index], "a half-edge is on a boundary twice");
      is_linked_[index] = true;
      claim(cycle.emplace_back(halfedges_[index]));
    }
    from_.read_ccb_halfedges_end();
    Halfedge* previous = cycle.back();
    for (Halfedge* h : cycle) {
      require(previous->vertex() == h->opposite()->vertex(), "a boundary has a gap");
      previous->set_next(h);
      previous = h;
    }
    return cycle.front();
  }

  static bool is_placed(const Vertex* v) { return v->is_isolated() || v->halfedge() != nullptr; }

  void read_isolated_vertices(Face* face) {
    std::size_t left = read_count("number_of_isolated_vertices");
    if (left == 0) return;
    from_.read_isolated_vertices_begin();
    for (; left > 0; --left) {
      Vertex* vertex = read_vertex_index();
      require(!is_placed(vertex) && !vertex->has_null_point(), "a vertex is not isolated");
      auto* record = access_.new_isolated_vertex();
      record->set_face(face);
      face->add_isolated_vertex(record, vertex);
      vertex->set_isolated_vertex(record);
    }
    from_.read_isolated_vertices_end();
  }

  void check_whole() {
    part_ = "the whole";
    require(std::find(is_linked_.begin(), is_linked_.end(), false) == is_linked_.end(),
            "a half-edge is on no boundary");
    require(std::all_of(vertices_.begin(), vertices_.end(), is_placed), "a vertex is in no face");
    require(outermost_.size() == 1, "there must be one outermost face");
    if constexpr (has_frame) {
      require(outermost_[0]->number_of_inner_ccbs() == 1 && has_four_corners(),
              "the frame at infinity is incomplete");
    }
  }

  bool has_four_corners() const {
    unsigned seen = 0;
    for (const Vertex* v : vertices_) {
      if (!v->has_null_point()) continue;
      const auto x = v->parameter_space_in_x();
      const auto y = v->parameter_space_in_y();
      const bool is_corner = x != CGAL::ARR_INTERIOR && y != CGAL::ARR_INTERIOR;
      const Halfedge* second = v->halfedge()->next()->opposite();
      if (is_corner != (second->next()->opposite() == v->halfedge())) return false;
      if (!is_corner) continue;
      seen |= (x == CGAL::ARR_LEFT_BOUNDARY ? 1U : 2U) << (y == CGAL::ARR_TOP_BOUNDARY ? 2 : 0);
    }
    return seen == 15;
  }

  void read_history() {
    CGAL::Arr_with_history_accessor<Arrangement> history(arrangement_);
    part_ = "the history";
    from_.read_curves_begin();
    read_each("curve", read_count("number_of_curves"), [&] {
      typename Arrangement::Curve_2 curve;
      from_.read_curve_begin();
      from_.read_curve(curve);
      const auto handle = history.new_curve(curve);
      from_.read_induced_edges_begin();
      for (std::size_t left = read_count("induced_edges"); left > 0; --left) {
        Halfedge* h = halfedges_[read_halfedge_index()];
        require(!h->has_null_curve(), "a curve lists an edge of the frame");
        history.connect_curve_edge(handle, typename Arrangement::Halfedge_handle(h));
      }
      from_.read_induced_edges_end();
      from_.read_curve_end();
    });
    from_.read_curves_end();
    forgive_end_of_text();
  }

  Arrangement& arrangement_;
  CGAL::Arr_accessor<Arrangement> access_;
  Formatter& from_;
  std::vector<Vertex*> vertices_;
  std::vector<Halfedge*> halfedges_;
  std::vector<bool> is_linked_;   ///< By half-edge.
  std::vector<Face*> outermost_;  ///< The faces without an outer boundary.
  const char* part_ = "the header";
  std::size_t item_ = no_item;
};

}  // namespace oscula::detail
