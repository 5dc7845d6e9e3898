// Where the time goes, and which stage decides the predicates. Nothing is measured or counted
// unless a Profile exists.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace oscula::detail {

enum class Stage { filter, identity, word, stack, heap };
using Decisions = std::array<std::uint64_t, 5>;

/// Measures the whole process while it lives. Make and destroy it while no other thread is at work,
/// and only one at a time.
class Profile {
 public:
  Profile();
  Profile(const Profile&) = delete;
  Profile& operator=(const Profile&) = delete;
  ~Profile();

  struct Time {
    const char* step;
    double seconds;  ///< On the profile's own thread, less that of the steps within it.
  };
  /// In the order in which the steps first came. The last is the time outside all of them.
  static std::vector<Time> times();
  /// By Stage, over all threads.
  static Decisions decisions();

  static bool is_on() { return is_on_; }
  [[gnu::cold]] static void count(Stage stage) noexcept;

 private:
  static inline bool is_on_ = false;
};

/// Passes on the answer of a predicate, and notes which stage gave it.
inline int decided_by(Stage stage, int answer) {
  if (Profile::is_on()) Profile::count(stage);
  return answer;
}

/// Times the rest of a scope as a named step.
class Timed_step {
 public:
  explicit Timed_step(const char* name) : is_timed_(Profile::is_on() && enter(name)) {}
  Timed_step(const Timed_step&) = delete;
  Timed_step& operator=(const Timed_step&) = delete;
  ~Timed_step() {
    if (is_timed_) leave();
  }

 private:
  static bool enter(const char* name);
  static void leave() noexcept;

  bool is_timed_;
};

}  // namespace oscula::detail
