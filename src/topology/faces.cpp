#include "topology/faces.h"

#include <algorithm>
#include <numeric>

#include <oscula/detail/support/parallel.h>
#include <oscula/detail/support/profile.h>

namespace oscula::detail {
namespace {

constexpr std::size_t block_size = 4 * default_grain;

/// Gives each half-edge of a block the label of a lower one on its cycle, or its own number. The
/// link at an edge's left end nearly always leads to a lower half-edge, so one ascending pass does
/// this without following any cycle. Returns the half-edges whose links it has not accounted for.
Buffer<Index> label_block(const Subdivision& s, Index begin, Index end, Index* label) {
  std::iota(label + begin, label + end, begin);
  Buffer<Index> pending(end - begin);
  std::size_t count = 0;
  // The branches would be taken at random, so there are none.
  for (Index left = begin; left < end; left += 2) {
    const Index right = twin(left);
    const Index below = s.next(left);
    const bool is_known = below - begin < left - begin;
    label[left] = label[is_known ? below : left];
    pending[count] = left;
    count += is_known ? 0 : 1;

    const Index onward = s.next(right);
    const bool goes_on = (onward & static_cast<Index>(onward < end)) != 0;  // And points right.
    label[goes_on ? onward : right] = label[right];
    pending[count] = right;
    count += goes_on ? 0 : 1;
  }
  Buffer<Index> rest;
  rest.reserve(2 * first_capacity);
  for (std::size_t i = 0; i < count; ++i) {
    const Index next = s.next(pending[i]);
    if (next < begin || next >= end || label[next] != label[pending[i]]) rest.push_back(pending[i]);
  }
  return rest;
}

/// For each half-edge h, `label[label[h]]` is the lowest one of its cycle, and `label[h]` is h just
/// for that one. A pinched face passes a vertex twice, so cycles are told by half-edges alone.
Buffer<Index> label_cycles(const Subdivision& s) {
  Buffer<Index> label(2 * s.edges.size());
  Buffer<Buffer<Index>> links((label.size() + block_size - 1) / block_size);
  for_ranges(label.size(), block_size, [&](Index begin, Index end) {
    links[begin / block_size] = label_block(s, begin, end, label.data());
  });
  const auto find = [&label](Index h) {
    while (label[h] != h) h = label[h] = label[label[h]];
    return h;
  };
  Buffer<Index> merged;
  merged.reserve(2 * first_capacity);
  for (const Buffer<Index>& block : links) {
    for (const Index h : block) {
      const auto [low, high] = std::minmax({find(h), find(s.next(h))});
      if (low != high) merged.push_back(high);
      label[high] = low;
    }
  }
  // What a label was merged into was itself merged later, if at all.
  for (auto h = merged.rbegin(); h != merged.rend(); ++h) label[*h] = label[label[*h]];
  return label;
}

}  // namespace

Buffer<Index> previous_halfedges(const Subdivision& s) {
  Buffer<Index> previous(2 * s.edges.size());
  for_each_index(
      previous.size(), [&](Index h) { previous[s.next(h)] = h; }, block_size);
  return previous;
}

void trace_cycles(Subdivision& s) {
  const Timed_step step("tracing faces");
  const Buffer<Index> label = label_cycles(s);
  Buffer<Index> first_cycle((label.size() + block_size - 1) / block_size + 1, 0);
  for_ranges(label.size(), block_size, [&](std::size_t begin, std::size_t end) {
    Index count = 0;
    for (std::size_t h = begin; h < end; ++h) count += label[h] == h ? 1 : 0;
    first_cycle[begin / block_size + 1] = count;
  });
  std::partial_sum(first_cycle.begin(), first_cycle.end(), first_cycle.begin());

  s.cycles.resize(first_cycle.back());
  s.cycle_of.resize(label.size());
  for_ranges(label.size(), block_size, [&](std::size_t begin, std::size_t end) {
    Index cycle = first_cycle[begin / block_size];
    for (std::size_t h = begin; h < end; ++h) {
      if (label[h] != h) continue;
      s.cycles[cycle].first = static_cast<Index>(h);
      s.cycle_of[h] = cycle++;
    }
  });
  for_each_index(label.size(), [&](std::size_t h) {
    if (label[h] != h) s.cycle_of[h] = s.cycle_of[label[label[h]]];
  });
}

// At a cycle's leftmost vertex all its edges lie on the right. The cycle is a hole just when its
// face wraps around the left of that vertex, and then it holds the underside of the lowest edge
// there, which is the lowest half-edge of all. The face is the one above the edge below the vertex.
// That edge starts further left, so its face is known by then.
void place_holes(Subdivision& s, const std::vector<Landing>& landings) {
  const Timed_step step("tracing faces");
  s.faces.resize(s.cycles.size() + 1);
  s.faces[0] = {none, true};
  Index faces = 1;
  for (Index cycle = 0; cycle < s.cycles.size(); ++cycle) {
    const Index opens_face = s.cycles[cycle].is_hole() ? 0 : 1;
    s.cycles[cycle].face = opens_face * faces;
    s.faces[faces] = {cycle, false};
    faces += opens_face;
  }
  s.faces.resize(faces);
  for (const Landing& landing : landings) {
    const Index face = s.face_of(rightward(landing.edge_below));
    const Index halfedge = s.vertices[landing.vertex].halfedge;
    if (halfedge == none) {
      s.isolated.push_back({landing.vertex, face});
    } else if (Subdivision::Cycle& cycle = s.cycles[s.cycle_of[halfedge]];
               cycle.first == halfedge) {
      cycle.face = face;
    }
  }
  Index outside = 0;
  do {
    s.faces[s.face_of(twin(outside))].is_unbounded = true;
    outside = s.next(outside);
  } while (outside != 0);
}

}  // namespace oscula::detail
