// Point location. A ray goes up from the point, leaning ever so slightly as the sweep line does: it
// meets the edges that start before the point in (x, y) order, and end after it.
#include <optional>

#include <oscula/detail/overlay/Span_index.h>
#include <oscula/detail/support/parallel.h>

#include "geometry/box.h"
#include "geometry/monotone.h"
#include "overlay/Column_of_boxes.h"
#include "overlay/box_search.h"
#include "support/progress.h"
#include "topology/turn_order.h"

namespace oscula::detail {
namespace {

using Place = Span_index::Hit::Place;

/// `below` if the ray meets the span; a place on the span if p is there; else nothing.
std::optional<Place> relate(const Point_record& p, const Span& span) {
  const int from_left = span.left != nullptr ? compare_xy(p, *span.left) : 1;
  if (from_left <= 0) return from_left == 0 ? std::optional(Place::left_end) : std::nullopt;
  const int from_right = span.right != nullptr ? compare_xy(p, *span.right) : -1;
  if (from_right >= 0) return from_right == 0 ? std::optional(Place::right_end) : std::nullopt;
  const Support& s = *span.branch.support;
  if (s.is_vertical) return side(p, s) == 0 ? std::optional(Place::inside) : std::nullopt;
  const int height = compare_y_at_x(p, span.branch);
  if (height > 0) return std::nullopt;
  return height == 0 ? Place::inside : Place::below;
}

/// Edges do not cross, so two that one ray meets can be compared where the later of them starts.
bool is_below(const Span& a, const Span& b) {
  if (a.left == nullptr && b.left == nullptr) {
    return compare_at_infinity(*a.branch.support, *b.branch.support, -1) < 0;
  }
  int later = a.left != nullptr ? 1 : -1;
  if (a.left != nullptr && b.left != nullptr) later = compare_xy(*a.left, *b.left);
  if (later == 0) return compare_right_of(*a.left, a.branch, b.branch) < 0;
  return later > 0 ? compare_y_at_x(*a.left, b.branch) < 0 : compare_y_at_x(*b.left, a.branch) > 0;
}

/// Where a vertex of the subdivision of all items and points is, if it is not an isolated item.
Span_index::Hit hit_in(const Subdivision& s, Index vertex,
                       const std::vector<Span_index::Item>& items,
                       const std::vector<Index>& halfedge_of_face) {
  const auto item_of = [&](Index h) { return items[s.pieces[s.edges[edge_of(h)].piece].curve]; };
  if (const Index h = s.vertices[vertex].halfedge; h != none) {
    const Piece& piece = s.pieces[s.edges[edge_of(h)].piece];
    if (s.vertex_of_site[piece.left_site] == vertex) return {Place::left_end, item_of(h)};
    return {s.vertex_of_site[piece.right_site] == vertex ? Place::right_end : Place::inside,
            item_of(h)};
  }
  const Index h = halfedge_of_face[s.face_around(vertex)];
  if (h == none) return {};
  return {is_rightward(h) ? Place::above : Place::below, item_of(h)};
}

}  // namespace

template <class Search>
Span_index::Hit Span_index::shoot_up(const Point_record& p, bool stops_at_ends, std::size_t& work,
                                     const Search& search_along) const {
  Box ray = enclosing_box(p);
  ray.y_max = infinity;
  Hit best;
  Span best_span{};
  const auto visit = [&](Item item, const Box& box) {
    ++work;
    const Span span = span_of_(item);
    const std::optional<Place> place = relate(p, span);
    if (place == Place::below) {
      if (best.item != 0 && !is_below(span, best_span)) return;
      best = {Place::below, item};
      best_span = span;
      ray.y_max = std::min(ray.y_max, box.y_max);
    } else if (place && stops_at_ends) {
      best = {*place, item};
      ray.x_min = ray.x_max = std::numeric_limits<double>::quiet_NaN();  // Meets nothing more.
      ray.y_max = ray.y_min;
    }
  };
  search_along(std::as_const(ray), visit);
  return best.item != 0 ? best : along_the_top(p, work);
}

Span_index::Hit Span_index::shoot_up(const Point_record& p, bool stops_at_ends,
                                     std::size_t& work) const {
  return shoot_up(p, stops_at_ends, work, [&](const Box& ray, const auto& visit) {
    search([&ray](const Box& box) { return box.meets(ray); }, visit);
  });
}

/// With nothing above it, p is right of the last vertical edge before it that has no upper end.
Span_index::Hit Span_index::along_the_top(const Point_record& p, std::size_t& work) const {
  Box strip{-infinity, infinity, upper(p.x), infinity};
  Hit best;
  const Support* best_line = nullptr;
  search([&strip](const Box& box) { return box.meets(strip); },
         [&](Item item, const Box& box) {
           ++work;
           const Span span = span_of_(item);
           const Support* line = span.branch.support;
           if (line == nullptr || !line->is_vertical || span.right != nullptr ||
               side(p, *line) >= 0 ||
               (best_line != nullptr && compare_parallels(*line, *best_line) < 0)) {
             return;
           }
           best = {Place::below, item};
           best_line = line;
           strip.x_min = box.x_min;
         });
  return best;
}

Span_index::Hit Span_index::locate(const Point_record& p) const {
  std::size_t work = 0;
  return shoot_up(p, true, work);
}

Span_index::Hit Span_index::locate_beside(const Point_record& p) const {
  std::size_t work = 0;
  return shoot_up(p, false, work);
}

void Span_index::locate_all(const std::vector<Point>& points, const Take_hit& take) const {
  Phase phase("locating", points.size());
  constexpr std::size_t trials = 32;
  constexpr std::size_t visits_per_swept_item = 16;
  if (points.size() > 2 * trials) {
    std::size_t work = 0;
    for (std::size_t k = 0; k < trials; ++k) {
      shoot_up(Access::record(points[k * points.size() / trials]), true, work);
    }
    if (work / trials * points.size() > visits_per_swept_item * (live_ + points.size())) {
      std::vector<Hit> hits;
      // The points split edges, but that makes no result too large.
      with_options({0, SIZE_MAX}, [&] { hits = locate_by_sweep(points); });
      return for_each_index(hits.size(), [&](std::size_t i) { take(i, hits[i]); });
    }
  }
  if (points.size() > 2 * trials) return locate_by_columns(points, take, phase);
  for (std::size_t i = 0; i < points.size(); ++i) take(i, locate(Access::record(points[i])));
}

void Span_index::locate_by_columns(const std::vector<Point>& points, const Take_hit& take,
                                   Phase& phase) const {
  constexpr std::size_t items_per_point =
      8;  // Beyond this, listing a column costs more than it saves.
  constexpr std::size_t rows_per_point = 64;
  constexpr std::ptrdiff_t look_ahead = 16;
  const Point_grid grid(points);
  const bool is_dense = live_ <= items_per_point * points.size();
  for_ranges(grid.column_starts.size() - 1, 16, [&](std::size_t begin, std::size_t end) {
    Column_of_boxes column(grid.rows);
    const auto search_column = [&column](const Box& ray, const auto& visit) {
      column.search(ray, visit);
    };
    std::size_t work = 0;
    for (std::size_t c = begin; c < end; ++c) {
      const Point_grid::Entry* first = grid.entries.data() + grid.column_starts[c];
      const Point_grid::Entry* last = grid.entries.data() + grid.column_starts[c + 1];
      Box strip;
      for (const auto* e = first; e != last; ++e) {
        if (last - e > look_ahead) __builtin_prefetch(&e[look_ahead].point->y);
        strip.add(enclosing_box(*e->point));
      }
      strip.y_max = infinity;
      // A column is of use only where it is not far wider than its items.
      std::size_t count = 0;
      double width = 0;
      column.clear();
      if (is_dense) {
        search([&strip](const Box& box) { return box.meets(strip); },
               [&](Item item, const Box& box) {
                 column.add(item, box);
                 ++count;
                 width += std::min(box.x_max, strip.x_max) - std::max(box.x_min, strip.x_min);
               });
      }
      const bool is_listed =
          is_dense && 16 * width >= static_cast<double>(count) * (strip.x_max - strip.x_min) &&
          column.arrange(rows_per_point * (last - first));
      for (const auto* e = first; e != last; ++e) {
        take(e->position,
             is_listed ? shoot_up(*e->point, true, work, search_column) : locate(*e->point));
      }
      phase.advance(last - first);
    }
  });
}

std::vector<Span_index::Hit> Span_index::locate_by_sweep(const std::vector<Point>& points) const {
  std::vector<Item> items;
  find_in(everywhere, items);
  std::vector<Curve> curves(items.size() + points.size());
  Curve_list list(curves.size());
  for_each_index(curves.size(), [&](std::size_t i) {
    if (i >= items.size()) {
      curves[i] = Curve::point(points[i - items.size()]);
    } else if (const Span span = span_of_(items[i]); span.branch.support != nullptr) {
      curves[i] = curve_between(span.branch, span.left, span.right);
    } else {
      curves[i] = Curve::point(Access::point(Shared_point::share(span.left)));
    }
    list[i] = &curves[i];
  });
  const Subdivision s = subdivide(list);

  std::vector<Index> halfedge_of_face(s.faces.size(), none);
  for (Index h = 0; h < s.cycle_of.size(); ++h) {
    if (!s.edges[edge_of(h)].is_frame()) halfedge_of_face[s.face_of(h)] = h;
  }
  std::vector<Item> isolated_item(s.vertices.size(), 0);
  std::vector<Hit> hits(points.size());
  for (const auto& [curve, vertex] : s.marks) {  // In the order of the curves, so items come first.
    if (curve < items.size()) {
      isolated_item[vertex] = items[curve];
    } else {
      hits[curve - items.size()] = isolated_item[vertex] != 0
                                       ? Hit{Place::left_end, isolated_item[vertex]}
                                       : hit_in(s, vertex, items, halfedge_of_face);
    }
  }
  return hits;
}

}  // namespace oscula::detail
