// One added feature in an overlay of a million edges, against building it anew.
#include <oscula/Overlay.h>

#include "Task.h"
#include "generators.h"
#include "measure.h"

namespace oscula::bench {
namespace {

Layer<int> disks(const Task_settings& settings) {
  constexpr double for_a_million_edges = 3.3;
  Layer<int> layer;
  for (const Curve& circle :
       generate("sparse_circles", settings.seed, for_a_million_edges * settings.scale)) {
    layer.push_back({Shape::region({{circle}}), static_cast<int>(layer.size())});
  }
  return layer;
}

Outcome by_rebuilding(const Task_settings& settings, double limit) {
  const std::vector<Layer<int>> layers{disks(settings)};
  const Stopwatch stopwatch(limit);
  const Overlay<int> overlay(layers);
  return {stopwatch.seconds(), static_cast<double>(overlay.arrangement().number_of_faces()),
          overlay.arrangement().number_of_edges()};
}

/// The mean over the last hundred disks.
Outcome by_adding(const Task_settings& settings, unsigned threads) {
  const Layer<int> all = disks(settings);
  const auto added = static_cast<std::ptrdiff_t>(std::min<std::size_t>(100, all.size()));
  Overlay<int> overlay({Layer<int>(all.begin(), all.end() - added)}, {threads});
  const Stopwatch stopwatch(600);
  for (auto disk = all.end() - added; disk != all.end(); ++disk) overlay.add(0, *disk);
  return {stopwatch.seconds() / static_cast<double>(added),
          static_cast<double>(overlay.arrangement().number_of_faces()),
          overlay.arrangement().number_of_edges()};
}

}  // namespace

void add_edit_tasks(const Task_settings& settings, Task_list& list) {
  list.tasks.push_back(
      {"add_one_disk",
       "edges",
       {{"rebuild", [settings](double limit) { return by_rebuilding(settings, limit); }}},
       [settings](unsigned threads) { return by_adding(settings, threads); }});
}

}  // namespace oscula::bench
