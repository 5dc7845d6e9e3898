#include "Task_runs.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "child_process.h"
#include "table.h"

namespace oscula::bench {

Task_runs::Task_runs(Task_list list) : list_(std::move(list)) {
  for (const Task& task : list_.tasks) {
    add_side(task.name + '/' + task.peer_name, task.peer);
    add_side(task.name + "/oscula_one_thread", [&task] { return task.own(1); });
    add_side(task.name + "/oscula_all_threads", [&task] { return task.own(0); });
  }
  for (const Growth& growth : list_.growths) {
    add_side(growth.name + "/size_1", [&growth] { return growth.run(1); });
    add_side(growth.name + "/size_10", [&growth] { return growth.run(10); });
  }
}

void Task_runs::add_side(const std::string& name, std::function<Outcome()> run) {
  Side& side = sides_.emplace_back(Side{name, {}, {}});
  const auto measure = [&side, run = std::move(run)](benchmark::State& state) {
    while (state.KeepRunning()) {
      try {
        side.runs.push_back(run_in_child(run));
        state.SetIterationTime(side.runs.back().seconds);
      } catch (const Child_failure& failure) {
        side.failure = failure.what();
        state.SkipWithError(failure.what());
      }
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), measure)
      ->UseManualTime()
      ->Iterations(1)
      ->Unit(benchmark::kMillisecond);
}

Outcome Task_runs::Side::median() const {
  std::vector<Outcome> sorted = runs;
  std::sort(sorted.begin(), sorted.end(),
            [](const Outcome& a, const Outcome& b) { return a.seconds < b.seconds; });
  return sorted.empty() ? Outcome{missing} : sorted[sorted.size() / 2];
}

void Task_runs::write_tables(std::ostream& out) const {
  auto side = sides_.begin();
  if (!list_.tasks.empty()) {
    out << '\n';
    write_row(out, {"work", "result", "peer", "peer (s)", "one thread (s)", "speed",
                    "all threads (s)", "speed"});
    out << "|---|---:|---|---:|---:|---:|---:|---:|\n";
  }
  for (const Task& task : list_.tasks) {
    const Outcome peer = side++->median();
    const Outcome one = side++->median();
    const Outcome all = side++->median();
    write_row(out, {task.name, std::to_string(all.count) + ' ' + task.counted, task.peer_name,
                    significant(peer.seconds), significant(one.seconds),
                    fixed(peer.seconds / one.seconds, 1), significant(all.seconds),
                    fixed(peer.seconds / all.seconds, 1)});
  }
  if (!list_.growths.empty()) {
    out << '\n';
    write_row(
        out, {"work", "size", "larger by", "small (s)", "large (s)", "time ratio", "memory ratio"});
    out << "|---|---:|---:|---:|---:|---:|---:|\n";
  }
  for (const Growth& growth : list_.growths) {
    const Outcome small = side++->median();
    const Outcome large = side++->median();
    write_row(out, {growth.name, std::to_string(large.count) + ' ' + growth.counted,
                    fixed(static_cast<double>(large.count) / static_cast<double>(small.count), 1),
                    significant(small.seconds), significant(large.seconds),
                    fixed(large.seconds / small.seconds, 1),
                    fixed(large.peak_bytes / small.peak_bytes, 1)});
  }
}

std::vector<std::string> Task_runs::errors() const {
  std::vector<std::string> lines;
  for (const Side& side : sides_) {
    if (!side.failure.empty()) lines.push_back(side.name + ": " + side.failure);
  }
  for (std::size_t t = 0; t < list_.tasks.size(); ++t) {
    const Side& reference = sides_[3 * t + 2];
    for (std::size_t k = 0; k < 2 && !reference.runs.empty(); ++k) {
      const Side& side = sides_[3 * t + k];
      const Outcome got = side.median();
      const Outcome want = reference.median();
      const bool counts_agree =
          got.count == want.count || (k == 0 && !list_.tasks[t].has_equal_counts);
      if (side.runs.empty() ||
          (counts_agree && std::abs(got.measure - want.measure) <= 1e-6 * std::abs(want.measure)))
        continue;
      lines.push_back(side.name + " has " + std::to_string(got.count) + " and " +
                      std::to_string(got.measure) + ", but " + reference.name + " has " +
                      std::to_string(want.count) + " and " + std::to_string(want.measure));
    }
  }
  return lines;
}

}  // namespace oscula::bench
