#include "overlay/Labelled_subdivision.h"

namespace oscula::detail {
namespace {

using Role = Shape_part::Role;

bool is_inside(Role role, int winding) {
  return role == Role::even_odd ? winding % 2 != 0 : winding != 0;
}

}  // namespace

Labelled_subdivision::Labelled_subdivision(const std::vector<const Shape*>& shapes)
    : covering_parts_(shapes.size(), 0), singletons_(shapes.size(), Index_sets::empty) {
  s = subdivide(list_curves(shapes));
  pieces_on = covering_pieces(s);
  spread_labels();
}

Curve_list Labelled_subdivision::list_curves(const std::vector<const Shape*>& shapes) {
  Curve_list curves;
  std::size_t count = 0;
  for (const Shape* shape : shapes) count += shape->curves().size();
  curves.reserve(count);
  part_of_curve_.reserve(count);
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
    if (part.winding != 0 && covering_parts_[part.shape]++ == 0) {
      face_cover[1] = with(face_cover[1], part.shape);
    }
  }

  struct Links {
    Index entrance = none;
    Index parent = none;
    Index child = none;  ///< The next one to visit.
    Index sibling = none;
  };
  std::vector<Links> tree(s.faces.size());
  for (Index face = 2; face < tree.size(); ++face) {
    tree[face].entrance = s.entrance(face);
    tree[face].parent = s.face_of(twin(tree[face].entrance));
    tree[face].sibling = std::exchange(tree[tree[face].parent].child, face);
  }
  for (Index face = 1; face != 1 || tree[1].child != none;) {
    if (const Index child = tree[face].child; child != none) {
      tree[face].child = tree[child].sibling;
      face_cover[child] = cross(tree[child].entrance, 1, face_cover[face]);
      face = child;
    } else {
      cross(tree[face].entrance, -1, none);
      face = tree[face].parent;
    }
  }
}

/// Steps into the half-edge's face (`way` = 1) or back out of it, and updates `cover` unless that
/// is `none`. The winding number is one more on a curve's left.
Index Labelled_subdivision::cross(Index halfedge, int way, Index cover) {
  const int upward = is_rightward(halfedge) ? way : -way;
  for (const Index piece : pieces_on[edge_of(halfedge)]) {
    Part& part = parts_[part_of_curve_[s.pieces[piece].curve]];
    if (part.role == Role::stroke) continue;
    const bool was_inside = is_inside(part.role, part.winding);
    part.winding += upward * s.pieces[piece].heading;
    if (was_inside == is_inside(part.role, part.winding)) continue;
    Index& count = covering_parts_[part.shape];
    const bool changes_shape = was_inside ? --count == 0 : count++ == 0;
    if (changes_shape && cover != none) {
      cover = was_inside ? sets.without(cover, part.shape) : with(cover, part.shape);
    }
  }
  return cover;
}

Index Labelled_subdivision::with(Index set, Index shape) {
  Index& singleton = singletons_[shape];
  if (singleton == Index_sets::empty) singleton = sets.with(Index_sets::empty, shape);
  return sets.unite(set, singleton);
}

Index Labelled_subdivision::edge_strokes(Index edge) {
  Index set = Index_sets::empty;
  if (!has_strokes_) return set;
  for (const Index piece : pieces_on[edge]) {
    if (is_stroke(s.pieces[piece].curve)) set = with(set, shape_of(s.pieces[piece].curve));
  }
  return set;
}

Index Labelled_subdivision::along_stroke(Index edge) const {
  const Index* piece = pieces_on[edge].begin();
  while (!is_stroke(s.pieces[*piece].curve)) ++piece;
  return s.pieces[*piece].heading > 0 ? rightward(edge) : leftward(edge);
}

Index Labelled_subdivision::edge_owners(Index edge) {
  Index set = Index_sets::empty;
  for (const Index piece : pieces_on[edge]) set = with(set, shape_of(s.pieces[piece].curve));
  return set;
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
