// One added feature in an overlay of a million edges, against building it anew.
#include <oscula/Overlay.h>

#include "Random.h"
#include "Task.h"
#include "generators.h"
#include "measure.h"

namespace oscula::bench {
namespace {

/// The last features are those to add.
struct Edit {
  Layer<int> layer;
  std::ptrdiff_t added;
};

Edit last_disks(const Task_settings& settings) {
  constexpr double for_a_million_edges = 4.2;
  Layer<int> layer;
  for (const Curve& circle :
       generate("sparse_circles", settings.seed, for_a_million_edges * settings.scale)) {
    layer.push_back({Shape::region({{circle}}), static_cast<int>(layer.size())});
  }
  const auto added = static_cast<std::ptrdiff_t>(std::min<std::size_t>(100, layer.size()));
  return {std::move(layer), added};
}

/// Strips as wide as a disk, from the left of the map to its right.
Edit roads_over_disks(const Task_settings& settings) {
  Edit edit{last_disks(settings).layer, 10};
  const Box box = enclosing_box(Shape(edit.layer));
  Random random(settings.seed + 1);
  for (int i = 0; i < edit.added; ++i) {
    const double from = snap(random.uniform(box.y_min, box.y_max));
    const double to = snap(random.uniform(box.y_min, box.y_max));
    const double left = snap(box.x_min);
    const double right = snap(box.x_max);
    edit.layer.push_back(
        {Shape::polygon({{left, from}, {right, to}, {right, to + 10}, {left, from + 10}}), -i});
  }
  return edit;
}

Outcome outcome_of(double seconds, const Overlay<int>& overlay) {
  return {seconds, static_cast<double>(overlay.arrangement().number_of_faces()),
          overlay.arrangement().number_of_edges()};
}

Outcome by_rebuilding(const Edit& edit, double limit) {
  const std::vector<Layer<int>> layers{edit.layer};
  const Stopwatch stopwatch(limit);
  const Overlay<int> overlay(layers);
  return outcome_of(stopwatch.seconds(), overlay);
}

/// The mean over the added features.
Outcome by_adding(const Edit& edit, unsigned threads) {
  const auto first = edit.layer.end() - edit.added;
  Overlay<int> overlay({Layer<int>(edit.layer.begin(), first)}, {threads});
  const Stopwatch stopwatch(600);
  for (auto feature = first; feature != edit.layer.end(); ++feature) overlay.add(0, *feature);
  return outcome_of(stopwatch.seconds() / static_cast<double>(edit.added), overlay);
}

}  // namespace

void add_edit_tasks(const Task_settings& settings, Task_list& list) {
  const auto add = [&](const char* name, Edit (*make)(const Task_settings&)) {
    list.tasks.push_back(
        {name,
         "edges",
         {{"rebuild", [=](double limit) { return by_rebuilding(make(settings), limit); }}},
         [=](unsigned threads) { return by_adding(make(settings), threads); }});
  };
  add("add_one_disk", last_disks);
  add("add_one_road", roads_over_disks);
}

}  // namespace oscula::bench
