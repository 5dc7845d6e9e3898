#pragma once

#include <iosfwd>
#include <vector>

#include "Comparison.h"
#include "chart.h"

namespace oscula::bench {

/// Writes Markdown: a row for each workload, the ratios over each group, and a note on every peer
/// that did not finish. A speed ratio is the fastest peer's time over Oscula's; a memory ratio is
/// Oscula's peak over that peer's.
void write_report(std::ostream& out, const std::vector<Comparison>& comparisons);

std::vector<Speed> speeds_of(const std::vector<Comparison>& comparisons);

}  // namespace oscula::bench
