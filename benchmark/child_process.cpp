#include "child_process.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>

namespace oscula::bench {
namespace {

/// The exit status of a child that sent an exception's message in place of a result.
constexpr int threw = 70;

void check(bool succeeded, const char* call) {
  if (!succeeded) throw std::system_error(errno, std::generic_category(), call);
}

/// Never returns or unwinds: the frames below it, and the exit handlers, are the parent's.
[[noreturn]] void be_child(const std::function<std::string()>& task, int output) {
  const rlimit no_core_file{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_file);
  int status = threw;
  std::string bytes;
  try {
    bytes = task();
    status = 0;
  } catch (const std::exception& error) {
    bytes = error.what();
  } catch (...) {
    bytes = "threw an unknown exception";
  }
  const bool sent = write(output, bytes.data(), bytes.size()) == static_cast<ssize_t>(bytes.size());
  _exit(sent ? status : 1);
}

std::string read_to_end(int input) {
  std::string bytes;
  std::array<char, 4096> buffer{};
  while (const ssize_t size = read(input, buffer.data(), buffer.size())) {
    check(size > 0, "read");
    bytes.append(buffer.data(), static_cast<std::size_t>(size));
  }
  return bytes;
}

}  // namespace

std::string bytes_from_child(const std::function<std::string()>& task) {
  std::array<int, 2> ends{};
  check(pipe(ends.data()) == 0, "pipe");
  // A child that flushed would print the parent's pending output again.
  static_cast<void>(std::fflush(nullptr));
  const pid_t child = fork();
  check(child >= 0, "fork");
  if (child == 0) be_child(task, ends[1]);

  close(ends[1]);
  std::string bytes = read_to_end(ends[0]);
  close(ends[0]);
  int status = 0;
  check(waitpid(child, &status, 0) == child, "waitpid");

  if (WIFSIGNALED(status)) {
    if (WTERMSIG(status) == SIGALRM) throw Child_timeout();
    throw Child_failure("crashed with signal " + std::to_string(WTERMSIG(status)));
  }
  if (WEXITSTATUS(status) == threw) throw Child_failure(bytes);
  if (WEXITSTATUS(status) != 0) {
    throw Child_failure("exited with status " + std::to_string(WEXITSTATUS(status)));
  }
  return bytes;
}

}  // namespace oscula::bench
