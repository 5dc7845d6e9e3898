#pragma once

#include <cstdint>
#include <limits>

#include "implicit/plane/Box_tree.h"
#include "implicit/plane/Equations.h"

namespace oscula::detail::plane {

/// A tree whose leaves are all resolved, in the sense of `examine`, or unresolved.
struct Grown_tree {
  Box_tree tree;
  bool is_complete = true;   ///< No leaf is unresolved.
  bool blames_grid = false;  ///< Another seed may resolve more.
  /// The least `Verdict::band_exponent` of any node.
  long band_exponent = std::numeric_limits<int>::max();
  std::size_t cost = 0;
};

/// Splits nodes until they are resolved or the limits of the options are reached. Then, as far as
/// the budget lasts, balances the tree: neighbours with curves differ by one level at most.
Grown_tree grow_tree(const Equations& equations, std::uint64_t seed);

}  // namespace oscula::detail::plane
