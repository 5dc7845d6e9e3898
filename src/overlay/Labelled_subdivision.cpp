#include "overlay/Labelled_subdivision.h"

#include <oscula/detail/support/profile.h>

#include "overlay/entrances.h"
#include "topology/overlaps.h"

namespace oscula::detail {
namespace {

using Role = Shape_part::Role;

bool is_inside(Role role, int winding) {
  if (role == Role::even_odd) return winding % 2 != 0;
  return role == Role::positive ? winding > 0 : winding != 0;
}

}  // namespace

Labelled_subdivision::Labelled_subdivision(const std::vector<const Shape*>& shapes)
    : covering_parts_(shapes.size(), 0), singletons_(shapes.size(), Index_sets::empty) {
  label(list_curves(shapes));
}

Labelled_subdivision::Labelled_subdivision(const Curve_list& curves, Buffer<Index> part_of_curve,
                                           Buffer<Part> parts, std::size_t shape_count)
    : parts_(std::move(parts)),
      part_of_curve_(std::move(part_of_curve)),
      covering_parts_(shape_count, 0),
      singletons_(shape_count, Index_sets::empty),
      has_strokes_(std::any_of(parts_.begin(), parts_.end(),
                               [](const Part& part) { return part.role == Role::stroke; })) {
  label(curves);
}

void Labelled_subdivision::label(const Curve_list& curves) {
  const Timed_step step("labelling");
  s = subdivide(curves);
  spread_labels();
  if (has_strokes_) find_strokes();
}

Curve_list Labelled_subdivision::list_curves(const std::vector<const Shape*>& shapes) {
  Curve_list curves;
  std::size_t count = 0;
  for (const Shape* shape : shapes) count += shape->curves().size();
  curves.reserve(count);
  part_of_curve_.reserve(count);
  parts_.reserve(shapes.size());
  for (Index shape = 0; shape < shapes.size(); ++shape) {
    const Shape_data& data = Shape_access::data(*shapes[shape]);
    std::size_t next = 0;
    for (const Shape_part& part : data.parts) {
      has_strokes_ = has_strokes_ || (part.role == Role::stroke && next != part.end);
      for (; next < part.end; ++next) {
        curves.push_back(&data.curves[next]);
        part_of_curve_.push_back(static_cast<Index>(parts_.size()));
      }
      parts_.push_back({shape, part.role, part.covers_corner ? 1 : 0});
    }
  }
  return curves;
}

/// Walks depth first through the tree of the faces' entrances, and keeps one winding number for
/// each part up to date. So a face costs only the curves on its entrance, and no point is ever
/// located.
void Labelled_subdivision::spread_labels() {
  face_cover.resize(s.faces.size());
  face_cover[0] = face_cover[1] = Index_sets::empty;
  for (const Part& part : parts_) {
    if (part.winding != 0) face_cover[1] = recount(face_cover[1], part.shape, 1, covering_parts_);
  }

  const Entrances entrances(s);
  struct Links {
    Index parent = none;
    Index child = none;  ///< The next one to visit.
    Index sibling = none;
  };
  Buffer<Links> tree(s.faces.size());
  for (Index face = 2; face < tree.size(); ++face) {
    tree[face].parent = s.face_of(twin(entrances[face]));
    tree[face].sibling = std::exchange(tree[tree[face].parent].child, face);
  }

  for (Index face = 1; face != 1 || tree[1].child != none;) {
    if (const Index child = tree[face].child; child != none) {
      tree[face].child = tree[child].sibling;
      face_cover[child] = cross(entrances[child], entrances.pieces(child), 1, face_cover[face]);
      face = child;
    } else {
      cross(entrances[face], entrances.pieces(face), -1, none);
      face = tree[face].parent;
    }
  }
}

/// Steps into the half-edge's face (`way` = 1) or back out of it, and updates `cover` unless that
/// is `none`. The winding number is one more on a curve's left.
Index Labelled_subdivision::cross(Index halfedge, Index_lists::Row pieces, int way, Index cover) {
  const int upward = is_rightward(halfedge) ? way : -way;
  for (const Index piece : pieces) {
    Part& part = parts_[part_of_curve_[s.pieces[piece].curve]];
    if (part.role == Role::stroke) continue;
    const bool was_inside = is_inside(part.role, part.winding);
    part.winding += upward * s.pieces[piece].heading;
    if (was_inside != is_inside(part.role, part.winding)) {
      cover = recount(cover, part.shape, was_inside ? -1 : 1, covering_parts_);
    }
  }
  return cover;
}

/// Changes a shape's count by `step`, which is 1 or -1. `set`, unless it is `none`, holds the
/// shapes whose count is not zero, and so does the result.
Index Labelled_subdivision::recount(Index set, Index shape, int step, Buffer<Index>& counts) {
  const bool changes = step > 0 ? counts[shape]++ == 0 : --counts[shape] == 0;
  if (!changes || set == none) return set;
  if (step > 0) return with(set, shape);
  return set == singletons_[shape] ? Index_sets::empty : sets.without(set, shape);
}

Index Labelled_subdivision::with(Index set, Index shape) {
  Index& singleton = singletons_[shape];
  if (singleton == Index_sets::empty) singleton = sets.with(Index_sets::empty, shape);
  return sets.unite(set, singleton);
}

void Labelled_subdivision::find_strokes() {
  strokes_.resize(s.edges.size(), Index_sets::empty);
  has_rightward_stroke_.resize(s.edges.size());
  Buffer<Index> counts(singletons_.size(), 0);
  Index set = Index_sets::empty;
  int rightward_count = 0;
  const auto change = [&](Index piece, int step) {
    if (!is_stroke(s.pieces[piece].curve)) return;
    set = recount(set, shape_of(s.pieces[piece].curve), step, counts);
    if (s.pieces[piece].heading > 0) rightward_count += step;
  };
  walk_overlaps(s, change, [&](Index edge, const auto& /*pieces*/) {
    strokes_[edge] = set;
    has_rightward_stroke_[edge] = rightward_count != 0;
  });
}

std::vector<Index> Labelled_subdivision::edge_owners() {
  std::vector<Index> owners(s.edges.size(), Index_sets::empty);
  Buffer<Index> counts(singletons_.size(), 0);
  Index set = Index_sets::empty;
  walk_overlaps(
      s,
      [&](Index piece, int step) {
        set = recount(set, shape_of(s.pieces[piece].curve), step, counts);
      },
      [&](Index edge, const auto& /*pieces*/) { owners[edge] = set; });
  return owners;
}

std::vector<Index> Labelled_subdivision::vertex_points() {
  std::vector<Index> result(s.vertices.size(), Index_sets::empty);
  for (const auto& [curve, vertex] : s.marks) {
    if (is_stroke(curve)) result[vertex] = with(result[vertex], shape_of(curve));
  }
  return result;
}

std::vector<Index> Labelled_subdivision::vertex_owners() {
  std::vector<Index> result(s.vertices.size(), Index_sets::empty);
  for (const auto& [curve, vertex] : s.marks)
    result[vertex] = with(result[vertex], shape_of(curve));
  for (const Piece& piece : s.pieces) {
    for (const Index site : {piece.left_site, piece.right_site}) {
      const Index vertex = s.vertex_of_site[site];
      if (vertex != none) result[vertex] = with(result[vertex], shape_of(piece.curve));
    }
  }
  return result;
}

Index Labelled_subdivision::edge_cover(Index edge) {
  const Index sides =
      sets.unite(face_cover[s.face_of(leftward(edge))], face_cover[s.face_of(rightward(edge))]);
  return sets.unite(sides, edge_strokes(edge));
}

Index Labelled_subdivision::vertex_cover(Index vertex, const std::vector<Index>& vertex_points) {
  Index set = vertex_points[vertex];
  if (s.vertices[vertex].degree == 0) return sets.unite(set, face_cover[s.face_around(vertex)]);
  s.for_each_arriving(vertex, [&](Index h) { set = sets.unite(set, edge_cover(edge_of(h))); });
  return set;
}

}  // namespace oscula::detail
