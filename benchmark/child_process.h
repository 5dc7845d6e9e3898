#pragma once

#include <cstring>
#include <functional>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace oscula::bench {

/// The child threw, crashed or was cut off. `what()` says how.
class Child_failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The child ran past the limit of a Stopwatch.
class Child_timeout : public Child_failure {
 public:
  Child_timeout() : Child_failure("cut off") {}
};

/// Calls `task` in a forked process, and returns the bytes that it returned there.
/// \pre This process has never started a thread, since a fork copies only the calling one.
/// \throws Child_failure
std::string bytes_from_child(const std::function<std::string()>& task);

/// The same for a task that returns a plain value.
template <class Task>
auto run_in_child(Task task) {
  using Result = decltype(task());
  static_assert(std::is_trivially_copyable_v<Result>);
  const std::string bytes = bytes_from_child([&] {
    const Result result = task();
    return std::string(reinterpret_cast<const char*>(&result), sizeof result);
  });
  if (bytes.size() != sizeof(Result)) throw Child_failure("ended without a result");
  Result result;
  std::memcpy(&result, bytes.data(), sizeof result);
  return result;
}

}  // namespace oscula::bench
