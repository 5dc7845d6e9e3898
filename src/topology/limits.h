#pragma once

#include <oscula/Error.h>
#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

struct Too_many_edges : Error {
  explicit Too_many_edges(std::size_t limit)
      : Error("the arrangement has more than " + std::to_string(limit) +
              " edges, which is the limit; max_edges (--max-edges) raises it") {}
};

/// Refuses a count of edges or vertices whose half-edges an Index could not number.
inline void check_index_range(std::size_t count) {
  if (count >= none / 2) throw Error("the arrangement is too large: it has 2^31 or more parts");
}

}  // namespace oscula::detail
