#include "overlay/outline.h"

#include <algorithm>

#include <oscula/detail/support/profile.h>

#include "geometry/monotone.h"
#include "overlay/Boundaries.h"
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
        boundaries_(s, selection.face_groups),
        degree_(s.vertices.size(), 0) {}

  /// Paths and points go to the first group.
  std::vector<Regular_shape> run(std::size_t group_count) {
    const std::vector<Index>& groups = selection_.face_groups;
    steps_ = std::move(boundaries_.steps);
    for (const Index step : steps_) {
      if (group_count > 1 && !is_rightward(step) && groups[s_.face_of(twin(step))] != none)
        continue;
      ++degree_[s_.source(step)];
      ++degree_[s_.target(step)];
    }
    Buffer<Boundaries::Ring>& rings = boundaries_.rings;
    if (group_count > 1) {
      std::stable_sort(rings.begin(), rings.end(), [&](const auto& a, const auto& b) {
        return groups[a.region] > groups[b.region];
      });
    } else {
      data_.curves.reserve(steps_.size());
    }

    std::vector<Regular_shape> shapes(group_count);
    auto ring = rings.begin();
    for (auto group = static_cast<Index>(group_count); group-- > 0;) {
      for (; ring != rings.end() && groups[ring->region] == group; ++ring) write_ring(*ring);
      data_.parts.reserve(2);
      data_.parts.push_back({data_.curves.size(), Shape_part::Role::non_zero, groups[1] == group});
      if (group == 0) write_strokes();
      shapes[group] = {Shape_access::shape(std::exchange(data_, {})), std::exchange(ends_, {})};
    }
    return shapes;
  }

 private:
  void write_ring(const Boundaries::Ring& ring) {
    if (ring.is_outer()) {
      const bool is_unbounded = std::any_of(steps_.begin() + ring.begin, steps_.begin() + ring.end,
                                            [this](Index h) { return is_frame(h); });
      ends_.regions.push_back({0, is_unbounded});
    }
    write_chain({ring.begin, ring.end}, true);
    ends_.rings.push_back(data_.curves.size());
    ends_.regions.back().ring_end = ends_.rings.size();
  }

  void write_strokes() {
    write_paths();
    for (const Index vertex : selection_.vertices) {
      data_.curves.push_back(Curve::point(Access::point(s_.points[vertex])));
    }
    data_.parts.push_back({data_.curves.size(), Shape_part::Role::stroke, false});
  }

  /// Paths run from ends and forks first. What is left after that is closed loops.
  void write_paths() {
    if (selection_.halfedges.empty()) return;
    std::fill(degree_.begin(), degree_.end(), 0);
    // The exclusive or of the half-edges that leave a vertex tells, at degree two, the other one.
    Buffer<Index> leaving(s_.vertices.size(), 0);
    std::vector<bool> is_forward(2 * s_.edges.size(), false);
    for (const Index forward : selection_.halfedges) {
      is_forward[forward] = true;
      for (const Index h : {forward, twin(forward)}) {
        ++degree_[s_.source(h)];
        leaving[s_.source(h)] ^= h;
      }
    }
    std::vector<bool> is_used(s_.edges.size(), false);
    const auto write_from = [&](Index halfedge, bool is_loop) {
      steps_.clear();
      while (!is_used[edge_of(halfedge)]) {
        is_used[edge_of(halfedge)] = true;
        steps_.push_back(halfedge);
        if (degree_[s_.target(halfedge)] == 2)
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
        if (degree_[s_.source(h)] != 2) write_from(h, false);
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
    return is_frame(before) || is_frame(after) || degree_[s_.target(before)] > 2 ||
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
  Boundaries boundaries_;
  Buffer<Index> degree_;  ///< By vertex, in the edges of all rings, and later of all paths.
  Buffer<Index> steps_;
  Shape_data data_;
  Outline_ends ends_;
};

}  // namespace

Regular_shape outline(const Subdivision& subdivision, const Selection& selection) {
  const Timed_step step("outlining");
  return std::move(Outliner(subdivision, selection).run(1).front());
}

std::vector<Regular_shape> outline_groups(const Subdivision& subdivision,
                                          const Selection& selection, std::size_t count) {
  const Timed_step step("outlining");
  return Outliner(subdivision, selection).run(count);
}

}  // namespace oscula::detail
