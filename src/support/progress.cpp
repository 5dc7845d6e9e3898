#include "support/progress.h"

#include <oscula/Error.h>

namespace oscula::detail {

Job::Job(const Build_options& options)
    : options_(options),
      max_edges_(options.max_edges != 0 ? options.max_edges : max_edges()),
      reporter_(current_ != nullptr ? current_->reporter_ : nullptr) {
  if (options.progress) reporter_ = this;
}

void Job::report(const Progress& progress, bool is_start) const {
  constexpr std::chrono::milliseconds pause(50);
  if (!is_cancelled_ && !is_reporting_.exchange(true)) {
    const auto now = std::chrono::steady_clock::now();
    if (!is_cancelled_ && (is_start || now - last_report_ >= pause)) {
      last_report_ = now;
      const Scope outside(nullptr);  // The callback may start work of its own.
      try {
        is_cancelled_ = !options_.progress(progress);
      } catch (...) {  // Every thread stops, and with the same exception.
        failure_ = std::current_exception();
        is_cancelled_ = true;
      }
    }
    is_reporting_ = false;
  }
  if (!is_cancelled_) return;
  if (failure_) std::rethrow_exception(failure_);
  throw Cancelled();
}

std::size_t max_edges() {
  return Job::current() != nullptr ? Job::current()->max_edges_ : Build_options::default_max_edges;
}

Phase::Phase(const char* name, std::size_t total)
    : step_(name),
      reporter_(Job::current() != nullptr ? Job::current()->reporter_ : nullptr),
      name_(name),
      total_(total) {
  if (reporter_ != nullptr) reporter_->report({name_, 0, total_}, true);
}

}  // namespace oscula::detail
