#include "tasks/booleans.h"

#include <oscula/booleans.h>
#include <oscula/io/files.h>
#include <oscula/measure.h>

#include "Random.h"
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
  for (const Curve& circle : generate("sparse_circles", seed, scale))
    layers[0].push_back(Shape::region({{circle}}));
  return layers;
}

/// A convex hexagon with a corner in each sixth of a turn, half of whose edges bulge a little.
Shape small_outline(Random& random) {
  const double x = random.uniform(0, 10);
  const double y = random.uniform(0, 10);
  std::vector<Point> corners;
  for (int k = 0; k < 6; ++k) {
    const double angle = (k + random.uniform(0, 0.5)) * full_turn / 6;
    corners.emplace_back(snap(x + 10 * std::cos(angle)), snap(y + 10 * std::sin(angle)));
  }
  Ring ring;
  for (int k = 0; k < 6; ++k)
    ring.push_back(Curve::bulge(corners[k], corners[(k + 1) % 6],
                                k % 2 == 0 ? 0 : (random.below(4) - 1.5) / 8));
  return Shape::region({ring});
}

std::vector<Shape> small_outlines(const Task_settings& settings) {
  Random random(settings.seed);
  std::vector<Shape> outlines(2 * static_cast<std::size_t>(std::ceil(10'000 * settings.scale)));
  for (Shape& outline : outlines) outline = small_outline(random);
  return outlines;
}

Outcome pairs_by_oscula(const std::vector<Shape>& outlines, unsigned threads) {
  using Operation = Regular_shape (*)(const Shape&, const Shape&, const Build_options&);
  const std::array<Operation, 4> operations{join, intersection, difference, symmetric_difference};
  std::vector<Region> regions;
  const Stopwatch stopwatch(600);
  for (std::size_t i = 0; i < outlines.size(); i += 2) {
    for (Region& region : operations[i / 2 % 4](outlines[i], outlines[i + 1], {threads}).regions())
      regions.push_back(std::move(region));
  }
  Outcome outcome{stopwatch.seconds()};
  for (const Region& region : regions) outcome.measure += area(region);
  outcome.count = regions.size();
  return outcome;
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
    list.tasks.push_back({name,
                          "regions",
                          {{peer == by_geos ? "GEOS" : "General_polygon_set_2",
                            [=](double /*limit*/) { return peer(load()); }}},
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
  // The regions of a symmetric difference touch, and the peer counts those as one.
  list.tasks.push_back(
      {"small_booleans",
       "regions",
       {{"General_polygon_set_2",
         [settings](double /*limit*/) {
           return pairs_by_general_polygon_set(small_outlines(settings));
         }}},
       [settings](unsigned threads) { return pairs_by_oscula(small_outlines(settings), threads); },
       false});
  if (!settings.maps.empty()) {
    std::vector<std::vector<std::string>> lists;
    lists.reserve(settings.maps.size());
    for (const std::string& file : settings.maps) lists.push_back({file});
    add("intersection_of_maps", from_files(lists), by_geos);
  }
}

}  // namespace oscula::bench
