#include "approximate/snapping/mend.h"

#include <CGAL/box_intersection_d.h>

#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>

#include "approximate/snapping/corners.h"
#include "approximate/snapping/refill.h"

namespace oscula::detail {
namespace {

/// Rings that are far from a place do not change the winding number there.
class Ring_boxes {
 public:
  explicit Ring_boxes(const Geometry_data& data)
      : data_(data), of_chain_(data.chains.size()), of_feature_(data.size()) {
    for_each_index(
        data.size(),
        [&](std::size_t feature) {
          for (const Index chain : data.chains_of(feature)) {
            if (data.chains[chain].is_ring())
              of_feature_[feature].add(of_chain_[chain] = data.box_of_chain(chain));
          }
        },
        256);
  }

  const Box& of_feature(Index feature) const { return of_feature_[feature]; }

  /// Is right within the box of the other feature.
  Shape shape_near(Index feature, Index other) const {
    std::vector<Index> rings;
    for (const Index chain : data_.chains_of(feature)) {
      if (of_chain_[chain].meets(of_feature_[other])) rings.push_back(chain);
    }
    return wound_by(data_, rings);
  }

  bool overlap(const Feature_pair& pair) const {
    const auto [a, b] = pair;
    if (!of_feature_[a].meets(of_feature_[b])) return false;
    return !intersection(shape_near(a, b), shape_near(b, a)).is_empty();
  }

 private:
  const Geometry_data& data_;
  std::vector<Box> of_chain_;
  std::vector<Box> of_feature_;
};

/// By feature, what it must give way to.
std::vector<std::vector<Shape>> find_intruded(const Geometry_data& before,
                                              const Geometry_data& after,
                                              const std::vector<Feature_pair>& pairs) {
  std::vector<std::vector<Shape>> intruded(after.size());
  if (pairs.empty()) return intruded;
  const Ring_boxes old_rings(before);
  const Ring_boxes new_rings(after);
  std::vector<std::uint8_t> is_new(pairs.size());
  for_each_index(
      pairs.size(),
      [&](std::size_t i) {
        is_new[i] = !old_rings.overlap(pairs[i]) && new_rings.overlap(pairs[i]) ? 1 : 0;
      },
      8);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto [first, second] = pairs[i];
    if (is_new[i] != 0) intruded[second].push_back(new_rings.shape_near(first, second));
  }
  return intruded;
}

/// The rings of the polygons that have a collapsed ring, or a corner where another one is.
std::vector<Index> rings_with_contacts(const Geometry_data& data, Index feature) {
  std::vector<std::pair<Xy, Index>> corners;
  std::vector<Index> outers;
  const auto for_each_ring = [&](const auto& visit) {
    Index outer = none;
    for (const Index chain : data.chains_of(feature)) {
      if (data.chains[chain].kind == Chain_entry::Kind::outer_ring) outer = chain;
      if (data.chains[chain].is_ring()) visit(chain, outer);
    }
  };
  corners.reserve(data.corners_of_feature(feature).size());
  for_each_ring([&](Index ring, Index outer) {
    const Index_range own = data.corners_of(ring);
    if (own.size() < 3 && !has_arcs(data, own)) outers.push_back(outer);
    for (const Index corner : own) corners.emplace_back(xy_of(data.corners[corner]), outer);
  });
  std::sort(corners.begin(), corners.end(),
            [](const auto& a, const auto& b) { return a.first < b.first; });
  for (std::size_t i = 1; i < corners.size(); ++i) {
    if (corners[i - 1].first == corners[i].first)
      outers.insert(outers.end(), {corners[i - 1].second, corners[i].second});
  }
  std::sort(outers.begin(), outers.end());
  std::vector<Index> rings;
  for_each_ring([&](Index ring, Index outer) {
    if (std::binary_search(outers.begin(), outers.end(), outer)) rings.push_back(ring);
  });
  return rings;
}

std::vector<Index> all_rings(const Geometry_data& data, Index feature) {
  std::vector<Index> rings;
  for (const Index chain : data.chains_of(feature)) {
    if (data.chains[chain].is_ring()) rings.push_back(chain);
  }
  return rings;
}

}  // namespace

Mended mend(const Geometry_data& before, Geometry_data after, const std::vector<Doubt>& doubts,
            const std::vector<Feature_pair>& pairs) {
  std::vector<std::vector<Shape>> intruded = find_intruded(before, after, pairs);
  std::vector<std::vector<Index>> rings(after.size());
  for_each_index(
      after.size(),
      [&](std::size_t i) {
        if (doubts[i] == Doubt::anything || !intruded[i].empty()) {
          rings[i] = all_rings(after, i);
        } else if (doubts[i] == Doubt::contacts) {
          rings[i] = rings_with_contacts(after, i);
        }
      },
      64);
  std::vector<std::uint8_t> has_changed(after.size(), 0);
  if (!std::all_of(rings.begin(), rings.end(), std::mem_fn(&std::vector<Index>::empty))) {
    after = build_features(after.size(), 32, [&](Geometry_builder& builder, Index i) {
      if (!rings[i].empty() && add_refilled(builder, after, rings[i], std::move(intruded[i])))
        has_changed[i] = 1;
      for (const Index chain : after.chains_of(i)) {
        if (has_changed[i] == 0 || !std::binary_search(rings[i].begin(), rings[i].end(), chain))
          builder.copy_chain(after, chain);
      }
    });
  }
  after.is_valid = true;
  return {std::move(after), std::move(has_changed)};
}

std::vector<Feature_pair> pairs_around(const Geometry_data& data,
                                       const std::vector<Index>& suspects) {
  if (suspects.empty()) return {};
  using Named_box = CGAL::Box_intersection_d::Box_with_info_d<double, 2, Index>;
  const Ring_boxes boxes(data);
  const auto add = [&](Index feature, std::vector<Named_box>& list) {
    const Box& b = boxes.of_feature(feature);
    if (!b.is_empty()) list.emplace_back(CGAL::Bbox_2(b.x_min, b.y_min, b.x_max, b.y_max), feature);
  };
  std::vector<Named_box> some;
  std::vector<Named_box> all;
  for (const Index feature : suspects) add(feature, some);
  for (Index feature = 0; feature < data.size(); ++feature) add(feature, all);
  std::vector<Feature_pair> pairs;
  CGAL::box_intersection_d(some.begin(), some.end(), all.begin(), all.end(),
                           [&](const Named_box& a, const Named_box& b) {
                             if (a.info() != b.info())
                               pairs.push_back(std::minmax({a.info(), b.info()}));
                           });
  std::sort(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

std::size_t count_rings(const Geometry_data& data, Index feature) {
  std::size_t count = 0;
  for (const Index chain : data.chains_of(feature)) count += data.chains[chain].is_ring() ? 1 : 0;
  return count;
}

}  // namespace oscula::detail
