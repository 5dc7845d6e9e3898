#pragma once

#include <deque>
#include <iosfwd>

#include "Comparison.h"
#include "Task.h"
#include "chart.h"

namespace oscula::bench {

/// Runs tasks as benchmarks, and reports on them.
class Task_runs {
 public:
  /// Registers one benchmark for each side of each task.
  Task_runs(const Task_list& list, Time_limits limits);
  Task_runs(const Task_runs&) = delete;
  Task_runs& operator=(const Task_runs&) = delete;

  void write_tables(std::ostream& out) const;
  void add_speeds(std::vector<Speed>& speeds) const;
  /// One line for each failure, and for each side that disagrees with Oscula on all threads.
  std::vector<std::string> errors() const;

 private:
  struct Side {
    std::string name;
    std::vector<Outcome> runs = {};
    std::string failure = {};
    bool is_cut_off = false;

    /// By time. Its seconds are NaN if there was no run.
    Outcome median() const;
  };
  struct Contest {
    Task task;
    std::deque<Side> peers = {};
    Side one_thread{"oscula_one_thread"};
    Side all_threads{"oscula_all_threads"};

    /// The first, if none has finished.
    const Side& fastest_peer() const;
    /// How the side's result differs from Oscula's on all threads. Empty if it does not, or is
    /// missing.
    std::string difference(const Side& side) const;
    /// Whether some peer has Oscula's result. Then one that has another is taken to be wrong.
    bool is_confirmed() const;
  };
  struct Pair_of_sizes {
    Growth growth;
    Side small{"small"};
    Side large{"large"};
  };

  void register_side(const std::string& work, Side& side, std::function<Outcome()> run) const;
  void write_dissent(std::ostream& out) const;

  Time_limits limits_;
  std::deque<Contest> contests_;
  std::deque<Pair_of_sizes> growths_;
  std::deque<std::pair<Published_size, Side>> sizes_;
};

}  // namespace oscula::bench
