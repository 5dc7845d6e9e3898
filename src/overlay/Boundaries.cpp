#include "overlay/Boundaries.h"

#include <algorithm>
#include <tuple>

#include "support/Partition.h"

namespace oscula::detail {
namespace {

class Ring_tracer {
 public:
  Ring_tracer(const Subdivision& s, const std::vector<Index>& groups, Boundaries& result)
      : s_(s),
        groups_(groups),
        result_(result),
        regions_(s.faces.size()),
        is_used_(2 * s.edges.size(), false),
        place_in_walk_(s.vertices.size(), none) {}

  void run() {
    Buffer<Index> starts;
    for (Buffer<Index>* list : {&starts, &walk_}) list->reserve(2 * first_capacity);
    result_.rings.reserve(first_capacity);
    for (Index edge = 0; edge < s_.edges.size(); ++edge) {
      const Index below = s_.face_of(leftward(edge));
      const Index above = s_.face_of(rightward(edge));
      if (groups_[below] != groups_[above]) {
        if (groups_[below] != none) starts.push_back(leftward(edge));
        if (groups_[above] != none) starts.push_back(rightward(edge));
      } else if (groups_[below] != none) {
        regions_.unite(below, above);
      }
    }
    result_.steps.reserve(starts.size());
    for (const Index start : starts) {
      if (!is_used_[start]) trace(start);
    }
  }

 private:
  /// Follows one region's boundary, and closes a ring each time that it comes back to a vertex.
  void trace(Index start) {
    const Index group = groups_[s_.face_of(start)];
    Index halfedge = start;
    do {
      is_used_[halfedge] = true;
      place_in_walk_[s_.source(halfedge)] = static_cast<Index>(walk_.size());
      walk_.push_back(halfedge);
      if (const Index place = place_in_walk_[s_.target(halfedge)]; place != none) close_ring(place);
      halfedge = s_.next(halfedge);
      while (groups_[s_.face_of(twin(halfedge))] == group) halfedge = s_.next(twin(halfedge));
    } while (halfedge != start);
  }

  void close_ring(Index from) {
    Buffer<Index>& steps = result_.steps;
    // Starting at the leftmost vertex makes the ring the same however it was found.
    const auto lowest = std::min_element(walk_.begin() + from, walk_.end());
    const Index first = *lowest;
    std::rotate(walk_.begin() + from, is_rightward(first) ? lowest : lowest + 1, walk_.end());
    result_.rings.push_back({steps.size(), steps.size() + walk_.size() - from,
                             regions_.leader(s_.face_of(first)), first});
    for (std::size_t i = from; i < walk_.size(); ++i) {
      place_in_walk_[s_.source(walk_[i])] = none;
      steps.push_back(walk_[i]);
    }
    walk_.resize(from);
  }

  const Subdivision& s_;
  const std::vector<Index>& groups_;
  Boundaries& result_;
  Partition regions_;
  std::vector<bool> is_used_;    ///< By half-edge.
  Buffer<Index> place_in_walk_;  ///< By vertex.
  Buffer<Index> walk_;
};

}  // namespace

Boundaries::Boundaries(const Subdivision& s, const std::vector<Index>& groups) {
  Ring_tracer(s, groups, *this).run();
  const auto key = [](const Ring& r) { return std::tuple(r.region, !r.is_outer(), r.first); };
  std::sort(rings.begin(), rings.end(),
            [&key](const Ring& a, const Ring& b) { return key(a) < key(b); });
}

}  // namespace oscula::detail
