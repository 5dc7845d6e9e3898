#include <map>
#include <set>

#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>
#include <oscula/measure.h>
#include <oscula/offset.h>

#include "approximate/offset/estimates.h"
#include "approximate/offset/rationals.h"
#include "approximate/offset/trace.h"
#include "features/Geometry_data.h"
#include "overlay/Labelled_subdivision.h"
#include "overlay/outline.h"
#include "support/progress.h"

namespace oscula {
namespace detail::offsetting {
namespace {

using Pair = std::pair<Index, Index>;

/// Calls `visit(pair)` for each two members of a set.
template <class Visit>
void for_each_pair(const Index_sets& sets, Index set, const Visit& visit) {
  if (sets.count(set) < 2) return;
  const std::vector<Index> members = sets.members(set);
  for (std::size_t i = 0; i < members.size(); ++i) {
    for (std::size_t k = i + 1; k < members.size(); ++k) visit(Pair{members[i], members[k]});
  }
}

/// For each two shapes that overlap, the pieces of what they have in common.
std::map<Pair, std::vector<Shape>> overlaps_of(const std::vector<Shape>& shapes) {
  const Labelled_subdivision overlay(list_of(shapes));
  Selection selection(overlay.s);
  std::map<Index, Index> group_of_set;
  for (Index face = 1; face < overlay.s.faces.size(); ++face) {
    const Index set = overlay.face_cover[face];
    if (overlay.sets.count(set) < 2) continue;
    selection.face_groups[face] = group_of_set.emplace(set, group_of_set.size()).first->second;
  }
  std::map<Pair, std::vector<Shape>> overlaps;
  if (group_of_set.empty()) return overlaps;
  const std::vector<Regular_shape> pieces =
      outline_groups(overlay.s, selection, group_of_set.size());
  std::size_t edges = 0;
  for (const auto& [set, group] : group_of_set) {
    const Shape& piece = pieces[group];
    for_each_pair(overlay.sets, set, [&](Pair pair) {
      edges += piece.curves().size();
      if (edges > max_edges()) {
        throw Error("the places where shapes are too close have more than " +
                    std::to_string(max_edges()) + " edges, which is the limit");
      }
      overlaps[pair].push_back(piece);
    });
  }
  return overlaps;
}

/// Two bounded shapes that meet do so at some vertex of their overlay.
std::set<Pair> touching_pairs(const std::vector<Shape>& shapes) {
  Labelled_subdivision overlay(list_of(shapes));
  const std::vector<Index> points = overlay.vertex_points();
  std::set<Index> covers;
  for (Index vertex = 0; vertex < overlay.s.vertices.size(); ++vertex) {
    if (overlay.s.points[vertex].get() != nullptr)
      covers.insert(overlay.vertex_cover(vertex, points));
  }
  std::set<Pair> pairs;
  for (const Index set : covers) for_each_pair(overlay.sets, set, [&](Pair p) { pairs.insert(p); });
  return pairs;
}

struct Boxed_bow {
  Bow bow;
  Xy centre;  ///< Of an arc, and else any point.
  Box box;
};

std::vector<Boxed_bow> bows_of(const Shape& shape) {
  std::vector<Boxed_bow> bows;
  const auto xy = [](const Point& p) { return Xy{p.approximate_x(), p.approximate_y()}; };
  for (const Curve& curve : shape.curves()) {
    const Extent extent = extent_of(curve);
    const Xy centre = xy(curve.is_circular() ? curve.centre() : curve.source());
    const Box box = enclosing_box(curve);
    const Xy from = curve.has_source() ? xy(curve.source()) : centre + Xy{extent.radius, 0};
    const Xy to = curve.has_target() ? xy(curve.target()) : from;
    const double sweep = curve.is_clockwise() ? -extent.sweep : extent.sweep;
    if (extent.sweep <= pi) {
      bows.push_back({{from, to, std::tan(sweep / 4)}, centre, box});
      continue;
    }
    const Xy middle = turned_about(centre, from, sweep / 2);
    bows.push_back({{from, middle, std::tan(sweep / 8)}, centre, box});
    bows.push_back({{middle, to, std::tan(sweep / 8)}, centre, box});
  }
  return bows;
}

/// Curves that do not meet are nearest at an end of one, or on a line through the centre of one.
double gap_from(const Boxed_bow& a, const Boxed_bow& b) {
  double gap = std::min(b.bow.distance(a.bow.from), b.bow.distance(a.bow.to));
  if (b.bow.bulge != 0 && a.bow.from != a.bow.to) {
    const double share = a.bow.share_at(b.centre);
    if (share > 0 && share < 1) gap = std::min(gap, b.bow.distance(a.bow.at(share)));
  }
  return gap;
}

Box grown(const Box& b, double by) {
  return {b.x_min - by, b.y_min - by, b.x_max + by, b.y_max + by};
}

/// The distance between two shapes that do not meet. It is below `width`, and is reached in `near`.
double gap_between(const std::vector<Boxed_bow>& first, const std::vector<Boxed_bow>& second,
                   const Box& near, double width) {
  std::vector<const Boxed_bow*> others;
  for (const Boxed_bow& b : second) {
    if (b.box.meets(near)) others.push_back(&b);
  }
  double gap = width;
  for (const Boxed_bow& a : first) {
    if (!a.box.meets(near)) continue;
    const Box around = grown(a.box, gap);
    for (const Boxed_bow* b : others) {
      if (b->box.meets(around)) gap = std::min({gap, gap_from(a, *b), gap_from(*b, a)});
    }
  }
  return std::max(gap, std::numeric_limits<double>::min());
}

std::vector<Close_pair> find_close_pairs(const std::vector<Shape>& shapes, const mpq_class& width) {
  // Offsets that are too large by ε must not overlap where the gap is just wide enough.
  const Pen whole(Shape::collection(shapes), width / 2, {});
  const mpq_class play = power_of_two(exponent_of(std::min(2 * whole.epsilon, whole.reach / 4)));
  const Pen pen(whole.epsilon, whole.radius - play, {});
  std::vector<Shape> margins(shapes.size());
  std::vector<std::vector<Boxed_bow>> bows(shapes.size());
  const auto prepare = [&](std::size_t i) {
    margins[i] = offset_of(Chains(shapes[i], false), pen);
    bows[i] = bows_of(shapes[i]);
  };
  for_each_index(shapes.size(), prepare, 1 + shapes.size() / 4096);

  const std::map<Pair, std::vector<Shape>> overlaps = overlaps_of(margins);
  if (overlaps.empty()) return {};
  const std::set<Pair> touching = touching_pairs(shapes);
  std::vector<Close_pair> pairs;
  pairs.reserve(overlaps.size());
  for (const auto& overlap : overlaps)
    pairs.push_back({overlap.first.first, overlap.first.second, 0, {}});
  const auto measure = [&](std::size_t i) {
    Close_pair& pair = pairs[i];
    const Pair key(pair.first, pair.second);
    pair.place = join(overlaps.at(key));
    if (touching.count(key) != 0) return;
    pair.gap = gap_between(bows[pair.first], bows[pair.second],
                           grown(oscula::enclosing_box(pair.place), whole.reach), 2 * whole.reach);
  };
  for_each_index(pairs.size(), measure, 16);
  return pairs;
}

}  // namespace
}  // namespace detail::offsetting

std::vector<Close_pair> close_pairs(const std::vector<Shape>& shapes, const Rational& width,
                                    const Build_options& options) {
  if (sgn(width.mpq()) <= 0) throw Error("the least width must be positive");
  std::vector<Close_pair> pairs;
  detail::with_options(options,
                       [&] { pairs = detail::offsetting::find_close_pairs(shapes, width.mpq()); });
  return pairs;
}

}  // namespace oscula
