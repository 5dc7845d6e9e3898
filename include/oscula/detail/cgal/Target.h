#pragma once

#include <array>
#include <cstdint>
#include <iterator>
#include <unordered_set>
#include <vector>

#include <oscula/detail/cgal/Dcel_filler.h>
#include <oscula/detail/cgal/Observer_pause.h>

namespace oscula::detail {

template <class... Types>
CGAL::Arr_dcel_base<Types...>& dcel_base(CGAL::Arr_dcel_base<Types...>& dcel) {
  return dcel;
}

/// An arrangement that is being built into. What it holds joins the input, and its vertices, edges
/// and faces keep their records, so handles and user data survive as they do in `CGAL::insert`.
template <class Arrangement>
class Target {
  using Filler = Dcel_filler<Arrangement>;
  using Vertex = typename Filler::Vertex;
  using Halfedge = typename Filler::Halfedge;
  using Face = typename Filler::Face;

 public:
  /// Appends the arrangement's own curves to `curves`.
  Target(Arrangement& arrangement, Curve_list& curves)
      : arrangement_(arrangement), first_own_(curves.size()) {
    for (auto e = dcel().edges_begin(); e != dcel().edges_end(); ++e) {
      if (e->has_null_curve()) continue;
      old_edges_.push_back(e->direction() == CGAL::ARR_LEFT_TO_RIGHT ? &*e : e->opposite());
      own_.push_back(e->curve().curve());
      for (Halfedge* h : {old_edges_.back(), old_edges_.back()->opposite()})
        enclosed_faces_.push_back(h->is_on_inner_ccb() ? nullptr : h->outer_ccb()->face());
    }
    for (auto v = dcel().vertices_begin(); v != dcel().vertices_end(); ++v) {
      if (v->has_null_point()) continue;
      old_vertices_.push_back(&*v);
      own_.push_back(Curve::point(v->point()));
    }
    for (auto f = dcel().faces_begin(); f != dcel().faces_end(); ++f) old_faces_.push_back(&*f);
    for (const Curve& curve : own_) curves.push_back(&curve);
  }

  /// Gives the arrangement the cells of `s`, and calls `finish(s, filler)`; the filler knows the
  /// record of each index. After an exception, the arrangement has its old cells again.
  template <class Finish>
  void replace(Subdivision& s, unsigned threads, const Finish& finish) {
    Filler filler(arrangement_, s);
    if (keeps_records()) match_records(s, first_own_, filler);
    Observer_pause<Arrangement> pause(arrangement_);
    try {
      if (keeps_records()) {
        remove_links();
      } else {
        dcel().delete_all();
      }
      with_threads(threads, [&] { filler.fill(own_.empty()); });
    } catch (...) {
      restore();
      pause.resume();
      throw;
    }
    try {
      pause.resume();
      finish(s, filler);
    } catch (...) {
      Observer_pause<Arrangement> second_pause(arrangement_);
      restore();
      second_pause.resume();
      throw;
    }
  }

 private:
  auto& dcel() { return arrangement_.topology_traits()->dcel(); }

  /// Even an empty arrangement has a face, in which a user's DCEL may hold data.
  bool keeps_records() const { return !own_.empty() || !Filler::is_pooled; }

  /// Builds the old curves alone into the old records. If that fails too, it clears the
  /// arrangement.
  void restore() {
    if (!keeps_records()) return arrangement_.clear();
    try {
      remove_lone_halfedge();
      remove_links();
      remove_new_records();
      with_options({1, SIZE_MAX}, [this] {
        Subdivision s = subdivide(list_of(own_));
        Filler filler(arrangement_, s);
        match_records(s, 0, filler);
        filler.fill(false);
      });
    } catch (...) {
      arrangement_.clear();
    }
  }

  /// CGAL's `new_edge` leaves the first half behind if it cannot make the second.
  void remove_lone_halfedge() {
    auto& base = dcel_base(dcel());
    struct Opened : std::decay_t<decltype(base)> {
      static auto delete_halfedge() { return &Opened::_delete_halfedge; }
    };
    if (base.size_of_halfedges() % 2 != 0)
      (base.*Opened::delete_halfedge())(&*std::prev(base.halfedges_end()));
  }

