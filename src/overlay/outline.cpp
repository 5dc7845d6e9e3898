#include "overlay/outline.h"

#include <algorithm>
#include <numeric>

#include "geometry/monotone.h"
#include "topology/turn_order.h"

namespace oscula::detail {
namespace {

/// Half-edges that follow one another.
struct Chain {
  std::size_t begin;
  std::size_t end;
};

class Outliner {
 public:
  Outliner(const Subdivision& s, const Selection& selection)
      : s_(s),
        selection_(selection),
        is_used_(s.edges.size(), false),
        passes_(s.vertices.size(), 0) {}

  Regular_shape run() {
    data_.curves.reserve(trace_rings());
    write_regions();
    data_.parts.push_back({data_.curves.size(), Shape_part::Role::non_zero, is_chosen(1)});
    write_paths();
    for (const Index vertex : selection_.vertices) {
      data_.curves.push_back(Curve::point(Access::point(s_.points[vertex])));
    }
    data_.parts.push_back({data_.curves.size(), Shape_part::Role::stroke, false});
    return {Shape_access::shape(std::move(data_)), std::move(ends_)};
  }

 private:
  struct Found_ring {
    Chain chain;
    Index region;
    Index first;  ///< Its lowest half-edge, which points right just if the ring is an outer one.
  };

  bool is_chosen(Index face) const { return selection_.is_face_chosen[face]; }

  Index region_of(Index face) {
    while (leader_[face] != face) face = leader_[face] = leader_[leader_[face]];
    return face;
  }

  /// Returns the number of half-edges in all rings.
  std::size_t trace_rings() {
    leader_.resize(s_.faces.size());
    std::iota(leader_.begin(), leader_.end(), 0);
    std::vector<Index> starts;
    for (Index edge = 0; edge < s_.edges.size(); ++edge) {
      const Index below = s_.face_of(leftward(edge));
      const Index above = s_.face_of(rightward(edge));
      if (is_chosen(below) != is_chosen(above)) {
        starts.push_back(is_chosen(above) ? rightward(edge) : leftward(edge));
      } else if (is_chosen(below)) {
        const auto [low, high] = std::minmax({region_of(below), region_of(above)});
        leader_[high] = low;
      }
    }
    place_in_walk_.assign(s_.vertices.size(), none);
    steps_.reserve(starts.size());
    for (const Index start : starts) {
      if (!is_used_[edge_of(start)]) trace_boundary(start);
    }
    return steps_.size();
  }

  /// Follows one region's boundary, and closes a ring each time that it comes back to a vertex.
  void trace_boundary(Index start) {
    Index halfedge = start;
    do {
      is_used_[edge_of(halfedge)] = true;
      place_in_walk_[s_.source(halfedge)] = static_cast<Index>(walk_.size());
      walk_.push_back(halfedge);
      const Index vertex = s_.target(halfedge);
      ++passes_[vertex];
      if (place_in_walk_[vertex] != none) close_ring(place_in_walk_[vertex]);
      halfedge = s_.next(halfedge);
      while (is_chosen(s_.face_of(twin(halfedge)))) halfedge = s_.next(twin(halfedge));
    } while (halfedge != start);
  }

  void close_ring(Index from) {
    const Chain chain{steps_.size(), steps_.size() + walk_.size() - from};
    // Starting at the leftmost vertex makes the ring the same however it was found.
    const auto lowest = std::min_element(walk_.begin() + from, walk_.end());
    const Index first = *lowest;
    std::rotate(walk_.begin() + from, is_rightward(first) ? lowest : lowest + 1, walk_.end());
    rings_.push_back({chain, region_of(s_.face_of(first)), first});
    for (std::size_t i = from; i < walk_.size(); ++i) {
      place_in_walk_[s_.source(walk_[i])] = none;
      steps_.push_back(walk_[i]);
    }
    walk_.resize(from);
  }

  void write_regions() {
    const auto key = [](const Found_ring& r) {
      return std::tuple(r.region, !is_rightward(r.first), r.first);
    };
    std::sort(rings_.begin(), rings_.end(),
              [&key](const Found_ring& a, const Found_ring& b) { return key(a) < key(b); });
    for (const Found_ring& ring : rings_) {
      if (is_rightward(ring.first)) {
        const bool is_unbounded =
            std::any_of(steps_.begin() + ring.chain.begin, steps_.begin() + ring.chain.end,
                        [this](Index h) { return is_frame(h); });
        ends_.regions.push_back({0, is_unbounded});
      }
      write_chain(ring.chain, true);
      ends_.rings.push_back(data_.curves.size());
      ends_.regions.back().ring_end = ends_.rings.size();
    }
  }

