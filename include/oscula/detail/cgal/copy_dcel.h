#pragma once

#include <type_traits>
#include <unordered_map>

namespace oscula::detail {

/// Copies every record and link of `from` into the empty DCEL `to`, in order. Points and curves are
/// shared, until the arrangement copies them.
template <class Dcel>
void copy_dcel(const Dcel& from, Dcel& to) {
  std::unordered_map<const void*, void*> copies(from.size_of_vertices() + from.size_of_halfedges());
  const auto copy_of = [&copies](const auto* record) {
    return static_cast<std::decay_t<decltype(*record)>*>(copies.at(record));
  };
  const auto pair_up = [&copies](const auto& record, auto* copy) {
    copy->assign(record);
    copies.emplace(&record, copy);
  };
  for (auto v = from.vertices_begin(); v != from.vertices_end(); ++v) pair_up(*v, to.new_vertex());
  for (auto e = from.edges_begin(); e != from.edges_end(); ++e) {
    auto* edge = to.new_edge();
    pair_up(*e, edge);
    pair_up(*e->opposite(), edge->opposite());
    edge->set_direction(e->direction());
  }

  for (auto v = from.vertices_begin(); v != from.vertices_end(); ++v) {
    if (!v->is_isolated()) copy_of(&*v)->set_halfedge(copy_of(v->halfedge()));
  }
  for (auto h = from.halfedges_begin(); h != from.halfedges_end(); ++h) {
    copy_of(&*h)->set_vertex(copy_of(h->vertex()));
    copy_of(&*h)->set_next(copy_of(h->next()));
  }

  const auto around = [](auto* first, const auto& visit) {
    auto* halfedge = first;
    do {
      visit(halfedge);
    } while ((halfedge = halfedge->next()) != first);
  };
  for (auto f = from.faces_begin(); f != from.faces_end(); ++f) {
    auto* face = to.new_face();
    face->assign(*f);
    for (auto first = f->outer_ccbs_begin(); first != f->outer_ccbs_end(); ++first) {
      auto* ccb = to.new_outer_ccb();
      ccb->set_face(face);
      face->add_outer_ccb(ccb, copy_of(*first));
      around(ccb->halfedge(), [ccb](auto* halfedge) { halfedge->set_outer_ccb(ccb); });
    }
    for (auto first = f->inner_ccbs_begin(); first != f->inner_ccbs_end(); ++first) {
      auto* ccb = to.new_inner_ccb();
      ccb->set_face(face);
      face->add_inner_ccb(ccb, copy_of(*first));
      around(ccb->halfedge(), [ccb](auto* halfedge) { halfedge->set_inner_ccb(ccb); });
    }
    for (auto v = f->isolated_vertices_begin(); v != f->isolated_vertices_end(); ++v) {
      auto* isolated = to.new_isolated_vertex();
      isolated->set_face(face);
      face->add_isolated_vertex(isolated, copy_of(&*v));
      copy_of(&*v)->set_isolated_vertex(isolated);
    }
  }
}

}  // namespace oscula::detail
