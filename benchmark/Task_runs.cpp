#include "Task_runs.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <utility>

#include "child_process.h"
#include "table.h"

namespace oscula::bench {

Task_runs::Task_runs(const Task_list& list, Time_limits limits) : limits_(limits) {
  for (const Task& task : list.tasks) {
    Contest& contest = contests_.emplace_back(Contest{task});
    for (const Peer& peer : task.peers) {
      Side& side = contest.peers.emplace_back(Side{peer.name});
      register_side(task.name, side, [&contest, &side, run = peer.run, limits] {
        return run(side.runs.empty() ? limits.after(contest.fastest_peer().median().seconds)
                                     : limits.seconds);
      });
    }
    register_side(task.name, contest.one_thread, [own = task.own] { return own(1); });
    register_side(task.name, contest.all_threads, [own = task.own] { return own(0); });
  }
  for (const Growth& growth : list.growths) {
    Pair_of_sizes& pair = growths_.emplace_back(Pair_of_sizes{growth});
    register_side(growth.name, pair.small, [growth] { return growth.run(1); });
    register_side(growth.name, pair.large, [growth] { return growth.run(growth.large_size); });
  }
  for (const Published_size& size : list.sizes) {
    register_side(size.name, sizes_.emplace_back(size, Side{"oscula"}).second, size.run);
  }
}

void Task_runs::register_side(const std::string& work, Side& side,
                              std::function<Outcome()> run) const {
  const auto measure = [this, &side, run = std::move(run)](benchmark::State& state) {
    while (state.KeepRunning()) {
      try {
        if (side.failure.empty()) {
          limits_.wait();
          side.runs.push_back(run_in_child(run));
        }
      } catch (const Child_failure& failure) {
        side.failure = failure.what();
        side.is_cut_off = dynamic_cast<const Child_timeout*>(&failure) != nullptr;
      }
      if (side.failure.empty()) {
        state.SetIterationTime(side.runs.back().seconds);
      } else {
        state.SkipWithError(side.failure.c_str());
      }
    }
  };
  benchmark::RegisterBenchmark((work + '/' + side.name).c_str(), measure)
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

const Task_runs::Side& Task_runs::Contest::fastest_peer() const {
  return *std::min_element(peers.begin(), peers.end(), [](const Side& a, const Side& b) {
    return !a.runs.empty() && (b.runs.empty() || a.median().seconds < b.median().seconds);
  });
}

std::string Task_runs::Contest::difference(const Side& side) const {
  if (side.runs.empty() || all_threads.runs.empty()) return {};
  const Outcome got = side.median();
  const Outcome want = all_threads.median();
  const bool counts_alike = task.has_equal_counts || &side == &one_thread;
  if ((got.count == want.count || !counts_alike) &&
      std::abs(got.measure - want.measure) <= task.tolerance * std::abs(want.measure))
    return {};
  return task.name + ": " + side.name + " has " + std::to_string(got.count) + " and " +
         std::to_string(got.measure) + ", but Oscula has " + std::to_string(want.count) + " and " +
         std::to_string(want.measure);
}

bool Task_runs::Contest::is_confirmed() const {
  return std::any_of(peers.begin(), peers.end(), [this](const Side& peer) {
    return !peer.runs.empty() && difference(peer).empty();
  });
}

void Task_runs::write_dissent(std::ostream& out) const {
  const char* heading = "\nPeers that differ from both Oscula and another peer:\n\n";
  for (const Contest& contest : contests_) {
    for (const Side& peer : contest.peers) {
      const std::string line = contest.difference(peer);
      if (contest.is_confirmed() && !line.empty())
        out << std::exchange(heading, "") << "- " << line << '\n';
    }
  }
}

void Task_runs::write_tables(std::ostream& out) const {
  if (!contests_.empty()) {
    out << '\n';
    write_row(out, {"work", "result", "fastest peer", "peer (s)", "one thread (s)", "speed",
                    "all threads (s)", "speed"});
    out << "|---|---:|---|---:|---:|---:|---:|---:|\n";
  }
  for (const Contest& contest : contests_) {
    const double peer = contest.fastest_peer().median().seconds;
    const double one = contest.one_thread.median().seconds;
    const Outcome all = contest.all_threads.median();
    write_row(out, {contest.task.name, std::to_string(all.count) + ' ' + contest.task.counted,
                    contest.fastest_peer().name, significant(peer), significant(one),
                    fixed(peer / one, 1), significant(all.seconds), fixed(peer / all.seconds, 1)});
  }
  write_dissent(out);
  if (!growths_.empty()) {
    out << '\n';
    write_row(out, {"work", "large size", "seconds", "peak (MB)", "size ratio", "time ratio",
                    "memory ratio"});
    out << "|---|---:|---:|---:|---:|---:|---:|\n";
  }
  for (const Pair_of_sizes& pair : growths_) {
    const Outcome small = pair.small.median();
    const Outcome large = pair.large.median();
    write_row(out, {pair.growth.name, std::to_string(large.count) + ' ' + pair.growth.counted,
                    significant(large.seconds), fixed(large.peak_bytes / 1e6, 0),
                    fixed(static_cast<double>(large.count) / static_cast<double>(small.count), 1),
                    fixed(large.seconds / small.seconds, 1),
                    fixed(large.peak_bytes / small.peak_bytes, 1)});
  }
  if (!sizes_.empty()) {
    out << '\n';
    write_row(out, {"mesh", "boxes", "published", "cells", "published", "all threads (s)"});
    out << "|---|---:|---:|---:|---:|---:|\n";
  }
  for (const auto& [size, side] : sizes_) {
    const Outcome own = side.median();
    write_row(out,
              {size.name, std::to_string(own.boxes), std::to_string(size.boxes),
               std::to_string(own.count), std::to_string(size.cells), significant(own.seconds)});
  }
}

void Task_runs::add_speeds(std::vector<Speed>& speeds) const {
  for (const Contest& contest : contests_) {
    const Side& peer = contest.fastest_peer();
    speeds.push_back({contest.task.name, peer.name,
                      peer.median().seconds / contest.one_thread.median().seconds,
                      peer.median().seconds / contest.all_threads.median().seconds});
  }
}

std::vector<std::string> Task_runs::errors() const {
  std::vector<std::string> lines;
  const auto check_run = [&lines](const std::string& work, const Side& side) {
    if (!side.failure.empty()) lines.push_back(work + ": " + side.name + ' ' + side.failure);
  };
  for (const Contest& contest : contests_) {
    const auto check_result = [&](const Side& side) {
      if (std::string line = contest.difference(side); !line.empty())
        lines.push_back(std::move(line));
    };
    for (const Side& peer : contest.peers) {
      if (!peer.is_cut_off || contest.fastest_peer().runs.empty())
        check_run(contest.task.name, peer);
      if (!contest.is_confirmed()) check_result(peer);
    }
    check_result(contest.one_thread);
    check_run(contest.task.name, contest.one_thread);
    check_run(contest.task.name, contest.all_threads);
  }
  for (const Pair_of_sizes& pair : growths_) {
    for (const Side* side : {&pair.small, &pair.large}) check_run(pair.growth.name, *side);
  }
  for (const auto& [size, side] : sizes_) check_run(size.name, side);
  return lines;
}

}  // namespace oscula::bench
