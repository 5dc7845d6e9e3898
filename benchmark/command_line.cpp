#include "command_line.h"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <sstream>

#include <oscula/io.h>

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
              const auto read = io::read_curves(path);
              curves.insert(curves.end(), read.begin(), read.end());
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

struct Workload_flags {
  Names chosen;
  Names inputs;
  std::string data;
  std::uint64_t seed = 1;
  double scale = 1;
};

std::vector<Workload> select_workloads(const Workload_flags& flags) {
  std::vector<Workload> workloads;
  const bool everything = flags.chosen.empty() && flags.inputs.empty();
  for (const Workload& workload : generated_workloads(flags.seed, flags.scale)) {
    const char* group = workload.group == Group::main ? "main" : "traps";
    if (everything || contains(flags.chosen, workload.name) || contains(flags.chosen, group)) {
      workloads.push_back(workload);
    }
  }
  if (flags.data.empty()) {
    if (contains(flags.chosen, "world")) throw CLI::RequiresError("--workloads world", "--data");
  } else if (flags.chosen.empty() || contains(flags.chosen, "world") ||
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

  CLI::App app("Compares oscula::build with CGAL::insert on every stock traits class that applies.",
               "oscula_benchmark");
  app.footer(
      "Google Benchmark's flags work too, such as --benchmark_out=runs.json.\n"
      "Exit status: 0 done; 1 counts differ, Oscula failed or a file is bad; 2 wrong flags.");
  app.allow_extras();
  app.add_option("--workloads", flags.chosen, "Built-in workloads (default: all, unless --input)")
      ->delimiter(',')
      ->check(CLI::IsMember(workload_names));
  app.add_option("--input", flags.inputs, "Add a workload of .curves or .geojson files; repeatable")
      ->type_name("NAME=FILE[,FILE...]");
  app.add_option("--data", flags.data, "Add 'world', from DIR/gis/{countries,lakes,rivers}.geojson")
      ->check(CLI::ExistingDirectory);
  app.add_option("--peers", peers, "Stock traits (default: all)")
      ->delimiter(',')
      ->check(CLI::IsMember(names_of(select_peers({}))));
  app.option_defaults()->always_capture_default();
  app.add_option("--scale", flags.scale, "Size of the generated arrangements")
      ->check(between(1e-6, 1e4));
  app.add_option("--seed", flags.seed, "Seed of the generated workloads")->check(between(0, 1e18));
  app.add_option("--repetitions", repetitions, "Runs to take the median of")
      ->check(between(1, 1000));
  app.add_option("--cutoff", plan.limits.cutoff,
                 "Stop a peer at this multiple of the best peer's time, or 1 s if more; 0 never")
      ->check(between(0, 0) | between(1, 1e6));
  app.add_option("--timeout", plan.limits.seconds, "Stop any run after this many seconds")
      ->check(between(1e-3, 1e6));

  try {
    app.parse(argc, argv);
    plan.workloads = select_workloads(flags);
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
