// Times Oscula's Booleans against General_polygon_set_2 and GEOS, and checks that the areas agree.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iostream>

#include <CLI/CLI.hpp>

#include <oscula/booleans.h>
#include <oscula/io/files.h>
#include <oscula/measure.h>

#include "booleans/sides.h"
#include "child_process.h"
#include "generators.h"
#include "measure.h"

namespace oscula::bench {

Outcome by_oscula(const Layers& layers, unsigned threads) {
  const Stopwatch stopwatch(600);
  std::vector<Shape> operands;
  for (const std::vector<Shape>& layer : layers) operands.push_back(Shape::collection(layer));
  const Regular_shape result = intersection(operands, {threads});
  const double seconds = stopwatch.seconds();
  return {seconds, area(result), result.number_of_regions()};
}

namespace {

struct Task {
  std::string name;
  std::function<Layers()> load;
  std::string peer_name;
  Outcome (*peer)(const Layers&);
  /// Of the peer, of Oscula on one thread, and of Oscula on all.
  std::array<std::vector<Outcome>, 3> runs{};
};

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

void register_runs(Task& task, int repetitions) {
  const std::array<std::string, 3> sides{task.peer_name, "oscula_one_thread", "oscula_all_threads"};
  for (std::size_t side = 0; side < sides.size(); ++side) {
    const auto run = [&task, side](benchmark::State& state) {
      while (state.KeepRunning()) {
        task.runs[side].push_back(run_in_child([&] {
          return side == 0 ? task.peer(task.load()) : by_oscula(task.load(), side == 1 ? 1 : 0);
        }));
        state.SetIterationTime(task.runs[side].back().seconds);
      }
    };
    benchmark::RegisterBenchmark((task.name + '/' + sides[side]).c_str(), run)
        ->UseManualTime()
        ->Iterations(1)
        ->Repetitions(repetitions)
        ->DisplayAggregatesOnly()
        ->Unit(benchmark::kMillisecond);
  }
}

Outcome median(std::vector<Outcome> runs) {
  std::sort(runs.begin(), runs.end(),
            [](const Outcome& a, const Outcome& b) { return a.seconds < b.seconds; });
  return runs[runs.size() / 2];
}

/// Returns whether the results agree. The peers' areas are sums of doubles, and GEOS rounds its
/// vertices, so only an exact peer must have the same number of regions.
bool print_row(const Task& task) {
  if (std::any_of(task.runs.begin(), task.runs.end(),
                  [](const auto& runs) { return runs.empty(); }))
    return true;
  const auto [peer, one, all] =
      std::array{median(task.runs[0]), median(task.runs[1]), median(task.runs[2])};
  std::printf("| %s | %zu | %s | %.3f | %.3f | %.1f | %.3f | %.1f |\n", task.name.c_str(),
              all.regions, task.peer_name.c_str(), peer.seconds, one.seconds,
              peer.seconds / one.seconds, all.seconds, peer.seconds / all.seconds);
  const bool agree = std::abs(peer.area - all.area) <= 1e-6 * all.area && one.area == all.area &&
                     (task.peer == by_geos || peer.regions == all.regions);
  if (!agree) {
    std::cerr << task.name << ": the peer has " << peer.regions << " regions of area " << peer.area
              << ", but Oscula has " << all.regions << " of area " << all.area << '\n';
  }
  return agree;
}

int run(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  CLI::App app("Times Oscula's Booleans against General_polygon_set_2 and GEOS");
  std::uint64_t seed = 1;
  double scale = 1;
  int repetitions = 3;
  std::string data;
  std::vector<std::string> maps;
  app.add_option("--seed", seed, "Of the generated disks");
  app.add_option("--scale", scale, "Multiplies the number of disks")->check(CLI::PositiveNumber);
  app.add_option("--repetitions", repetitions, "Runs of each side")->check(CLI::PositiveNumber);
  app.add_option("--data", data, "Folder with gis/ and pcb/")->check(CLI::ExistingDirectory);
  app.add_option("--maps", maps, "Polygon layers to intersect, against GEOS")
      ->check(CLI::ExistingFile);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }

  const std::string cgal = "General_polygon_set_2";
  std::vector<Task> tasks{
      {"sparse_circles", [=] { return sparse_disks(seed, scale); }, cgal, by_general_polygon_set}};
  if (!data.empty()) {
    const auto map = [&data](const std::string& name) {
      return std::vector{data + "/gis/" + name + ".geojson"};
    };
    tasks.push_back(
        {"both_coppers",
         from_files({{data + "/pcb/front_copper.curves", data + "/pcb/back_copper.curves"}}), cgal,
         by_general_polygon_set});
    tasks.push_back({"countries_with_regions", from_files({map("countries"), map("regions")}),
                     "GEOS", by_geos});
    tasks.push_back(
        {"countries_with_lakes", from_files({map("countries"), map("lakes")}), "GEOS", by_geos});
  }
  if (!maps.empty()) {
    std::vector<std::vector<std::string>> lists;
    lists.reserve(maps.size());
    for (const std::string& file : maps) lists.push_back({file});
    tasks.push_back({"maps", from_files(lists), "GEOS", by_geos});
  }
  for (Task& task : tasks) register_runs(task, repetitions);
  benchmark::RunSpecifiedBenchmarks();

  std::cout << "\n| work | regions | peer | peer (s) | one thread (s) | speed | all threads (s) | "
               "speed |\n"
               "|---|---:|---|---:|---:|---:|---:|---:|\n";
  return std::count_if(tasks.begin(), tasks.end(), std::not_fn(print_row)) == 0 ? 0 : 1;
}

}  // namespace
}  // namespace oscula::bench

int main(int argc, char** argv) try {
  return oscula::bench::run(argc, argv);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
