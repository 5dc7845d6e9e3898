#pragma once

#include <deque>
#include <iosfwd>

#include "Task.h"

namespace oscula::bench {

/// Runs tasks as benchmarks, and reports on them.
class Task_runs {
 public:
  /// Registers one benchmark for each side of each task.
  explicit Task_runs(Task_list list);
  Task_runs(const Task_runs&) = delete;
  Task_runs& operator=(const Task_runs&) = delete;

  void write_tables(std::ostream& out) const;
  /// One line for each failure, and for each task whose sides disagree.
  std::vector<std::string> errors() const;

 private:
  struct Side {
    std::string name;
    std::vector<Outcome> runs;
    std::string failure;

    /// By time. Its seconds are NaN if there was no run.
    Outcome median() const;
  };
  void add_side(const std::string& name, std::function<Outcome()> run);

  Task_list list_;
  /// For each task its peer, Oscula on one thread and on all; then two for each growth.
  std::deque<Side> sides_;
};

}  // namespace oscula::bench
