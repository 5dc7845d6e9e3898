#include "topology/Edge_count.h"

#include "topology/limits.h"

namespace oscula::detail {

void Edge_count::add(std::size_t edges) {
  if ((count_ += edges) > limit_) throw Too_many_edges(limit_);
  phase_.advance(edges);
}

}  // namespace oscula::detail