  /// New records come after the old ones in the DCEL's lists. \pre The frame is gone.
  void remove_new_records() {
    CGAL::Arr_accessor<Surface_of<Arrangement>> accessor(arrangement_);
    while (dcel().size_of_halfedges() > 2 * old_edges_.size())
      accessor.delete_edges(std::array{&*std::prev(dcel().halfedges_end())});
    while (dcel().size_of_vertices() > old_vertices_.size())
      accessor.delete_vertices(std::array{&*std::prev(dcel().vertices_end())});
    while (dcel().size_of_faces() > old_faces_.size())
      dcel().delete_face(&*std::prev(dcel().faces_end()));
  }

  /// An old edge becomes its leftmost part, and an old face the part beside one of its outer edges.
  /// The old curves start at `first_own` in the input of `s`.
  void match_records(const Subdivision& s, std::size_t first_own, Filler& filler) {
    Buffer<Vertex*>& vertices = filler.vertices.table(s.vertices.size());
    for (const auto& [curve, vertex] : s.marks) {
      if (curve >= first_own)
        vertices[vertex] = old_vertices_[curve - first_own - old_edges_.size()];
    }
    Buffer<Halfedge*>& halfedges = filler.halfedges.table(2 * s.edges.size());
    Buffer<Face*>& faces = filler.faces.table(s.faces.size());
    std::unordered_set<Face*> placed;
    for (Index piece = 0; piece < s.pieces.size(); ++piece) {
      if (s.pieces[piece].curve < first_own) continue;
      const std::size_t position = s.pieces[piece].curve - first_own;
      Halfedge* old = old_edges_[position];
      for (const Index h : {rightward(s.first_edge[piece]), leftward(s.first_edge[piece])}) {
        halfedges[h] = old;
        Face* face = enclosed_faces_[2 * position + (is_rightward(h) ? 0 : 1)];
        if (face != nullptr && placed.insert(face).second) faces[s.face_of(h)] = face;
        old = old->opposite();
      }
    }
    // That leaves the face outside the frame, and the one inside if the frame alone bounds it.
    for (Face* face : old_faces_) {
      if (placed.count(face) == 0) faces[face->is_fictitious() ? 0 : 1] = face;
    }
  }

  /// Deletes the frame, and the records that tie boundaries and isolated vertices to faces.
  void remove_links() {
    for (auto f = dcel().faces_begin(); f != dcel().faces_end(); ++f) {
      while (f->number_of_outer_ccbs() != 0) {
        auto* ccb = (*f->outer_ccbs_begin())->outer_ccb();
        f->erase_outer_ccb(ccb);
        dcel().delete_outer_ccb(ccb);
      }
      while (f->number_of_inner_ccbs() != 0)
        f->erase_inner_ccb((*f->inner_ccbs_begin())->inner_ccb());
      while (f->number_of_isolated_vertices() != 0) {
        auto* isolated = f->isolated_vertices_begin()->isolated_vertex();
        f->erase_isolated_vertex(isolated);
        dcel().delete_isolated_vertex(isolated);
      }
    }
    while (dcel().size_of_inner_ccbs() != 0) dcel().delete_inner_ccb(&*dcel().inner_ccbs_begin());
    for (auto e = dcel().edges_begin(); e != dcel().edges_end();) {
      Halfedge* edge = &*e++;
      if (edge->has_null_curve()) dcel().delete_edge(edge);
    }
    for (auto v = dcel().vertices_begin(); v != dcel().vertices_end();) {
      Vertex* vertex = &*v++;
      if (vertex->has_null_point()) dcel().delete_vertex(vertex);
    }
  }

  Arrangement& arrangement_;
  std::size_t first_own_;
  std::vector<Curve> own_;            ///< The old edges, then the old vertices.
  std::vector<Halfedge*> old_edges_;  ///< The half-edges that point right.
  std::vector<Vertex*> old_vertices_;
  std::vector<Face*> old_faces_;
  /// For each old edge's rightward and leftward half, its face, or null if it lies on a hole.
  std::vector<Face*> enclosed_faces_;
};

}  // namespace oscula::detail
