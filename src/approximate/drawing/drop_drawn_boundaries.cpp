// An edge of a boundary is drawn if its ends and three points between them are all near one edge of
// a stroke, or near one circle.
#include <algorithm>

#include "approximate/Point_tree.h"
#include "approximate/drawing/weld.h"
#include "support/progress.h"

namespace oscula::detail {
namespace {

constexpr std::size_t samples_per_edge = 5;

/// By edge, whether one of the strokes draws it.
std::vector<bool> find_drawn_edges(const std::vector<Xy>& samples, const Drawing& drawing) {
  std::vector<bool> is_drawn(samples.size() / samples_per_edge, false);
  const Point_tree tree(samples);
  const double reach = drawing.report.weld;
  std::vector<std::uint32_t> near;
  const auto mark_edges = [&] {
    std::sort(near.begin(), near.end());
    near.erase(std::unique(near.begin(), near.end()), near.end());
    for (std::size_t i = 0; i + samples_per_edge <= near.size(); ++i) {
      if (near[i] % samples_per_edge == 0 &&
          near[i + samples_per_edge - 1] - near[i] == samples_per_edge - 1)
        is_drawn[near[i] / samples_per_edge] = true;
    }
    near.clear();
  };
  Phase phase("comparing boundaries", drawing.strokes.size());
  for (const Stroke& stroke : drawing.strokes) {
    phase.advance();
    if (stroke.window != no_window) continue;  // It may be hidden.
    for (const Bow& bow : bows_of(stroke)) {
      tree.search_along(bow, reach, [&](std::uint32_t sample) {
        if (bow.distance(samples[sample]) <= reach) near.push_back(sample);
      });
      if (!is_circle(stroke)) mark_edges();
    }
    mark_edges();
  }
  return is_drawn;
}

}  // namespace

std::size_t drop_drawn_boundaries(Drawing& drawing) {
  if (drawing.areas.empty() || drawing.strokes.empty()) return 0;
  std::vector<Xy> samples;
  std::vector<std::size_t> edge_counts;
  for (const Filled_area& area : drawing.areas) {
    for (const std::vector<Stroke>& ring : area.boundaries) {
      const std::vector<Bow> bows = bows_of(ring.front());
      edge_counts.push_back(bows.size());
      for (const Bow& bow : bows) {
        for (std::size_t k = 0; k < samples_per_edge; ++k)
          samples.push_back(bow.at(static_cast<double>(k) / (samples_per_edge - 1)));
      }
    }
  }
  const std::vector<bool> is_drawn = find_drawn_edges(samples, drawing);

  std::size_t dropped = 0;
  auto edge = is_drawn.begin();
  auto count = edge_counts.begin();
  for (Filled_area& area : drawing.areas) {
    for (std::vector<Stroke>& ring : std::exchange(area.boundaries, {})) {
      const auto first = std::exchange(edge, edge + *count++);
      if (first != edge && std::find(first, edge, false) == edge) {
        ++dropped;
      } else {
        area.boundaries.push_back(std::move(ring));
      }
    }
  }
  return dropped;
}

}  // namespace oscula::detail
