#pragma once

#include <string>
#include <variant>
#include <vector>

#include "Comparison.h"
#include "Task.h"

namespace oscula::bench {

/// What the command line asks for.
struct Plan {
  std::vector<Workload> workloads;
  std::vector<Contender> peers;
  Task_list tasks;
  Time_limits limits;
  std::string chart;  ///< The file to draw the speeds in, or empty.
  /// For Google Benchmark. A later flag overrides an earlier one.
  std::vector<std::string> benchmark_flags;
};

constexpr int wrong_command_line = 2;

/// The plan, or else the exit status once the help or an error has been printed.
std::variant<Plan, int> parse_command_line(int argc, char** argv);

}  // namespace oscula::bench