  /// Paths run from ends and forks first. What is left after that is closed loops.
  void write_paths() {
    if (selection_.halfedges.empty()) return;
    std::vector<Index> degree(s_.vertices.size(), 0);
    // The exclusive or of the half-edges that leave a vertex tells, at degree two, the other one.
    std::vector<Index> leaving(s_.vertices.size(), 0);
    std::vector<bool> is_forward(2 * s_.edges.size(), false);
    for (const Index forward : selection_.halfedges) {
      is_forward[forward] = true;
      for (const Index h : {forward, twin(forward)}) {
        ++degree[s_.source(h)];
        leaving[s_.source(h)] ^= h;
      }
    }
    std::fill(passes_.begin(), passes_.end(), 1);
    const auto write_from = [&](Index halfedge, bool is_loop) {
      steps_.clear();
      while (!is_used_[edge_of(halfedge)]) {
        is_used_[edge_of(halfedge)] = true;
        steps_.push_back(halfedge);
        if (degree[s_.target(halfedge)] == 2)
          halfedge = leaving[s_.target(halfedge)] ^ twin(halfedge);
      }
      if (steps_.empty()) return;
      if (!is_forward[steps_.front()]) {
        std::reverse(steps_.begin(), steps_.end());
        std::transform(steps_.begin(), steps_.end(), steps_.begin(), twin);
      }
      write_chain({0, steps_.size()}, is_loop);
      ends_.paths.push_back(data_.curves.size());
    };
    for (const Index forward : selection_.halfedges) {
      for (const Index h : {forward, twin(forward)}) {
        if (degree[s_.source(h)] != 2) write_from(h, false);
      }
    }
    for (const Index forward : selection_.halfedges) write_from(forward, true);
  }

  bool is_frame(Index halfedge) const { return s_.edges[edge_of(halfedge)].is_frame(); }
  const Piece& piece(Index halfedge) const { return s_.pieces[s_.edges[edge_of(halfedge)].piece]; }
  Branch branch(Index h) const {
    return is_rightward(h) ? piece(h).rightward() : piece(h).rightward().reversed();
  }

  bool is_corner(Index before, Index after) const {
    return is_frame(before) || is_frame(after) || passes_[s_.target(before)] > 1 ||
           !coincide(branch(before), branch(after));
  }

  /// Writes one curve from each corner to the next. The frame is left out.
  void write_chain(Chain chain, bool is_closed) {
    const auto first = steps_.begin() + chain.begin;
    const auto last = steps_.begin() + chain.end;
    if (is_closed) {
      auto start = std::find_if(first, last, [this](Index h) { return is_frame(h); });
      if (start == last) {
        start = first;
        for (Index before = last[-1]; start != last && !is_corner(before, *start);)
          before = *start++;
      }
      if (start == last)
        return data_.curves.push_back(curve_between(branch(*first), nullptr, nullptr));
      std::rotate(first, start, last);
    }
    for (auto from = first, step = first; step != last; ++step) {
      if (step + 1 != last && !is_corner(*step, step[1])) continue;
      if (!is_frame(*step)) {
        data_.curves.push_back(curve_between(branch(*step), s_.points[s_.source(*from)].get(),
                                             s_.points[s_.target(*step)].get()));
      }
      from = step + 1;
    }
  }

  const Subdivision& s_;
  const Selection& selection_;
  std::vector<bool> is_used_;         ///< By edge.
  std::vector<Index> passes_;         ///< By vertex: how many rings go through it.
  std::vector<Index> leader_;         ///< By face: union-find over the chosen ones.
  std::vector<Index> place_in_walk_;  ///< By vertex.
  std::vector<Index> walk_;
  std::vector<Index> steps_;
  std::vector<Found_ring> rings_;
  Shape_data data_;
  Outline_ends ends_;
};

}  // namespace

Regular_shape outline(const Subdivision& subdivision, const Selection& selection) {
  return Outliner(subdivision, selection).run();
}

}  // namespace oscula::detail
