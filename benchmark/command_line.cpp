#include "command_line.h"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <set>
#include <sstream>

#include <oscula/io/files.h>

#include "generators.h"

namespace oscula::bench {
namespace {

using Names = std::vector<std::string>;
using Group = Workload::Group;

bool contains(const Names& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

template <class Named>
Names names_of(const std::vector<Named>& items) {
  Names names;
  names.reserve(items.size());
  for (const Named& item : items) names.push_back(item.name);
  return names;
}

/// The more specialised come first: they tend to be faster, and so set the cutoff for the rest.
std::vector<Contender> select_peers(const Names& chosen) {
  std::vector<Contender> peers;
  for (const auto& family :
       {linear_peers(), circular_kernel_peers(), circle_segment_peers(), algebraic_peers()}) {
    for (const Contender& peer : family) {
      if (chosen.empty() || contains(chosen, peer.name)) peers.push_back(peer);
    }
  }
  return peers;
}

Workload file_workload(const std::string& name, Group group, const Names& paths) {
  return {name, group, [paths] {
            std::vector<Curve> curves;
            for (const std::string& path : paths) {
              io::Read_options options;
              options.makes_regions = false;
              const Shape read = io::read(path, options).features;
              curves.insert(curves.end(), read.curves().begin(), read.curves().end());
            }
            return curves;
          }};
}

Workload parse_input(const std::string& text) {
  const std::size_t equals = text.find('=');
  Names paths;
  if (equals != std::string::npos) {
    std::istringstream list(text.substr(equals + 1));
    for (std::string path; std::getline(list, path, ',');) paths.push_back(path);
  }
  if (equals == 0 || paths.empty() || contains(paths, "")) {
    throw CLI::ValidationError("--input", "expected NAME=FILE[,FILE...], but got '" + text + "'");
  }
  return file_workload(text.substr(0, equals), Group::other, paths);
}

struct Workload_flags : Task_settings {
  Names chosen;
  Names inputs;
  Names tasks;

  bool is_everything() const { return chosen.empty() && inputs.empty() && tasks.empty(); }
};

/// A name picks a group, or the tasks whose names contain it.
Task_list select_tasks(const Workload_flags& flags) {
  const std::vector<std::pair<std::string, void (*)(const Task_settings&, Task_list&)>> groups{
      {"booleans", add_boolean_tasks}, {"queries", add_query_tasks},
      {"edits", add_edit_tasks},       {"scale", add_scale_tasks},
      {"meshes", add_mesh_tasks},      {"implicit", add_implicit_tasks},
      {"files", add_file_tasks},       {"offsets", add_offset_tasks}};
  Task_list chosen;
  std::set<std::string> unused(flags.tasks.begin(), flags.tasks.end());
  for (const auto& group : groups) {
    const auto is_chosen = [&](const auto& task) {
      bool is_named = flags.is_everything();
      for (const std::string& name : flags.tasks) {
        if (name != "all" && name != group.first && task.name.find(name) == std::string::npos)
          continue;
        is_named = true;
        unused.erase(name);
      }
      return is_named;
    };
    Task_list all;
    group.second(flags, all);
    std::copy_if(all.tasks.begin(), all.tasks.end(), std::back_inserter(chosen.tasks), is_chosen);
    std::copy_if(all.growths.begin(), all.growths.end(), std::back_inserter(chosen.growths),
                 is_chosen);
    std::copy_if(all.sizes.begin(), all.sizes.end(), std::back_inserter(chosen.sizes), is_chosen);
  }
  if (!unused.empty())
    throw CLI::ValidationError("--tasks", "no task is named '" + *unused.begin() + "'");
  return chosen;
}

std::vector<Workload> select_workloads(const Workload_flags& flags) {
  std::vector<Workload> workloads;
  const bool everything = flags.is_everything();
  for (const Workload& workload : generated_workloads(flags.seed, flags.scale)) {
    const char* group = workload.group == Group::main ? "main" : "traps";
    if (everything || contains(flags.chosen, workload.name) || contains(flags.chosen, group)) {
      workloads.push_back(workload);
    }
  }
  if (flags.data.empty()) {
    if (contains(flags.chosen, "world")) throw CLI::RequiresError("--workloads world", "--data");
  } else if ((flags.chosen.empty() && flags.tasks.empty()) || contains(flags.chosen, "world") ||
             contains(flags.chosen, "main")) {
    const std::string gis = flags.data + "/gis/";
    const Names paths{gis + "countries.geojson", gis + "lakes.geojson", gis + "rivers.geojson"};
    workloads.push_back(file_workload("world", Group::main, paths));
  }
  for (const std::string& text : flags.inputs) {
    Workload workload = parse_input(text);
    if (contains(names_of(workloads), workload.name)) {
      throw CLI::ValidationError("--input", "the name '" + workload.name + "' is taken");
    }
    workloads.push_back(std::move(workload));
  }
  std::stable_sort(workloads.begin(), workloads.end(),
                   [](const Workload& a, const Workload& b) { return a.group < b.group; });
  return workloads;
}

/// Unlike CLI::Range, this rejects NaN.
CLI::Validator between(double least, double greatest) {
  std::ostringstream range;
  range << "in [" << least << ", " << greatest << "]";
  const auto check = [least, greatest, range = range.str()](const std::string& text) {
    double value = 0;
    const bool valid = std::istringstream(text) >> value && least <= value && value <= greatest;
    return valid ? std::string() : "'" + text + "' is not a number " + range;
  };
  return {check, range.str()};
}

}  // namespace

std::variant<Plan, int> parse_command_line(int argc, char** argv) {
  Plan plan;
  Workload_flags flags;
  Names peers;
  int repetitions = 3;
  Names workload_names = names_of(generated_workloads(flags.seed, flags.scale));
  workload_names.insert(workload_names.end(), {"world", "main", "traps"});

  CLI::App app(
      "Compares oscula::build with CGAL::insert on every stock traits class that applies, and the "
      "rest of Oscula with its peers.",
      "oscula_benchmark");
  app.footer(
      "Google Benchmark's flags work too, such as --benchmark_out=runs.json.\n"
      "Exit status: 0 done; 1 counts differ, Oscula failed or a file is bad; 2 wrong flags.");
  app.allow_extras();
  app.add_option("--workloads", flags.chosen,
                 "Built-in workloads (default: all, unless --input or --tasks)")
      ->delimiter(',')
      ->check(CLI::IsMember(workload_names));
  app.add_option("--input", flags.inputs, "Add a workload from any files; repeatable")
      ->type_name("NAME=FILE[,FILE...]");
  app.add_option("--data", flags.data,
                 "Add the work on the maps in DIR/gis and the board in DIR/pcb")
      ->check(CLI::ExistingDirectory);
  app.add_option("--tasks", flags.tasks, "Other work: all, a group, or a part of a name")
      ->delimiter(',');
  app.add_option("--maps", flags.maps,
                 "GeoJSON polygons to read against GDAL, and to intersect against GEOS")
      ->check(CLI::ExistingFile);
  app.add_option("--peers", peers, "Stock traits (default: all)")
      ->delimiter(',')
      ->check(CLI::IsMember(names_of(select_peers({}))));
  app.add_option("--chart", plan.chart, "Draw the speeds in this SVG file");
  app.option_defaults()->always_capture_default();
  app.add_option("--scale", flags.scale, "Size of the generated arrangements")
      ->check(between(1e-6, 1e4));
  app.add_option("--seed", flags.seed, "Seed of the generated workloads")->check(between(0, 1e18));
  app.add_option("--repetitions", repetitions, "Runs to take the median of")
      ->check(between(1, 1000));
  app.add_option("--cutoff", plan.limits.cutoff,
                 "Stop a peer at this multiple of the best peer's time, or 1 s if more; 0 never")
      ->check(between(0, 0) | between(1, 1e6));
  app.add_option("--pause", plan.limits.pause, "Idle this many seconds before each run")
      ->check(between(0, 1e3));
  app.add_option("--timeout", plan.limits.seconds, "Stop any run after this many seconds")
      ->check(between(1e-3, 1e6));

  try {
    app.parse(argc, argv);
    plan.workloads = select_workloads(flags);
    plan.tasks = select_tasks(flags);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : wrong_command_line;
  }
  plan.peers = select_peers(peers);
  plan.benchmark_flags = {"--benchmark_repetitions=" + std::to_string(repetitions),
                          "--benchmark_display_aggregates_only=true"};
  for (const std::string& flag : app.remaining()) plan.benchmark_flags.push_back(flag);
  return plan;
}

}  // namespace oscula::bench
