#include <map>

#include "approximate/drawing/Drawing.h"
#include "approximate/drawing/outlines.h"
#include "support/progress.h"

namespace oscula::detail {

Assembly assemble(const Drawing& drawing, bool makes_regions, bool nests_across_layers) {
  Assembly result;
  std::vector<Placed_shape>& shapes = result.shapes;
  const auto add_paths = [&shapes](std::vector<Chain_of_curves> chains) {
    for (auto& [curves, place, layers] : chains)
      shapes.push_back({Shape::path(std::move(curves)), place, std::move(layers)});
  };
  const auto add_all_but_open = [&](Outlines& outlines) {
    if (!outlines.closed.empty()) {
      for (Placed_shape& region : nest(outlines.closed, drawing.report.weld))
        shapes.push_back(std::move(region));
    }
    add_paths(std::move(outlines.paths));
  };

  std::map<std::size_t, std::vector<Chain_of_curves>> groups;
  Phase phase("making curves", drawing.strokes.size());
  for (const Stroke& stroke : drawing.strokes) {
    groups[nests_across_layers ? 0 : stroke.layer].push_back(
        {stroke.curves(), stroke.place, {stroke.layer}});
    phase.advance();
  }
  std::vector<Chain_of_curves> left_open;
  for (auto& [layer, chains] : groups) {
    if (makes_regions) {
      Outlines outlines = find_outlines(std::move(chains));
      add_all_but_open(outlines);
      chains = std::move(outlines.open);
    }
    std::move(chains.begin(), chains.end(), std::back_inserter(left_open));
  }
  if (makes_regions && groups.size() > 1) {
    Outlines outlines = find_outlines(std::move(left_open));
    result.outlines_across_layers = outlines.closed.size();
    add_all_but_open(outlines);
    left_open = std::move(outlines.open);
  }
  add_paths(std::move(left_open));

  std::stable_sort(shapes.begin(), shapes.end(),
                   [](const auto& a, const auto& b) { return a.place < b.place; });
  return result;
}

}  // namespace oscula::detail
