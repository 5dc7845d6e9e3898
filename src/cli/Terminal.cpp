#include "cli/Terminal.h"

#include <chrono>
#include <cstdio>
#include <string>
#include <thread>

#include "io/Output_file.h"

namespace oscula::cli {
namespace {

void print(const std::string& text) { static_cast<void>(std::fputs(text.c_str(), stderr)); }

}  // namespace

Terminal& Terminal::start() {
  static auto* const terminal = new Terminal();  // Its thread outlives `main`.
  // A file size limit should fail the write, which cleans up, rather than kill the process.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  struct sigaction hangup {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaddset(&signals, SIGHUP);  // Not under nohup.
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread([signals] { terminal->watch(signals); }).detach();
  return *terminal;
}

void Terminal::show(const Progress& progress) {
  const std::lock_guard lock(mutex_);
  progress_ = progress;
}

void Terminal::finish() {
  const std::lock_guard lock(mutex_);
  is_finished_ = true;
  erase();
}

void Terminal::watch(sigset_t signals) {
  const auto start = std::chrono::steady_clock::now();
  const timespec tick{0, 200'000'000};
  int signal = -1;
  while ((signal = sigtimedwait(&signals, nullptr, &tick)) < 0) {
    draw(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  io::detail::Output_file::abandon_all();
  finish();
  print("oscula: interrupted\n");
  // A shell stops its script only if the signal itself has ended the command.
  static_cast<void>(std::signal(signal, SIG_DFL));
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  static_cast<void>(std::raise(signal));
  _exit(128 + signal);
}

void Terminal::draw(double seconds) {
  const std::lock_guard lock(mutex_);
  if (!progress_ || is_finished_ || seconds < 0.5) return;
  const auto [phase, done, total] = *progress_;
  print("\roscula: " + std::string(phase) + ' ' +
        (total != 0 ? std::to_string(100 * std::min(done, total) / total) + '%'
                    : std::to_string(done)) +
        ", " + std::to_string(static_cast<long>(seconds)) + " s\x1b[K");
  is_drawn_ = true;
}

void Terminal::erase() {
  if (std::exchange(is_drawn_, false)) print("\r\x1b[K");
}

}  // namespace oscula::cli
