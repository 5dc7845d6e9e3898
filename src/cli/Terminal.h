#pragma once

#include <unistd.h>

#include <csignal>
#include <mutex>
#include <optional>

#include <oscula/Build_options.h>

namespace oscula::cli {

/// Watches over a command from a thread of its own.
///
/// On Ctrl-C, SIGTERM or SIGHUP it removes unfinished output and lets the signal end the process,
/// at once, whatever the command is doing. If standard error is a terminal, it shows the progress
/// of a command that lasts.
class Terminal {
 public:
  /// \pre No other thread has started, so that none can take a signal.
  static Terminal& start();

  bool shows_progress() const { return is_terminal_; }
  void show(const Progress& progress);
  /// Takes the progress line away for good.
  void finish();

 private:
  Terminal() = default;
  [[noreturn]] void watch(sigset_t signals);
  void draw(double seconds);
  void erase();

  const bool is_terminal_ = isatty(STDERR_FILENO) != 0;
  std::mutex mutex_;
  std::optional<Progress> progress_;
  bool is_drawn_ = false;
  bool is_finished_ = false;
};

}  // namespace oscula::cli
