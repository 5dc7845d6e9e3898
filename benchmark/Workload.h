#pragma once

#include <functional>
#include <string>
#include <vector>

#include <oscula/Curve.h>

namespace oscula::bench {

/// A named set of curves. It holds only the recipe, so that the parent process stays small.
struct Workload {
  /// The summary averages over a group. A trap has linear output, yet quadratically many
  /// overlapping boxes.
  enum class Group { main, trap, other };

  std::string name;
  Group group;
  std::function<std::vector<Curve>()> load;
};

}  // namespace oscula::bench
