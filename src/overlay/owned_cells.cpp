// Finds the part of an overlay that a feature touches.
#include <unordered_set>

#include <oscula/detail/cgal/spans.h>

#include "overlay/Overlay_state.h"

namespace oscula::detail {

std::vector<Span_index::Item> items_near(const Overlay_state& state, const Shape& shape) {
  std::vector<Span_index::Item> items;
  for (const Curve& curve : shape.curves()) {
    const spans::Monotone_parts split = spans::make_monotone(curve);
    if (split.count == 0)
      state.index.find_near({{nullptr, 1}, &Access::source(curve), &Access::source(curve)}, items);
    for (int k = 0; k < split.count; ++k) state.index.find_near(split.parts[k].span(), items);
  }
  // Addresses must not decide the order, which would then differ from run to run.
  std::unordered_set<Span_index::Item> seen(items.size());
  std::vector<Span_index::Item> distinct;
  for (const Span_index::Item item : items) {
    if (seen.insert(item).second) distinct.push_back(item);
  }
  return distinct;
}

Owned_cells cells_owned_by(const Overlay_state& state, Index feature) {
  Owned_cells cells{{}, {}, {state.corner_face()}};
  std::unordered_set<const Dcel_vertex*> seen;
  const auto owns = [&](const auto* cell) {
    return state.sets.contains(cell->data().owners, feature);
  };
  const auto try_vertex = [&](Dcel_vertex* v) {
    if (owns(v) && seen.insert(v).second) cells.vertices.push_back(v);
  };
  for (const Span_index::Item item : items_near(state, state.shapes[feature])) {
    if (Indexed::is_vertex(item)) {
      try_vertex(Indexed::vertex(item));
      continue;
    }
    Dcel_halfedge* h = Indexed::halfedge(item);
    try_vertex(h->vertex());
    try_vertex(h->opposite()->vertex());
    if (!owns(h)) continue;
    cells.edges.push_back(h);
    cells.seeds.insert(cells.seeds.end(), {face_of(h), face_of(h->opposite())});
  }
  return cells;
}

}  // namespace oscula::detail
