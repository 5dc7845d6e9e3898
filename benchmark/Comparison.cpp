#include "Comparison.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <iomanip>
#include <sstream>
#include <utility>

#include "child_process.h"

namespace oscula::bench {
namespace {

double median_of(const std::vector<Measurement>& runs, double Measurement::*figure) {
  std::vector<double> values;
  values.reserve(runs.size());
  for (const Measurement& run : runs) values.push_back(run.*figure);
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

std::string describe(const Entry& entry, const Counts& counts) {
  return entry.contender.name + " has " + std::to_string(counts.vertices) + " vertices, " +
         std::to_string(counts.edges) + " edges and " + std::to_string(counts.faces) + " faces";
}

void record(const Measurement& run, benchmark::State& state) {
  while (state.KeepRunning()) state.SetIterationTime(run.seconds);
  state.counters["curves_ms"] = 1e3 * run.curve_seconds;
  state.counters["peak_MB"] = run.peak_bytes / 1e6;
  state.counters["vertices"] = static_cast<double>(run.counts.vertices);
  state.counters["edges"] = static_cast<double>(run.counts.edges);
  state.counters["faces"] = static_cast<double>(run.counts.faces);
}

}  // namespace

std::optional<Measurement> Entry::median() const {
  if (runs.empty() || !failure.empty()) return std::nullopt;
  return Measurement{median_of(runs, &Measurement::curve_seconds),
                     median_of(runs, &Measurement::seconds),
                     median_of(runs, &Measurement::peak_bytes), runs.front().counts};
}

Comparison::Comparison(Workload workload, const std::vector<Contender>& peers, Time_limits limits)
    : workload_(std::move(workload)), limits_(limits) {
  const Kinds present = run_in_child([this] {
    Kinds kinds;
    for (const Curve& curve : workload_.load()) kinds.insert(curve.kind());
    return kinds;
  });
  for (const Contender& peer : peers) {
    if (peer.takes.includes(present)) peers_.emplace_back(peer);
  }
}

void Comparison::register_benchmarks() {
  for (Entry& peer : peers_) register_benchmark(peer, true);
  register_benchmark(traits_only_, false);
  register_benchmark(one_thread_, false);
  register_benchmark(all_threads_, false);
}

void Comparison::register_benchmark(Entry& entry, bool is_peer) {
  const auto repetition = [this, &entry, is_peer](benchmark::State& state) {
    if (entry.failure.empty()) run(entry, limit_seconds(entry, is_peer));
    if (entry.failure.empty()) {
      record(entry.runs.back(), state);
    } else {
      state.SkipWithError(entry.failure.c_str());
    }
  };
  const std::string name = workload_.name + "/" + entry.contender.name;
  benchmark::RegisterBenchmark(name.c_str(), repetition)
      ->Iterations(1)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

double Comparison::limit_seconds(const Entry& entry, bool is_peer) const {
  const Entry* best = fastest_peer();
  if (!is_peer || !entry.runs.empty() || best == nullptr) return limits_.seconds;
  return limits_.after(best->median()->seconds);
}

void Comparison::run(Entry& entry, double limit) const {
  limits_.wait();
  try {
    entry.runs.push_back(run_in_child([&] {
      // These stay alive, so that Oscula cannot recycle their storage for the measured copies.
      const std::vector<Curve> curves = workload_.load();
      return entry.contender.run(Input(curves), limit);
    }));
  } catch (const Child_timeout&) {
    std::ostringstream text;
    text << "cut off after " << std::setprecision(3) << limit << " s";
    entry.failure = text.str();
  } catch (const Child_failure& failure) {
    entry.failure = std::string("failed: ") + failure.what();
    std::replace(entry.failure.begin(), entry.failure.end(), '\n', ' ');
  }
}

const Entry* Comparison::fastest_peer() const {
  const Entry* best = nullptr;
  for (const Entry& peer : peers_) {
    const auto median = peer.median();
    if (median && (best == nullptr || median->seconds < best->median()->seconds)) best = &peer;
  }
  return best;
}

std::vector<std::string> Comparison::errors() const {
  std::vector<std::string> errors;
  std::vector<const Entry*> entries{&one_thread_, &all_threads_, &traits_only_};
  for (const Entry* ours : entries) {
    if (!ours->failure.empty()) errors.push_back(ours->contender.name + " " + ours->failure);
  }
  for (const Entry& peer : peers_) entries.push_back(&peer);

  const Entry* reference = nullptr;
  for (const Entry* entry : entries) {
    for (const Measurement& run : entry->runs) {
      if (reference == nullptr) reference = entry;
      const Counts& expected = reference->runs.front().counts;
      if (run.counts != expected) {
        errors.push_back(describe(*entry, run.counts) + ", but " + describe(*reference, expected));
        break;
      }
    }
  }
  return errors;
}

}  // namespace oscula::bench
