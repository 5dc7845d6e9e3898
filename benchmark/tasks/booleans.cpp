#include "tasks/booleans.h"

#include <oscula/booleans.h>
#include <oscula/io/files.h>
#include <oscula/measure.h>

#include "generators.h"
#include "measure.h"

namespace oscula::bench {
namespace {

Outcome by_oscula(const Layers& layers, unsigned threads) {
  const Stopwatch stopwatch(600);
  std::vector<Shape> operands;
  for (const std::vector<Shape>& layer : layers) operands.push_back(Shape::collection(layer));
  const Regular_shape result = intersection(operands, {threads});
  const double seconds = stopwatch.seconds();
  return {seconds, area(result), result.number_of_regions()};
}

Layers sparse_disks(std::uint64_t seed, double scale) {
  Layers layers(1);
  for (const Workload& workload : generated_workloads(seed, scale)) {
    if (workload.name != "sparse_circles") continue;
    for (const Curve& circle : workload.load()) layers[0].push_back(Shape::region({{circle}}));
  }
  return layers;
}

/// A layer for each list of files.
std::function<Layers()> from_files(const std::vector<std::vector<std::string>>& lists) {
  return [lists] {
    Layers layers;
    for (const std::vector<std::string>& files : lists) {
      layers.emplace_back();
      for (const std::string& file : files) {
        for (const auto& feature : io::read_layer(file)) layers.back().push_back(feature.shape);
      }
    }
    return layers;
  };
}

}  // namespace

void add_boolean_tasks(const Task_settings& settings, Task_list& list) {
  const auto add = [&list](const std::string& name, const std::function<Layers()>& load,
                           Outcome (*peer)(const Layers&)) {
    list.tasks.push_back({name, "regions", peer == by_geos ? "GEOS" : "General_polygon_set_2",
                          [=] { return peer(load()); },
                          [=](unsigned threads) { return by_oscula(load(), threads); },
                          peer != by_geos});
  };
  add(
      "union_of_sparse_circles", [settings] { return sparse_disks(settings.seed, settings.scale); },
      by_general_polygon_set);
  if (const std::string& data = settings.data; !data.empty()) {
    add("union_of_both_coppers",
        from_files({{data + "/pcb/front_copper.curves", data + "/pcb/back_copper.curves"}}),
        by_general_polygon_set);
    for (const char* other : {"regions", "lakes"}) {
      add(std::string("countries_with_") + other,
          from_files({{data + "/gis/countries.geojson"}, {data + "/gis/" + other + ".geojson"}}),
          by_geos);
    }
  }
  if (!settings.maps.empty()) {
    std::vector<std::vector<std::string>> lists;
    lists.reserve(settings.maps.size());
    for (const std::string& file : settings.maps) lists.push_back({file});
    add("intersection_of_maps", from_files(lists), by_geos);
  }
}

}  // namespace oscula::bench
