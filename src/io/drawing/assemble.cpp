#include "io/drawing/Drawing.h"
#include "io/drawing/outlines.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula::io::detail {

Layer<Record> assemble(const Drawing& drawing, const Read_options& options,
                       std::vector<std::string>& notes) {
  std::vector<Placed_shape> shapes;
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
  oscula::detail::Phase phase("making curves", drawing.strokes.size());
  for (const Stroke& stroke : drawing.strokes) {
    groups[options.nests_across_layers ? 0 : stroke.layer].push_back(
        {stroke.curves(), stroke.place, {stroke.layer}});
    phase.advance();
  }
  std::vector<Chain_of_curves> left_open;
  for (auto& [layer, chains] : groups) {
    if (options.makes_regions) {
      Outlines outlines = find_outlines(std::move(chains));
      add_all_but_open(outlines);
      chains = std::move(outlines.open);
    }
    std::move(chains.begin(), chains.end(), std::back_inserter(left_open));
  }
  if (options.makes_regions && groups.size() > 1) {
    Outlines outlines = find_outlines(std::move(left_open));
    if (!outlines.closed.empty()) {
      notes.push_back(oscula::detail::counted(outlines.closed.size(), "outline") +
                      " closed across layers, with no holes from a single layer; --merge-layers "
                      "nests all together");
    }
    add_all_but_open(outlines);
    left_open = std::move(outlines.open);
  }
  add_paths(std::move(left_open));

  std::stable_sort(shapes.begin(), shapes.end(),
                   [](const auto& a, const auto& b) { return a.place < b.place; });
  Layer<Record> features;
  features.reserve(shapes.size());
  for (const auto& [shape, place, layers] : shapes) {
    std::vector<std::string> names;
    names.reserve(layers.size());
    for (const std::size_t layer : layers) names.push_back(drawing.layers[layer]);
    features.push_back({shape, {place, {{"layer", oscula::detail::joined(names, ", ")}}}});
  }
  return features;
}

}  // namespace oscula::io::detail
