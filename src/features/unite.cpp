#include "features/unite.h"

#include <numeric>

#include <oscula/detail/geometry/Access.h>
#include <oscula/detail/support/parallel.h>

#include "features/Region_writer.h"
#include "features/paths.h"
#include "features/rows.h"
#include "geometry/records.h"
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

std::size_t hash_of(const Support& support) {
  std::size_t hash = 0;
  for (std::size_t i = 0; i < 4; ++i) {
    const Integer_view z = coefficients(support)[i];
    hash = hash * 31 + static_cast<std::size_t>(z.size);
    for (int k = 0; k < std::abs(z.size); ++k)
      hash = (hash ^ hash >> 29) * 0x9e3779b97f4a7c15U + z.limbs[k];
  }
  return hash;
}

/// A tree over the boxes of some features, which it reorders.
class Neighbour_search {
 public:
  Neighbour_search(std::vector<Index> features, const std::vector<Box>& boxes)
      : features_(std::move(features)), boxes_(boxes), nodes_(features_.size() + 1) {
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

  /// A feature that can neither hold nor be held by another is part of the union as it is.
  void add_group(std::vector<Index> features, Geometry_builder& out) const {
    const auto copy_all_but = [&](const std::vector<char>& stays) {
      std::vector<Index> rest;
      for (std::size_t i = 0; i < features.size(); ++i) {
        if (stays[i] != 0) {
          rest.push_back(features[i]);
        } else {
          out.copy_chains(layer_, features[i]);
        }
      }
      features = std::move(rest);
    };
    if (features.empty()) return;
    copy_all_but(find_close(features));
    const auto has_only_paths = [this](Index feature) {
      const Feature_kinds kinds = kinds_in(layer_, feature);
      return !kinds.has_rings && !kinds.has_points;
    };
    if (std::all_of(features.begin(), features.end(), has_only_paths))
      copy_all_but(find_sharing(features));
    if (!features.empty()) out.copy_chains(unite(std::move(features)), 0);
  }

 private:
  /// Marks the features whose boxes meet another's, or whose own regions may hold their strokes.
  std::vector<char> find_close(const std::vector<Index>& features) const {
    const Neighbour_search search(features, boxes_);
    std::vector<char> is_close(features.size());
    const auto mark = [&](std::size_t i) {
      const Feature_kinds kinds = kinds_in(layer_, features[i]);
      is_close[i] = static_cast<char>((kinds.has_rings && kinds.has_strokes()) ||
                                      search.has_neighbour(features[i]));
    };
    for_each_index(features.size(), mark, 1024);
    return is_close;
  }

  /// Marks the paths that may share a line or circle with another feature. Crossings do not matter.
  std::vector<char> find_sharing(const std::vector<Index>& features) const {
    std::vector<std::pair<std::size_t, Index>> supports;
    std::vector<Curve> curves;
    for (Index i = 0; i < features.size(); ++i) {
      curves.clear();
      for (const Index chain : layer_.chains_of(features[i])) layer_.append_curves(chain, curves);
      for (const Curve& curve : curves)
        supports.emplace_back(hash_of(*Access::branch(curve).support), i);
    }
    std::sort(supports.begin(), supports.end());
    std::vector<char> is_sharing(features.size(), 0);
    for (std::size_t k = 1; k < supports.size(); ++k) {
      if (supports[k].first == supports[k - 1].first &&
          supports[k].second != supports[k - 1].second)
        is_sharing[supports[k].second] = is_sharing[supports[k - 1].second] = 1;
    }
    return is_sharing;
  }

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
  for (Index feature = 0; feature < layer.size(); ++feature) {
    if (groups[feature] != none) members[groups[feature]].push_back(feature);
  }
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
