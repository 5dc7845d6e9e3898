#include "tasks/queries.h"

#include <oscula/io/files.h>
#include <oscula/oscula.h>

#include "Random.h"
#include "generators.h"
#include "measure.h"

namespace oscula::bench {
namespace {

Outcome locate_by_oscula(const Queries& queries, unsigned threads) {
  Arrangement arrangement;
  build(arrangement, queries.curves.begin(), queries.curves.end());
  std::vector<Point> points;
  points.reserve(queries.points.size());
  for (const auto& [x, y] : queries.points) points.emplace_back(x, y);

  const Stopwatch stopwatch(600);
  const Point_locator<Arrangement> locator(arrangement, {threads});
  const std::vector<Location<Arrangement>> found = locator.locate_all(points, {threads});
  Outcome outcome{stopwatch.seconds()};
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (const auto* face = std::get_if<2>(&found[i]))
      count_in_face(*face, queries.points[i][0], outcome);
  }
  return outcome;
}

/// Points all over the curves' box, in no order.
Load_queries queries_in(const std::function<std::vector<Curve>()>& load,
                        const Task_settings& settings) {
  return [=] {
    Queries queries{load(), {}};
    const Box box = enclosing_box(Shape::path(queries.curves));
    Random random(settings.seed + 1);
    queries.points.resize(static_cast<std::size_t>(std::ceil(1e6 * settings.scale)));
    for (auto& point : queries.points)
      point = {random.uniform(box.x_min, box.x_max), random.uniform(box.y_min, box.y_max)};
    return queries;
  };
}

}  // namespace

void add_query_tasks(const Task_settings& settings, Task_list& list) {
  const auto add = [&](const std::string& name, const auto& curves,
                       std::vector<Peer> (*peers)(const Load_queries&)) {
    const Load_queries load = queries_in(curves, settings);
    list.tasks.push_back({"locate_in_" + name, "inside", peers(load),
                          [load](unsigned threads) { return locate_by_oscula(load(), threads); }});
  };
  for (const std::string name : {"dense_circles", "sparse_circles", "segments"}) {
    add(
        name, [=] { return generate(name, settings.seed, settings.scale); },
        name == "segments" ? segment_locators : circle_segment_locators);
  }
  if (settings.data.empty()) return;
  add(
      "countries",
      [=] { return Shape(io::read_layer(settings.data + "/gis/countries.geojson")).curves(); },
      segment_locators);
}

}  // namespace oscula::bench
