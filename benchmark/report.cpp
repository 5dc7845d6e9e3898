#include "report.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <ostream>
#include <sstream>

#include "table.h"

namespace oscula::bench {
namespace {

Measurement median(const Entry* entry) {
  const Measurement none{missing, missing, missing, {}};
  return entry != nullptr ? entry->median().value_or(none) : none;
}

/// Speed on one thread and on all, memory on one thread and on all, and speed under CGAL's sweep.
using Ratios = std::array<double, 5>;

Ratios ratios(const Comparison& comparison) {
  const Measurement peer = median(comparison.fastest_peer());
  const Measurement one = median(&comparison.one_thread());
  const Measurement all = median(&comparison.all_threads());
  return {peer.seconds / one.seconds, peer.seconds / all.seconds, one.peak_bytes / peer.peak_bytes,
          all.peak_bytes / peer.peak_bytes,
          peer.seconds / median(&comparison.traits_only()).seconds};
}

/// The entry that gives the row its vertex count. Null if nothing finished.
const Entry* any_finished(const Comparison& comparison) {
  for (const Entry* ours : {&comparison.one_thread(), &comparison.all_threads()}) {
    if (ours->median()) return ours;
  }
  return comparison.fastest_peer();
}

void write_workloads(std::ostream& out, const std::vector<Comparison>& comparisons) {
  write_row(out, {"workload", "vertices", "fastest peer", "peer (s)", "one thread (s)", "speed",
                  "all threads (s)", "speed", "memory, one thread", "memory, all threads",
                  "traits only (s)", "speed"});
  out << "|---|---:|---|---:|---:|---:|---:|---:|---:|---:|---:|---:|\n";
  for (const Comparison& comparison : comparisons) {
    const Entry* finished = any_finished(comparison);
    if (finished == nullptr) continue;
    const Entry* peer = comparison.fastest_peer();
    const auto [speed_one, speed_all, memory_one, memory_all, speed_traits] = ratios(comparison);
    write_row(out,
              {comparison.workload().name, std::to_string(median(finished).counts.vertices),
               peer != nullptr ? peer->contender.name : "none: counts unchecked",
               fixed(median(peer).seconds, 3), fixed(median(&comparison.one_thread()).seconds, 3),
               fixed(speed_one, 2), fixed(median(&comparison.all_threads()).seconds, 3),
               fixed(speed_all, 2), fixed(memory_one, 2), fixed(memory_all, 2),
               fixed(median(&comparison.traits_only()).seconds, 3), fixed(speed_traits, 2)});
  }
}

/// Covers the group's workloads that have both speed ratios, and says how many those are.
void write_group(std::ostream& out, const std::vector<Comparison>& comparisons,
                 Workload::Group group, const std::string& name) {
  std::vector<Ratios> rows;
  for (const Comparison& comparison : comparisons) {
    const Ratios row = ratios(comparison);
    if (comparison.workload().group == group && !std::isnan(row[0] + row[1])) rows.push_back(row);
  }
  if (rows.empty()) return;

  const std::string label = name + " (" + std::to_string(rows.size()) + ")";
  Row means{label, "geometric mean"};
  Row minima{label, "minimum"};
  Row maxima{label, "maximum"};
  for (std::size_t column = 0; column < Ratios().size(); ++column) {
    double log_sum = 0;
    double least = rows.front()[column];
    double greatest = least;
    for (const Ratios& row : rows) {
      log_sum += std::log(row[column]);
      least = std::min(least, row[column]);
      greatest = std::max(greatest, row[column]);
    }
    means.push_back(fixed(std::exp(log_sum / static_cast<double>(rows.size())), 2));
    minima.push_back(fixed(least, 2));
    maxima.push_back(fixed(greatest, 2));
  }
  for (const Row& row : {means, minima, maxima}) write_row(out, row);
}

void write_groups(std::ostream& out, const std::vector<Comparison>& comparisons) {
  std::ostringstream rows;
  write_group(rows, comparisons, Workload::Group::main, "main");
  write_group(rows, comparisons, Workload::Group::trap, "traps");
  if (rows.str().empty()) return;
  out << '\n';
  write_row(out, {"workloads", "statistic", "speed, one thread", "speed, all threads",
                  "memory, one thread", "memory, all threads", "speed, traits only"});
  out << "|---|---|---:|---:|---:|---:|---:|\n" << rows.str();
}

void write_unfinished_peers(std::ostream& out, const std::vector<Comparison>& comparisons) {
  const char* heading = "\nPeers that did not finish:\n\n";
  for (const Comparison& comparison : comparisons) {
    for (const Entry& peer : comparison.peers()) {
      if (peer.failure.empty()) continue;
      out << heading << "- " << comparison.workload().name << ": " << peer.contender.name << ' '
          << peer.failure << '\n';
      heading = "";
    }
  }
}

}  // namespace

void write_report(std::ostream& out, const std::vector<Comparison>& comparisons) {
  if (comparisons.empty()) return;
  out << '\n';
  write_workloads(out, comparisons);
  write_groups(out, comparisons);
  out << "\nSpeed is the peer's time over Oscula's. Memory is Oscula's peak over the peer's.\n"
         "Traits only is CGAL::insert on Oscula's traits.\n";
  write_unfinished_peers(out, comparisons);
}

std::vector<Speed> speeds_of(const std::vector<Comparison>& comparisons) {
  std::vector<Speed> speeds;
  for (const Comparison& comparison : comparisons) {
    const Entry* peer = comparison.fastest_peer();
    if (peer == nullptr) continue;
    const Ratios row = ratios(comparison);
    speeds.push_back({comparison.workload().name, peer->contender.name, row[0], row[1]});
  }
  return speeds;
}

}  // namespace oscula::bench
