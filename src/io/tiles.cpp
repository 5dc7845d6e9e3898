#include "io/tiles.h"

#include <map>

#include <oscula/booleans.h>

#include "geometry/monotone.h"
#include "overlay/Labelled_subdivision.h"
#include "overlay/outline.h"

namespace oscula::io::detail {
namespace {

Curve curve_along(const Subdivision& s, Index halfedge) {
  const Span span = s.span(edge_of(halfedge));
  const Curve curve = curve_between(span.branch, span.left, span.right);
  return is_rightward(halfedge) ? curve : curve.reversed();
}

/// Shapes are numbered as in `Label_groups`, and then comes `within`.
class Overlay_divider {
 public:
  Overlay_divider(const Label_groups& groups, const Shape& within)
      : within_(static_cast<Index>(groups.shapes().size())),
        overlay_(list(groups, within)),
        s_(overlay_.s),
        faces_(s_) {
    for (Index face = 1; face < s_.faces.size(); ++face)
      faces_.face_groups[face] = tile_of(overlay_.face_cover[face]);
    if (overlay_.has_strokes()) gather_strokes();
  }

  Overlay_tiles tiles() const {
    std::vector<Regular_shape> regions = outline_groups(s_, faces_, labels_.size());
    std::map<Label_groups::Combination, Index> in_order;
    for (Index i = 0; i < labels_.size(); ++i) in_order.emplace(labels_[i], i);
    Overlay_tiles result;
    for (const auto& [labels, i] : in_order) {
      result.tiles.push_back({std::move(regions[i]), strokes_[i].empty()
                                                         ? Regular_shape()
                                                         : join(Shape::path(strokes_[i]))});
      result.labels.push_back(labels);
    }
    return result;
  }

  /// By group, all that it covers of the tiles.
  std::vector<Regular_shape> clipped_groups() const {
    const auto labels_at = [this](Index face) -> const Label_groups::Combination& {
      static const Label_groups::Combination nothing;
      return faces_.has_face(face) ? labels_[faces_.face_groups[face]] : nothing;
    };
    std::vector<Shape_data> data(within_);
    std::vector<Index> bounded;
    for (Index h = 0; h < 2 * s_.edges.size(); ++h) {
      if (s_.edges[edge_of(h)].is_frame()) continue;
      const auto& inside = labels_at(s_.face_of(h));
      const auto& outside = labels_at(s_.face_of(twin(h)));
      bounded.clear();
      std::set_difference(inside.begin(), inside.end(), outside.begin(), outside.end(),
                          std::back_inserter(bounded));
      for (const Index group : bounded) data[group].curves.push_back(curve_along(s_, h));
    }
    for (Index group = 0; group < within_; ++group) {
      const bool covers_corner =
          std::binary_search(labels_at(1).begin(), labels_at(1).end(), group);
      data[group].parts.push_back(
          {data[group].curves.size(), Shape_part::Role::non_zero, covers_corner});
    }
    for (Index tile = 0; tile < labels_.size(); ++tile) {
      for (const Index group : labels_[tile]) {
        data[group].curves.insert(data[group].curves.end(), strokes_[tile].begin(),
                                  strokes_[tile].end());
      }
    }
    std::vector<Regular_shape> shapes;
    shapes.reserve(data.size());
    for (Shape_data& own : data) {
      own.parts.push_back({own.curves.size(), Shape_part::Role::stroke, false});
      shapes.push_back(join(Shape_access::shape(std::move(own))));
    }
    return shapes;
  }

 private:
  static std::vector<const Shape*> list(const Label_groups& groups, const Shape& within) {
    std::vector<const Shape*> shapes = list_of(groups.shapes());
    shapes.push_back(&within);
    return shapes;
  }

