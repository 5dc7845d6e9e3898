#include "measure.h"

#include <sys/time.h>

#include <cmath>
#include <fstream>
#include <limits>
#include <string>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace oscula::bench {
namespace {

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

/// Zero cancels the alarm.
void set_alarm(double seconds) {
  const auto microseconds = static_cast<long long>(std::ceil(seconds * 1e6));
  itimerval timer{};
  timer.it_value.tv_sec = static_cast<time_t>(microseconds / 1'000'000);
  timer.it_value.tv_usec = static_cast<suseconds_t>(microseconds % 1'000'000);
  setitimer(ITIMER_REAL, &timer, nullptr);
}

double peak_resident_bytes() {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word;) {
    double kibibytes = 0;
    if (word == "VmHWM:" && status >> kibibytes) return 1024 * kibibytes;
  }
  return unknown;
}

/// Lowers the recorded peak to the present level, and returns it.
double reset_peak() {
#ifdef __GLIBC__
  // Otherwise a side would reuse the pages that loading left behind, unseen and without faults.
  malloc_trim(0);
#endif
  std::ofstream control("/proc/self/clear_refs");
  control << "5" << std::flush;  // See proc(5).
  return control ? peak_resident_bytes() : unknown;
}

}  // namespace

Stopwatch::Stopwatch(double limit_seconds) : start_(std::chrono::steady_clock::now()) {
  set_alarm(limit_seconds);
}

Stopwatch::~Stopwatch() { set_alarm(0); }

double Stopwatch::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

Memory_watch::Memory_watch() : start_bytes_(reset_peak()) {}

double Memory_watch::peak_bytes() const { return peak_resident_bytes() - start_bytes_; }

}  // namespace oscula::bench
