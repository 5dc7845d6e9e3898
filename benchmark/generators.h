#pragma once

#include <cstdint>
#include <vector>

#include "Workload.h"

namespace oscula::bench {

/// The synthetic workloads. `scale` multiplies the size of the *arrangement* by about that much.
/// Every number is a multiple of 2^-20, so a side that starts from doubles sees the same curves.
std::vector<Workload> generated_workloads(std::uint64_t seed, double scale);

/// The curves of one of them.
std::vector<Curve> generate(const std::string& name, std::uint64_t seed, double scale);

}  // namespace oscula::bench
