#include <optional>
#include <unordered_map>

#include <oscula/booleans.h>
#include <oscula/measure.h>

#include "approximate/drawing/Drawing.h"
#include "overlay/Labelled_subdivision.h"

namespace oscula::detail {
namespace {

/// For each outline, the set of those that cover the inner side of all its edges, itself included;
/// `none` if it has no inner side. Sets that share structure keep this near linear in deep nests.
std::vector<Index> find_containers(Labelled_subdivision& overlay, std::size_t count) {
  const Subdivision& s = overlay.s;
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

  /// The innermost outlines around it. There are several only if they cross each other.
  std::vector<Index> parents(Index outline) const {
    const Index around = by_containers_.at(containers_[outline]).others;
    if (const auto found = by_containers_.find(around); found != by_containers_.end())
      return {found->second.first};
    std::vector<Index> innermost;
    for (const Index other : sets_.members(around)) {
      if (depth(other) >= depth(outline) || by_containers_.at(containers_[other]).first != other)
        continue;
      if (!innermost.empty() && depth(other) > depth(innermost[0])) innermost.clear();
      if (innermost.empty() || depth(other) == depth(innermost[0])) innermost.push_back(other);
    }
    return innermost;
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

/// A cheap test that most single rings pass: a circle, or a convex polygon that goes round once.
bool plainly_has_area(const Ring& ring) {
  if (ring.front().kind() == Curve::Kind::circle) return true;
  constexpr std::size_t most_corners = 4;  // With more, left turns alone could go round twice.
  if (ring.size() > most_corners) return false;
  int turns = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    if (ring[i].kind() != Curve::Kind::segment) return false;
    const Xy corner = approximate(ring[i].target());
    const Xy in = corner - approximate(ring[i].source());
    const Xy out = approximate(ring[(i + 1) % ring.size()].target()) - corner;
    const double rounding = 1e-12 * (norm(corner) + norm(in) + norm(out)) * (norm(in) + norm(out));
    if (std::abs(cross(in, out)) > rounding) turns += cross(in, out) > 0 ? 1 : -1;
  }
  return static_cast<std::size_t>(std::abs(turns)) == ring.size();
}

}  // namespace

Shape region_or_paths(const std::vector<Ring>& rings) {
  Shape region = Shape::region(rings);
  if ((rings.size() == 1 && plainly_has_area(rings[0])) || !join(region).is_empty()) return region;
  return Shape::path(region.curves());
}

std::vector<Placed_shape> nest(const std::vector<Chain_of_curves>& closed, double weld) {
  std::vector<Shape> shapes;
  shapes.reserve(closed.size());
  for (const Chain_of_curves& chain : closed) shapes.push_back(Shape::region({chain.curves}));
  Labelled_subdivision overlay(list_of(shapes));
  const Nesting nesting(overlay.sets, find_containers(overlay, closed.size()));

  struct Size {
    double area;
    double perimeter;
  };
  std::vector<std::optional<Size>> sizes(closed.size());
  const auto size = [&](Index i) {
    if (!sizes[i]) {
      const Measurable outline(shapes[i]);
      sizes[i] = {area(outline), perimeter(outline)};
    }
    return *sizes[i];
  };
  const auto is_double = [&](Index inner, Index outer) {
    return size(outer).area - size(inner).area < weld * size(inner).perimeter;
  };
  std::vector<Index> original(closed.size());  // Of a double; else the outline itself.
  std::vector<bool> is_hole(closed.size(), false);
  std::vector<std::vector<Shape>> holes(closed.size());
  for (const Index i : nesting.outermost_first) {
    original[i] = i;
    const std::vector<Index> parents = nesting.parents(i);
    for (const Index parent : parents) {
      if (weld > 0 && original[i] == i && is_double(i, parent)) original[i] = original[parent];
    }
    for (const Index parent : parents) {
      if (original[i] != i || is_hole[original[parent]]) continue;
      is_hole[i] = true;
      holes[original[parent]].push_back(shapes[i]);
    }
  }
  std::vector<Placed_shape> result;
  const auto add = [&](Index i, const Shape& shape) {
    result.push_back({shape, closed[i].place, closed[i].layers});
  };
  for (const Index i : nesting.outermost_first) {
    // Holes may overlap, so even-odd would not do.
    if (!is_hole[i] && original[i] == i)
      add(i, holes[i].empty() ? shapes[i] : difference(shapes[i], Shape::collection(holes[i])));
  }
  for (Index i = 0; i < closed.size(); ++i) {
    if (nesting.is_hollow(i)) add(i, Shape::path(closed[i].curves));
  }
  return result;
}

}  // namespace oscula::detail
