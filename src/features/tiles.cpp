#include "features/tiles.h"

#include <map>

#include <oscula/booleans.h>

#include "features/Geometry_builder.h"
#include "geometry/monotone.h"
#include "overlay/Labelled_subdivision.h"
#include "overlay/outline.h"

namespace oscula::detail {
namespace {

Curve curve_of_halfedge(const Subdivision& s, Index halfedge) {
  const Span span = s.span(edge_of(halfedge));
  const Curve curve = curve_between(span.branch, span.left, span.right);
  return is_rightward(halfedge) ? curve : curve.reversed();
}

Index along_its_curve(const Subdivision& s, Index edge) {
  return s.pieces[s.edges[edge].piece].heading > 0 ? rightward(edge) : leftward(edge);
}

/// `within` is numbered after the shapes.
class Overlay_divider {
 public:
  Overlay_divider(const std::vector<Shape>& shapes, const Shape& within)
      : within_(static_cast<Index>(shapes.size())),
        overlay_(list(shapes, within)),
        s_(overlay_.s),
        faces_(s_) {
    for (Index face = 1; face < s_.faces.size(); ++face)
      faces_.face_groups[face] = tile_of(overlay_.face_cover[face]);
    if (overlay_.has_strokes()) gather_strokes();
  }

  Overlay_tiles tiles() const {
    std::vector<Regular_shape> regions = outline_groups(s_, faces_, labels_.size());
    std::map<std::vector<Index>, Index> in_order;
    for (Index i = 0; i < labels_.size(); ++i) in_order.emplace(labels_[i], i);
    Overlay_tiles result;
    for (const auto& [labels, i] : in_order) {
      result.tiles.push_back({std::move(regions[i]), strokes_[i].empty()
                                                         ? Regular_shape()
                                                         : join(Shape::path(strokes_[i]))});
      result.shapes.push_back(labels);
    }
    return result;
  }

  /// By shape, all that it covers of the tiles.
  std::vector<Regular_shape> clipped_shapes() const {
    const auto labels_at = [this](Index face) -> const std::vector<Index>& {
      static const std::vector<Index> nothing;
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
      for (const Index shape : bounded) data[shape].curves.push_back(curve_of_halfedge(s_, h));
    }
    for (Index shape = 0; shape < within_; ++shape) {
      const bool covers_corner =
          std::binary_search(labels_at(1).begin(), labels_at(1).end(), shape);
      data[shape].parts.push_back(
          {data[shape].curves.size(), Shape_part::Role::non_zero, covers_corner});
    }
    for (Index tile = 0; tile < labels_.size(); ++tile) {
      for (const Index shape : labels_[tile]) {
        data[shape].curves.insert(data[shape].curves.end(), strokes_[tile].begin(),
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
  static std::vector<const Shape*> list(const std::vector<Shape>& shapes, const Shape& within) {
    std::vector<const Shape*> all = list_of(shapes);
    all.push_back(&within);
    return all;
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
      strokes_[own].push_back(curve_of_halfedge(s_, overlay_.along_stroke(e)));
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
  std::vector<std::vector<Index>> labels_;
  std::vector<std::vector<Curve>> strokes_;
};

}  // namespace

Overlay_tiles overlay_tiles(const std::vector<Shape>& shapes, const Shape& within) {
  return Overlay_divider(shapes, within).tiles();
}

std::vector<Regular_shape> clip_shapes(const std::vector<Shape>& shapes, const Shape& within) {
  return Overlay_divider(shapes, within).clipped_shapes();
}

std::vector<Output_tile> arrangement_tiles(const Subdivision& subdivision) {
  const Subdivision& s = subdivision;
  Selection faces(s);
  Index count = 0;
  for (Index face = 1; face < s.faces.size(); ++face) {
    if (!s.faces[face].is_unbounded) faces.face_groups[face] = count++;
  }
  Selection rest(s);
  for (Index e = 0; e < s.edges.size(); ++e) {
    if (!s.edges[e].is_frame() &&
        faces.face_groups[s.face_of(leftward(e))] == faces.face_groups[s.face_of(rightward(e))]) {
      rest.halfedges.push_back(along_its_curve(s, e));
    }
  }
  for (const Subdivision::Isolated_vertex& isolated : s.isolated)
    rest.vertices.push_back(isolated.vertex);

  std::vector<Output_tile> tiles;
  tiles.reserve(count + 1);
  for (Regular_shape& face : outline_groups(s, faces, count))
    tiles.push_back({std::move(face), {}});
  if (Regular_shape strokes = outline(s, rest); !strokes.is_empty())
    tiles.push_back({{}, std::move(strokes)});
  return tiles;
}

std::vector<std::size_t> number_faces(const Subdivision& subdivision,
                                      const std::vector<std::array<std::size_t, 2>>& sides) {
  const Subdivision& s = subdivision;
  std::vector<std::size_t> numbers(s.faces.size(), 0);
  for (Index e = 0; e < s.edges.size(); ++e) {
    if (s.edges[e].is_frame()) continue;
    const Index curve = s.pieces[s.edges[e].piece].curve;
    if (curve >= sides.size()) continue;
    numbers[s.face_of(along_its_curve(s, e))] = sides[curve][0];
    numbers[s.face_of(twin(along_its_curve(s, e)))] = sides[curve][1];
  }
  return numbers;
}

bool has_unbounded_region(const Output_tile& tile) {
  const std::vector<Curve>& edges = tile.regions.curves();
  return !tile.regions.is_empty() &&
         (Shape_access::data(tile.regions).parts.front().covers_corner ||
          std::any_of(edges.begin(), edges.end(), std::mem_fn(&Curve::is_unbounded)));
}

Geometries geometries_of(const std::vector<Output_tile>& tiles) {
  Geometry_data data = build_features(tiles.size(), 64, [&](Geometry_builder& builder, Index i) {
    builder.add_shape(tiles[i].regions);
    builder.add_shape(tiles[i].strokes);
  });
  data.is_valid = true;
  return as_geometries(std::move(data));
}

bool has_circular_edges(const Geometries& geometries) {
  const std::vector<Curve>& curves = data_of(geometries).curves;
  return std::any_of(curves.begin(), curves.end(), std::mem_fn(&Curve::is_circular));
}

std::vector<Curve> endless_curves(const Geometries& geometries) {
  const std::vector<Curve>& curves = data_of(geometries).curves;
  std::vector<Curve> endless;
  std::copy_if(curves.begin(), curves.end(), std::back_inserter(endless),
               std::mem_fn(&Curve::is_unbounded));
  return endless;
}

Geometries cut_endless_curves(const Geometries& geometries, const Shape& frame) {
  const Geometry_data& data = data_of(geometries);
  Geometry_data cut = build_features(data.size(), 256, [&](Geometry_builder& builder, Index i) {
    for (const Index chain : data.chains_of(i)) {
      if (data.chains[chain].kind == Chain_entry::Kind::endless) {
        const Curve& curve = data.curves[data.corners[data.corners_of(chain).first].curve];
        builder.add_shape(intersection(Shape::path({curve}), frame));
      } else {
        builder.copy_chain(data, chain);
      }
    }
  });
  cut.is_valid = data.is_valid;
  return as_geometries(std::move(cut));
}

}  // namespace oscula::detail