  Index tile_of(Index cover) {
    if (!overlay_.sets.contains(cover, within_) || overlay_.sets.count(cover) == 1) return none;
    if (cover >= tile_by_cover_.size()) tile_by_cover_.resize(overlay_.sets.size(), none);
    if (tile_by_cover_[cover] == none) {
      tile_by_cover_[cover] = static_cast<Index>(labels_.size());
      labels_.push_back(overlay_.sets.members(cover));
      labels_.back().pop_back();
      strokes_.emplace_back();
    }
    return tile_by_cover_[cover];
  }

  /// A path or point counts where no face or path of its own tile holds it already.
  void gather_strokes() {
    const std::vector<Index>& of_face = faces_.face_groups;
    std::vector<Index> of_edge(s_.edges.size(), none);
    for (Index e = 0; e < s_.edges.size(); ++e) {
      if (overlay_.edge_strokes(e) == Index_sets::empty) continue;
      const Index own = of_edge[e] = tile_of(overlay_.edge_cover(e));
      if (own == none || own == of_face[s_.face_of(leftward(e))] ||
          own == of_face[s_.face_of(rightward(e))])
        continue;
      strokes_[own].push_back(curve_along(s_, overlay_.along_stroke(e)));
    }
    const std::vector<Index> points = overlay_.vertex_points();
    for (Index v = 0; v < points.size(); ++v) {
      const Index own =
          points[v] != Index_sets::empty ? tile_of(overlay_.vertex_cover(v, points)) : none;
      if (own == none) continue;
      bool is_held = s_.vertices[v].degree == 0 && of_face[s_.face_around(v)] == own;
      s_.for_each_arriving(v, [&](Index h) {
        is_held = is_held || of_face[s_.face_of(h)] == own || of_edge[edge_of(h)] == own;
      });
      if (!is_held) strokes_[own].push_back(Curve::point(Access::point(s_.points[v])));
    }
  }

  Index within_;
  Labelled_subdivision overlay_;
  const Subdivision& s_;
  Selection faces_;
  std::vector<Index> tile_by_cover_;
  // By tile.
  std::vector<Label_groups::Combination> labels_;
  std::vector<std::vector<Curve>> strokes_;
};

}  // namespace

Overlay_tiles overlay_tiles(const Label_groups& groups, const Shape& within) {
  return Overlay_divider(groups, within).tiles();
}

std::vector<Named_layer> clip_layers(const Label_groups& groups, const Shape& within) {
  std::vector<Named_layer> layers;
  layers.reserve(groups.layer_names().size());
  for (const std::string& name : groups.layer_names()) layers.push_back({name, {}});
  const std::vector<Regular_shape> shapes = Overlay_divider(groups, within).clipped_groups();
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    if (!shapes[i].is_empty())
      layers[groups.group(i).layer].features.push_back({shapes[i], groups.group(i).label});
  }
  return layers;
}

std::vector<Tile> arrangement_tiles(const std::vector<Curve>& curves) {
  const Subdivision s = subdivide(list_of(curves));
  Selection faces(s);
  Index count = 0;
  for (Index face = 1; face < s.faces.size(); ++face) {
    if (!s.faces[face].is_unbounded) faces.face_groups[face] = count++;
  }
  Selection rest(s);
  for (Index e = 0; e < s.edges.size(); ++e) {
    if (!s.edges[e].is_frame() &&
        faces.face_groups[s.face_of(leftward(e))] == faces.face_groups[s.face_of(rightward(e))]) {
      rest.halfedges.push_back(s.pieces[s.edges[e].piece].heading > 0 ? rightward(e) : leftward(e));
    }
  }
  for (const Subdivision::Isolated_vertex& isolated : s.isolated)
    rest.vertices.push_back(isolated.vertex);

  std::vector<Tile> tiles;
  tiles.reserve(count + 1);
  for (Regular_shape& face : outline_groups(s, faces, count))
    tiles.push_back({std::move(face), {}});
  if (Regular_shape strokes = outline(s, rest); !strokes.is_empty())
    tiles.push_back({{}, std::move(strokes)});
  return tiles;
}

}  // namespace oscula::io::detail
