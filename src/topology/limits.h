#pragma once

#include <oscula/Error.h>
#include <oscula/detail/Subdivision.h>

namespace oscula::detail {

/// Refuses a count of edges or vertices whose half-edges an Index could not number.
inline void check_index_range(std::size_t count) {
  if (count >= none / 2) throw Error("the arrangement is too large: it has 2^31 or more parts");
}

}  // namespace oscula::detail
