// Progress, cancellation and the size limit reach deep code through the calling thread, not through
// arguments. `with_options` sets them, and the parallel loops carry them along.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <exception>
#include <utility>

#include <oscula/Build_options.h>
#include <oscula/detail/support/profile.h>

namespace oscula::detail {

/// One call of `with_options`.
class Job {
 public:
  explicit Job(const Build_options& options);

  /// The innermost one on this thread, or null.
  static const Job* current() { return current_; }

  /// Makes a job, or none, the current one for a while.
  class Scope {
   public:
    explicit Scope(const Job* job) : outer_(std::exchange(current_, job)) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { current_ = outer_; }

   private:
    const Job* outer_;
  };

 private:
  friend class Phase;
  friend std::size_t max_edges();

  void report(const Progress& progress, bool is_start) const;

  static inline thread_local const Job* current_ = nullptr;

  const Build_options& options_;
  std::size_t max_edges_;
  const Job* reporter_;  ///< This job or one around it: the innermost with a callback, or null.
  mutable std::atomic<bool> is_reporting_{false};
  mutable std::atomic<bool> is_cancelled_{false};
  mutable std::exception_ptr failure_;  ///< What the callback threw; set before `is_cancelled_`.
  mutable std::chrono::steady_clock::time_point last_report_;
};

/// `Build_options::max_edges` for the current job.
std::size_t max_edges();

/// A stretch of long work, and a Timed_step of any profile. Making and advancing one may throw
/// Cancelled, or whatever the callback throws, so it belongs only where an exception loses nothing.
class Phase {
 public:
  /// `total` is 0 if it is not known.
  Phase(const char* name, std::size_t total);

  /// Any thread may call this. It can take a look at the clock, so batch steps below a microsecond.
  void advance(std::size_t steps = 1) {
    if (reporter_ != nullptr) reporter_->report({name_, done_ += steps, total_}, false);
  }

 private:
  Timed_step step_;
  const Job* reporter_;
  const char* name_;
  std::size_t total_;
  std::atomic<std::size_t> done_{0};
};

}  // namespace oscula::detail
