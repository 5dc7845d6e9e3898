// Walks over any Arrangement_2 on Oscula's traits.
#pragma once

#include <CGAL/Arr_enums.h>

#include <oscula/detail/geometry/Access.h>
#include <oscula/detail/overlay/measures.h>

namespace oscula::detail {

template <class Halfedge_handle>
Directed_span directed_span(const Halfedge_handle& halfedge) {
  return {halfedge->curve().span(), halfedge->direction() == CGAL::ARR_LEFT_TO_RIGHT};
}

/// Like `directed_span`, but with the very records of the two vertices.
template <class Halfedge_handle>
Directed_span boundary_span(const Halfedge_handle& halfedge) {
  Directed_span edge = directed_span(halfedge);
  const auto left = edge.is_rightward ? halfedge->source() : halfedge->target();
  const auto right = edge.is_rightward ? halfedge->target() : halfedge->source();
  if (edge.span.left != nullptr) edge.span.left = &Access::record(left->point());
  if (edge.span.right != nullptr) edge.span.right = &Access::record(right->point());
  return edge;
}

/// Visits the half-edges of one boundary cycle, less those at infinity.
template <class Circulator, class Visit>
void for_each_in_cycle(const Circulator& first, const Visit& visit) {
  Circulator halfedge = first;
  do {
    if (!halfedge->is_fictitious()) visit(halfedge);
  } while (++halfedge != first);
}

/// Visits the half-edges that have the face on their left, less those at infinity.
template <class Face_handle, class Visit>
void for_each_halfedge(const Face_handle& face, const Visit& visit) {
  for (auto ccb = face->outer_ccbs_begin(); ccb != face->outer_ccbs_end(); ++ccb) {
    for_each_in_cycle(*ccb, visit);
  }
  for (auto ccb = face->inner_ccbs_begin(); ccb != face->inner_ccbs_end(); ++ccb) {
    for_each_in_cycle(*ccb, visit);
  }
}

/// The boundary of the faces for which `is_chosen(Face_const_handle)` holds.
template <class Arrangement, class Is_chosen>
Boundary boundary_of_faces(const Arrangement& arrangement, const Is_chosen& is_chosen) {
  Boundary boundary;
  for (auto face = arrangement.faces_begin(); face != arrangement.faces_end(); ++face) {
    boundary.is_unbounded = boundary.is_unbounded || (face->is_unbounded() && is_chosen(face));
  }
  for (auto edge = arrangement.edges_begin(); edge != arrangement.edges_end(); ++edge) {
    const bool left = is_chosen(edge->face());
    if (left == is_chosen(edge->twin()->face())) continue;
    boundary.edges.push_back(left ? boundary_span(edge) : boundary_span(edge->twin()));
  }
  return boundary;
}

}  // namespace oscula::detail
