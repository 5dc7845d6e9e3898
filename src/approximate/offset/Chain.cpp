#include "approximate/offset/Chain.h"

#include <algorithm>

#include <oscula/booleans.h>
#include <oscula/detail/topology/Subdivision.h>

#include "approximate/offset/parts.h"

namespace oscula::detail::offsetting {
namespace {

using Run = std::vector<Curve>;

bool is_loop(const Run& run) { return run.front().source() == run.back().target(); }

/// Run i has the ends 2i, where it starts, and 2i + 1. Gives for each end the only other one at
/// its point, or `none`.
std::vector<Index> partners_of_ends(const std::vector<Run>& runs, bool keeps_directions) {
  const auto point = [&](Index end) -> const Point& {
    return end % 2 == 0 ? runs[end / 2].front().source() : runs[end / 2].back().target();
  };
  std::vector<Index> ends(2 * runs.size());
  for (Index end = 0; end < ends.size(); ++end) ends[end] = end;
  std::sort(ends.begin(), ends.end(), [&](Index a, Index b) { return point(a) < point(b); });
  std::vector<Index> partners(ends.size(), none);
  for (std::size_t first = 0, last = 0; first < ends.size(); first = last) {
    while (last < ends.size() && point(ends[last]) == point(ends[first])) ++last;
    if (last - first != 2) continue;
    const Index a = ends[first];
    const Index b = ends[first + 1];
    if (keeps_directions && a % 2 == b % 2) continue;
    partners[a] = b;
    partners[b] = a;
  }
  return partners;
}

}  // namespace

Chains::Chains(const Shape& shape, bool keeps_directions) {
  add_rings(join(regions_of(shape)));
  add_paths(shape, keeps_directions);
}

Chains::Chains(const Regular_shape& shape, bool keeps_directions) {
  add_rings(shape);
  add_paths(shape, keeps_directions);
}

void Chains::add_rings(const Regular_shape& shape) {
  for (Region& region : shape.regions()) {
    is_unbounded = is_unbounded || region.is_unbounded;
    if (!region.is_unbounded) all.push_back({std::move(region.outer), Chain::Role::outer_ring});
    for (Ring& hole : region.holes) all.push_back({std::move(hole), Chain::Role::hole});
  }
}

void Chains::add_paths(const Shape& shape, bool keeps_directions) {
  std::vector<Run> runs;
  for_each_part(shape, [&](const Shape_part& part, auto curve, auto last) {
    if (part.role != Shape_part::Role::stroke) return;
    while (curve != last) {
      const auto first = curve++;
      if (first->kind() == Curve::Kind::point || first->kind() == Curve::Kind::circle) {
        all.push_back({{*first}, Chain::Role::closed_path});
        continue;
      }
      while (curve != last && curve->kind() != Curve::Kind::point && curve->has_source() &&
             curve->source() == curve[-1].target()) {
        ++curve;
      }
      Run run(first, curve);
      if (is_loop(run)) {
        all.push_back({std::move(run), Chain::Role::closed_path});
      } else {
        runs.push_back(std::move(run));
      }
    }
  });

  const std::vector<Index> partners = partners_of_ends(runs, keeps_directions);
  const auto follow = [&](Index end, Chain::Role role) {
    Run path;
    for (; end != none && !runs[end / 2].empty(); end = partners[end ^ 1]) {
      Run run = std::exchange(runs[end / 2], {});
      if (end % 2 != 0) reverse(run);
      path.insert(path.end(), std::make_move_iterator(run.begin()),
                  std::make_move_iterator(run.end()));
    }
    if (!path.empty()) all.push_back({std::move(path), role});
  };
  // Starts come first, so that a path whose runs agree keeps their direction.
  for (const Index kind : {0, 1}) {
    for (Index end = kind; end < partners.size(); end += 2) {
      if (partners[end] == none) follow(end, Chain::Role::open_path);
    }
  }
  for (Index end = 0; end < partners.size(); end += 2) follow(end, Chain::Role::closed_path);
}

}  // namespace oscula::detail::offsetting
