#pragma once

#include <unordered_set>
#include <vector>

#include <oscula/detail/cgal/Dcel_filler.h>

namespace oscula::detail {

/// Detaches an arrangement's observers while it is rebuilt. Every observer knows how to attach to a
/// finished arrangement, whereas there are no single steps to tell it of.
template <class Arrangement>
class Observer_pause {
  using Surface = CGAL::Arrangement_on_surface_2<typename Arrangement::Geometry_traits_2,
                                                 typename Arrangement::Topology_traits>;
  struct Opened : Surface {
    static auto observers() { return &Opened::m_observers; }
  };

 public:
  explicit Observer_pause(Surface& arrangement)
      : arrangement_(arrangement), observers_(arrangement.*Opened::observers()) {
    for (auto* observer : observers_) observer->before_global_change();
    for (auto* observer : observers_) observer->detach();
  }

  void resume() {
    for (auto* observer : observers_) observer->attach(arrangement_);
    for (auto* observer : observers_) observer->after_global_change();
  }

 private:
  Surface& arrangement_;
  std::decay_t<decltype(std::declval<Surface&>().*Opened::observers())> observers_;
};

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
    }
    for (auto v = dcel().vertices_begin(); v != dcel().vertices_end(); ++v) {
      if (v->has_null_point()) continue;
      old_vertices_.push_back(&*v);
      own_.push_back(Curve::point(v->point()));
    }
    for (const Curve& curve : own_) curves.push_back(&curve);
  }

  /// Returns the filler, which knows the record of each index.
  Filler replace(Subdivision& s, unsigned threads) {
    Filler filler(arrangement_, s);
    // Even an empty arrangement has a face, in which a user's DCEL may hold data.
    const bool keeps_records = !own_.empty() || !Filler::is_pooled;
    if (keeps_records) match_records(s, filler);
    Observer_pause<Arrangement> pause(arrangement_);
    try {
      if (keeps_records) {
        remove_links();
      } else {
        dcel().delete_all();
      }
      with_threads(threads, [&] { filler.fill(own_.empty()); });
    } catch (...) {
      arrangement_.clear();
      pause.resume();
      throw;
    }
    pause.resume();
    return filler;
  }

 private:
  auto& dcel() { return arrangement_.topology_traits()->dcel(); }

  static Face* face_of(Halfedge* h) {
    return h->is_on_inner_ccb() ? h->inner_ccb()->face() : h->outer_ccb()->face();
  }

  /// An old edge becomes its leftmost part, and an old face the part beside one of its outer edges.
  void match_records(const Subdivision& s, Filler& filler) {
    Buffer<Vertex*>& vertices = filler.vertices.table(s.vertices.size());
    for (const auto& [curve, vertex] : s.marks) {
      if (curve >= first_own_)
        vertices[vertex] = old_vertices_[curve - first_own_ - old_edges_.size()];
    }
    Buffer<Halfedge*>& halfedges = filler.halfedges.table(2 * s.edges.size());
    Buffer<Face*>& faces = filler.faces.table(s.faces.size());
    std::unordered_set<Face*> placed;
    for (Index piece = 0; piece < s.pieces.size(); ++piece) {
      if (s.pieces[piece].curve < first_own_) continue;
      Halfedge* old = old_edges_[s.pieces[piece].curve - first_own_];
      for (const Index h : {rightward(s.first_edge[piece]), leftward(s.first_edge[piece])}) {
        halfedges[h] = old;
        if (!old->is_on_inner_ccb() && placed.insert(face_of(old)).second) {
          faces[s.face_of(h)] = face_of(old);
        }
        old = old->opposite();
      }
    }
    // That leaves the face outside the frame, and the one inside if the frame alone bounds it.
    for (auto f = dcel().faces_begin(); f != dcel().faces_end(); ++f) {
      if (placed.count(&*f) == 0) faces[f->is_fictitious() ? 0 : 1] = &*f;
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
};

}  // namespace oscula::detail
