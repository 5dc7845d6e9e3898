#pragma once

#include <gtest/gtest.h>

#include <cfenv>
#include <chrono>
#include <set>
#include <string>
#include <thread>

#include <oscula/Build_options.h>
#include <oscula/Error.h>

namespace oscula::test {

/// An exception of the user's, which the library cannot know.
struct Interruption {};

/// Stops `work(build)` at the first report for which `is_due` holds, by throwing from the callback
/// or by cancelling. Returns whether there was such a report.
template <class Work, class Is_due>
bool interrupt(const Work& work, unsigned threads, bool throws, Is_due is_due) {
  bool has_stopped = false;
  Build_options build;
  build.threads = threads;
  build.progress = [&](const Progress& progress) {
    EXPECT_FALSE(has_stopped) << "called again in " << progress.phase;
    has_stopped = is_due(progress);
    if (has_stopped && throws) throw Interruption();
    return !has_stopped;
  };
  std::fesetround(FE_UPWARD);
  try {
    work(build);
    EXPECT_FALSE(has_stopped) << "the work went on";
  } catch (const Interruption&) {
    EXPECT_TRUE(has_stopped && throws);
  } catch (const Cancelled&) {
    EXPECT_TRUE(has_stopped && !throws);
  }
  EXPECT_EQ(std::fegetround(), FE_UPWARD);
  std::fesetround(FE_TONEAREST);
  return has_stopped;
}

/// Interrupts the work at the start of each of its phases, and within the first phase of each name.
/// Calls `check` after every interruption, and returns the names.
template <class Work, class Check>
std::set<std::string> interrupt_everywhere(const Work& work, const Check& check) {
  std::set<std::string> phases;
  for (const bool throws : {false, true}) {
    for (unsigned due = 0;; ++due) {
      SCOPED_TRACE("at phase " + std::to_string(due));
      const auto is_due = [&, starts = 0U](const Progress& progress) mutable {
        phases.insert(progress.phase);
        return progress.done == 0 && starts++ == due;
      };
      if (!interrupt(work, due % 2, throws, is_due)) break;
      check();
    }
  }
  bool throws = false;
  for (const std::string& phase : phases) {
    SCOPED_TRACE("within " + phase);
    // Reports within a phase wait for a twentieth of a second to pass.
    const auto is_due = [&, has_begun = false](const Progress& progress) mutable {
      if (has_begun) return true;
      has_begun = progress.phase == phase;
      if (has_begun) std::this_thread::sleep_for(std::chrono::milliseconds(51));
      return false;
    };
    throws = !throws;
    if (interrupt(work, 0, throws, is_due)) check();
  }
  return phases;
}

}  // namespace oscula::test
