#pragma once

#include <vector>

#include <oscula/detail/Subdivision.h>

namespace oscula::detail {

/// For each face after face 1, a half-edge through which it is entered. Together they form a tree
/// from face 1, which avoids edges of great depth where it can.
std::vector<Index> choose_entrances(const Subdivision& s, const std::vector<Index>& depths);

}  // namespace oscula::detail
