#include <unordered_map>

#include <oscula/booleans.h>

#include "io/drawing/outlines.h"
#include "overlay/Labelled_subdivision.h"

namespace oscula::io::detail {
namespace {

using oscula::detail::Index;
using oscula::detail::Index_sets;
using oscula::detail::none;

/// For each outline, the set of those that cover the inner side of all its edges, itself included;
/// `none` if it has no inner side. Sets that share structure keep this near linear in deep nests.
std::vector<Index> find_containers(oscula::detail::Labelled_subdivision& overlay,
                                   std::size_t count) {
  using oscula::detail::leftward;
  using oscula::detail::rightward;
  const oscula::detail::Subdivision& s = overlay.s;
  std::vector<Index> containers(count, none);
  for (Index piece = 0; piece < s.pieces.size(); ++piece) {
    const Index own = overlay.shape_of(s.pieces[piece].curve);
    const Index end = s.vertex_of_site[s.pieces[piece].right_site];
    for (Index edge = s.first_edge[piece];; edge = s.edges[edge].continuation) {
      for (const Index side : {leftward(edge), rightward(edge)}) {
        const Index cover = overlay.face_cover[s.face_of(side)];
        if (!overlay.sets.contains(cover, own)) continue;
        containers[own] =
            containers[own] == none ? cover : overlay.sets.intersect(containers[own], cover);
      }
      if (s.edges[edge].right == end) break;
    }
  }
  return containers;
}

/// Outlines with the same containers are within each other, and so equal.
class Nesting {
 public:
  Nesting(Index_sets& sets, std::vector<Index> containers)
      : sets_(sets), containers_(std::move(containers)) {
    for (Index i = 0; i < containers_.size(); ++i) {
      if (containers_[i] == none) continue;
      Equals& equals =
          by_containers_.try_emplace(containers_[i], Equals{i, containers_[i]}).first->second;
      equals.others = sets.without(equals.others, i);
      if (equals.first == i) outermost_first.push_back(i);
    }
    std::stable_sort(outermost_first.begin(), outermost_first.end(),
                     [this](Index a, Index b) { return depth(a) < depth(b); });
  }

  /// One of each kind.
  std::vector<Index> outermost_first;

  bool is_hollow(Index outline) const { return containers_[outline] == none; }

  /// The innermost outline around it, or `none`.
  Index parent(Index outline) const {
    const Index around = by_containers_.at(containers_[outline]).others;
    if (const auto found = by_containers_.find(around); found != by_containers_.end())
      return found->second.first;
    Index best = none;  // Those around it cross each other.
    for (const Index other : sets_.members(around)) {
      if (depth(other) < depth(outline) && (best == none || depth(other) > depth(best)))
        best = other;
    }
    return best == none ? none : by_containers_.at(containers_[best]).first;
  }

 private:
  struct Equals {
    Index first;
    Index others;  ///< Their containers, less themselves.
  };

  std::size_t depth(Index outline) const { return sets_.count(containers_[outline]); }

  Index_sets& sets_;
  std::vector<Index> containers_;
  std::unordered_map<Index, Equals> by_containers_;
};

}  // namespace

std::vector<Placed_shape> nest(const std::vector<Chain_of_curves>& closed) {
  std::vector<Shape> shapes;
  shapes.reserve(closed.size());
  for (const Chain_of_curves& chain : closed) shapes.push_back(Shape::region({chain.curves}));
  oscula::detail::Labelled_subdivision overlay(oscula::detail::list_of(shapes));
  const Nesting nesting(overlay.sets, find_containers(overlay, closed.size()));

  std::vector<bool> is_hole(closed.size(), false);
  std::vector<std::vector<Shape>> holes(closed.size());
  for (const Index i : nesting.outermost_first) {
    const Index parent = nesting.parent(i);
    is_hole[i] = parent != none && !is_hole[parent];
    if (is_hole[i]) holes[parent].push_back(shapes[i]);
  }
  std::vector<Placed_shape> result;
  const auto add = [&](Index i, const Shape& shape) {
    result.push_back({shape, closed[i].place, closed[i].layers});
  };
  for (const Index i : nesting.outermost_first) {
    // Holes may overlap, so even-odd would not do.
    if (!is_hole[i])
      add(i, holes[i].empty() ? shapes[i] : difference(shapes[i], Shape::collection(holes[i])));
  }
  for (Index i = 0; i < closed.size(); ++i) {
    if (nesting.is_hollow(i)) add(i, Shape::path(closed[i].curves));
  }
  return result;
}

}  // namespace oscula::io::detail
