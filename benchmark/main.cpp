// Compares Oscula with stock CGAL. This process only plans and reports. Loading and building happen
// in a fresh child for each run, so every run pays for its own page faults and threads, has its own
// peak memory, and may crash or be cut off alone.

#include <benchmark/benchmark.h>

#include <exception>
#include <iostream>

#include "Task_runs.h"
#include "command_line.h"
#include "report.h"

namespace oscula::bench {
namespace {

int run(Plan& plan, char* program) {
  std::vector<char*> arguments{program};
  for (std::string& flag : plan.benchmark_flags) arguments.push_back(flag.data());
  int count = static_cast<int>(arguments.size());
  benchmark::Initialize(&count, arguments.data());
  if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) return wrong_command_line;

  std::vector<Comparison> comparisons;
  comparisons.reserve(plan.workloads.size());
  for (const Workload& workload : plan.workloads) {
    comparisons.emplace_back(workload, plan.peers, plan.limits);
  }
  for (Comparison& comparison : comparisons) comparison.register_benchmarks();
  const Task_runs tasks(plan.tasks, plan.limits);
  if (benchmark::RunSpecifiedBenchmarks() == 0) return wrong_command_line;
  benchmark::Shutdown();

  write_report(std::cout, comparisons);
  tasks.write_tables(std::cout);
  std::vector<std::string> errors = tasks.errors();
  for (const Comparison& comparison : comparisons) {
    for (const std::string& error : comparison.errors())
      errors.push_back(comparison.workload().name + ": " + error);
  }
  for (const std::string& error : errors) std::cerr << "error: " << error << '\n';
  if (!plan.chart.empty()) {
    std::vector<Speed> speeds = speeds_of(comparisons);
    tasks.add_speeds(speeds);
    write_chart(plan.chart, speeds);
  }
  return errors.empty() ? 0 : 1;
}

}  // namespace
}  // namespace oscula::bench

int main(int argc, char** argv) {
  try {
    auto parsed = oscula::bench::parse_command_line(argc, argv);
    if (const int* status = std::get_if<int>(&parsed)) return *status;
    return oscula::bench::run(std::get<oscula::bench::Plan>(parsed), argv[0]);
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}
