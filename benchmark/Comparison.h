#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "Contender.h"
#include "Workload.h"

namespace oscula::bench {

struct Time_limits {
  /// A peer's first run is cut off at this multiple of the best peer's time so far, but never
  /// within a second. Zero turns that off.
  double cutoff = 3;
  /// Any run is cut off after this long.
  double seconds = 600;
  /// Seconds to idle before each run. A virtual machine may meanwhile hand its free pages back to
  /// its host.
  double pause = 0;

  void wait() const { std::this_thread::sleep_for(std::chrono::duration<double>(pause)); }

  /// The limit for a peer's first run, given the best time so far or NaN.
  double after(double best) const {
    return cutoff > 0 && best >= 0 ? std::min(seconds, std::max(1.0, cutoff * best)) : seconds;
  }
};

/// The runs of one contender on one workload.
struct Entry {
  explicit Entry(Contender who) : contender(std::move(who)) {}

  /// The median of each figure. Empty if a run failed or none took place.
  std::optional<Measurement> median() const;

  Contender contender;
  std::vector<Measurement> runs;
  /// Why a run did not finish; empty if all did.
  std::string failure;
};

/// Oscula against its peers on one workload.
class Comparison {
 public:
  /// Keeps the peers that take every kind of curve in the workload.
  /// \throws Child_failure if the workload cannot be loaded.
  Comparison(Workload workload, const std::vector<Contender>& peers, Time_limits limits);

  /// Registers one benchmark for each entry. This object must then stay where it is.
  void register_benchmarks();

  const Workload& workload() const { return workload_; }
  const std::vector<Entry>& peers() const { return peers_; }
  const Entry& traits_only() const { return traits_only_; }
  const Entry& one_thread() const { return one_thread_; }
  const Entry& all_threads() const { return all_threads_; }
  /// By median time. Null if no peer has finished.
  const Entry* fastest_peer() const;

  /// One line for each failure of Oscula, and for each entry whose counts differ from the first.
  std::vector<std::string> errors() const;

 private:
  void register_benchmark(Entry& entry, bool is_peer);
  double limit_seconds(const Entry& entry, bool is_peer) const;
  void run(Entry& entry, double limit) const;

  Workload workload_;
  Time_limits limits_;
  std::vector<Entry> peers_;
  Entry traits_only_{oscula_under_cgals_sweep()};
  Entry one_thread_{oscula_on_one_thread()};
  Entry all_threads_{oscula_on_all_threads()};
};

}  // namespace oscula::bench
