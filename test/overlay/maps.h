// Overlays of seeded figures, and their labels as text.
#pragma once

#include <gmock/gmock.h>

#include <oscula/Overlay.h>

#include "support/describe.h"
#include "support/figures.h"

namespace oscula::test {

using Map = Overlay<int>;
using Ids = std::vector<int>;

inline Ids labels(const Map::Cover& cover) {
  Ids result;
  for (const Map::Member* member : cover) result.push_back(member->label);
  std::sort(result.begin(), result.end());
  return result;
}

inline Layer<int> layer_of(const std::vector<Figure>& figures) {
  Layer<int> layer;
  for (const Figure& figure : figures)
    layer.push_back({to_shape(figure), static_cast<int>(layer.size())});
  return layer;
}

inline std::vector<Figure> random_figures(Random& random, const std::vector<std::string>& kinds,
                                          int most) {
  std::vector<Figure> figures(random.between(0, most));
  for (Figure& figure : figures) figure = random_figure(random, kinds);
  return figures;
}

/// The structure, and then every cell with its labels.
inline Description describe_with_labels(const Map& map) {
  const Map::Arrangement& a = map.arrangement();
  EXPECT_TRUE(a.is_valid());
  Description text = describe(a);
  const auto add = [&](const std::string& name, const Map::Cell& cell) {
    text.push_back(name + testing::PrintToString(labels(map.cover(cell))));
  };
  for (auto v = a.vertices_begin(); v != a.vertices_end(); ++v)
    add(describe_point(v->point()), Map::Arrangement::Vertex_const_handle(v));
  for (auto h = a.halfedges_begin(); h != a.halfedges_end(); ++h) {
    add(describe_halfedge(h), Map::Arrangement::Halfedge_const_handle(h));
    add("left of " + describe_halfedge(h), h->face());
  }
  add("first unbounded face", map.locate({-1000000, -999}));
  text.push_back(std::to_string(a.number_of_vertices()) + ' ' +
                 std::to_string(a.number_of_edges()));
  std::sort(text.begin(), text.end());
  return text;
}

}  // namespace oscula::test
