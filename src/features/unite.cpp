#include "features/unite.h"

#include <numeric>

#include <oscula/detail/support/parallel.h>

#include "features/Region_writer.h"
#include "features/paths.h"
#include "features/rows.h"
#include "support/progress.h"
#include "topology/limits.h"

namespace oscula::detail {
namespace {

void add_free_strokes(Feature_subdivision& overlay, Geometry_builder& out) {
  const Subdivision& s = overlay.s;
  const auto feature_of = [&overlay](Index curve) {
    const Strands::Strand& strand = *overlay.input.origins[curve].strand;
    return std::pair(strand.data, strand.feature);
  };
  std::vector<Path_step> steps = path_steps(overlay, {0, 1});
  const auto is_held = [&](const Path_step& step) {
    Index first = none;
    overlay.for_each_curve_on(edge_of(step.halfedge),
                              [&first](Index curve) { first = std::min(first, curve); });
    return overlay.cover_beside(step.halfedge) != Index_sets::empty ||
           overlay.cover_beside(twin(step.halfedge)) != Index_sets::empty ||
           feature_of(first) != feature_of(step.curve);
  };
  steps.erase(std::remove_if(steps.begin(), steps.end(), is_held), steps.end());
  for (const Stretch_of_path& path : join_steps(overlay, steps)) write_path(overlay, path, out);

  std::vector<bool> is_written(s.vertices.size(), false);
  for (Index curve = 0; curve < overlay.input.origins.size(); ++curve) {
    if (overlay.input.curves[curve].kind() != Curve::Kind::point) continue;
    const Index vertex = overlay.start_of(curve);
    if (s.vertices[vertex].degree != 0 || is_written[vertex] ||
        overlay.labels.face_cover[s.face_around(vertex)] != Index_sets::empty) {
      continue;
    }
    is_written[vertex] = true;
    write_point(overlay, curve, vertex, out);
  }
}

/// A tree over the boxes of some features, which it reorders.
class Neighbour_search {
 public:
  Neighbour_search(std::vector<Index> features, const std::vector<Box>& boxes)
      : features_(std::move(features)), boxes_(boxes), nodes_(features_.size()) {
    build(1, all());
  }

  /// Whether the feature's box meets that of another.
  bool has_neighbour(Index feature) const { return search(1, all(), feature); }

 private:
  static constexpr Index leaf_size = 8;

  Index_range all() const { return {0, static_cast<Index>(features_.size())}; }

  Box build(std::size_t node, Index_range range) {
    Box box;
    if (range.size() <= leaf_size) {
      for (const Index i : range) box.add(boxes_[features_[i]]);
    } else {
      const Index middle = range.first + range.size() / 2;
      halve_by_place(features_.data() + range.first, features_.data() + range.last, boxes_);
      box = build(2 * node, {range.first, middle});
      box.add(build(2 * node + 1, {middle, range.last}));
    }
    return nodes_[node] = box;
  }

  bool search(std::size_t node, Index_range range, Index feature) const {
    if (!nodes_[node].meets(boxes_[feature])) return false;
    if (range.size() <= leaf_size) {
      return std::any_of(&features_[range.first], features_.data() + range.last, [&](Index other) {
        return other != feature && boxes_[other].meets(boxes_[feature]);
      });
    }
    const Index middle = range.first + range.size() / 2;
    return search(2 * node, {range.first, middle}, feature) ||
           search(2 * node + 1, {middle, range.last}, feature);
  }

  std::vector<Index> features_;
  const std::vector<Box>& boxes_;
  std::vector<Box> nodes_;  ///< With the root at 1.
};

class Uniter {
 public:
  explicit Uniter(const Geometry_data& layer) : layer_(layer), boxes_(boxes_of(layer)) {}

  /// A feature whose box meets no other's is part of the union as it is.
  void add_group(const std::vector<Index>& features, Geometry_builder& out) const {
    if (features.size() == 1) return out.copy_chains(layer_, features.front());
    if (features.empty()) return;
    const Neighbour_search search(features, boxes_);
    std::vector<char> has_neighbour(features.size());
    for_each_index(
        features.size(),
        [&](std::size_t i) {
          has_neighbour[i] = static_cast<char>(search.has_neighbour(features[i]));
        },
        1024);
    std::vector<Index> close;
    for (std::size_t i = 0; i < features.size(); ++i) {
      if (has_neighbour[i] != 0) {
        close.push_back(features[i]);
      } else {
        out.copy_chains(layer_, features[i]);
      }
    }
    if (!close.empty()) out.copy_chains(unite(std::move(close)), 0);
  }

 private:
  /// Where features overlap so heavily that most crossings lie deep inside the union, each half is
  /// united first.
  Geometry_data unite(std::vector<Index> features) const {
    std::sort(features.begin(), features.end());
    Strands strands;
    for (const Index feature : features) strands.add_feature(layer_, feature);
    Geometry_builder out;
    const auto sweep = [&] { add_union(strands, Operand::Filling::valid, out); };
    if (!try_sweep(strands.corner_count(), features.size() <= 2, sweep)) {
      Index* const first = features.data();
      const std::array cuts{first, first + features.size() / 2, first + features.size()};
      halve_by_place(cuts[0], cuts[2], boxes_);
      std::array<Geometry_data, 2> halves;
      for_each_index(
          2,
          [&](std::size_t i) {
            halves[i] = unite({cuts[i], cuts[i + 1]});
          },
          1);
      strands = {};
      for (const Geometry_data& half : halves) strands.add_all(half);
      sweep();
    }
    out.end_feature();
    return out.take();
  }

  const Geometry_data& layer_;
  std::vector<Box> boxes_;
};

}  // namespace

void add_union(const Strands& strands, Operand::Filling filling, Geometry_builder& out) {
  Feature_subdivision overlay({{&strands, filling, true}});
  std::vector<Index> boundary;
  for (Index h = 0; h < 2 * overlay.s.edges.size(); ++h) {
    if (overlay.cover_beside(h) != Index_sets::empty &&
        overlay.cover_beside(twin(h)) == Index_sets::empty)
      boundary.push_back(h);
  }
  Region_writer(overlay, overlay.corners_of({0, 1})).write(boundary, {0}, out);
  if (overlay.labels.has_strokes()) add_free_strokes(overlay, out);
}

Geometry_data unite_groups(const Geometry_data& layer, const std::vector<Index>& groups,
                           std::size_t count) {
  std::vector<std::vector<Index>> members(count);
  for (Index feature = 0; feature < layer.size(); ++feature)
    members[groups[feature]].push_back(feature);
  const Uniter uniter(layer);
  Phase phase("dissolving", layer.size());
  Geometry_data result =
      build_features(count, count / 256 + 1, [&](Geometry_builder& out, Index group) {
        uniter.add_group(members[group], out);
        phase.advance(members[group].size());
      });
  result.is_valid = true;
  return result;
}

}  // namespace oscula::detail
