#include <oscula/clean.h>

#include <map>

#include <oscula/detail/support/parallel.h>
#include <oscula/features.h>
#include <oscula/offset.h>

#include "approximate/Xy.h"
#include "features/Region_writer.h"
#include "features/repair.h"
#include "features/tables.h"
#include "geometry/monotone.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula::detail {
namespace {

/// Gives each face of the features' subdivision to one of them, or to none.
class Cleaner {
 public:
  explicit Cleaner(const Geometry_data& layer)
      : layer_(layer),
        rings_(rings_of(layer)),
        overlay_({{&rings_, Operand::Filling::valid, false}}),
        s_(overlay_.s),
        owners_(s_.faces.size(), none),
        is_open_(s_.faces.size(), false) {}

  Geometry_data run(const Rational& min_width, Clean_report& report) {
    find_open_faces(min_width, report);
    give_away_open_faces();
    const std::vector<Index>& features = overlay_.input.feature_of_shape;
    const Geometry_data regions = write_face_groups(overlay_, owners_, features.size(), true);
    for (Index shape = 0; shape < regions.size(); ++shape)
      report.emptied += regions.chains_of(shape).size() == 0 ? 1 : 0;
    Geometry_data result =
        build_features(layer_.size(), 1024, [&](Geometry_builder& out, Index feature) {
          const auto shape = std::lower_bound(features.begin(), features.end(), feature);
          if (shape != features.end() && *shape == feature)
            out.copy_chains(regions, static_cast<Index>(shape - features.begin()));
          for (const Index chain : layer_.chains_of(feature)) {
            if (!layer_.chains[chain].is_ring()) out.copy_chain(layer_, chain);
          }
        });
    result.is_valid = true;
    return result;
  }

 private:
  static Strands rings_of(const Geometry_data& layer) {
    Strands rings;
    for (Index feature = 0; feature < layer.size(); ++feature) rings.add_rings(layer, feature);
    return rings;
  }

  Index cover(Index face) const { return overlay_.labels.face_cover[face]; }
  Index first_of(Index cover) const { return overlay_.labels.sets.members(cover).front(); }

  /// The overlaps, and the gaps that are narrow.
  void find_open_faces(const Rational& min_width, Clean_report& report) {
    std::vector<Index> faces;
    std::vector<Index> groups(s_.faces.size(), none);
    for (Index face = 2; face < s_.faces.size(); ++face) {
      if (overlay_.labels.sets.count(cover(face)) == 1) {
        owners_[face] = first_of(cover(face));
      } else if (cover(face) != Index_sets::empty || min_width > 0) {
        groups[face] = static_cast<Index>(faces.size());
        faces.push_back(face);
      }
    }
    const Geometries shapes =
        as_geometries(write_face_groups(overlay_, groups, faces.size(), false));
    const std::vector<Feature_measures> measures = measure(shapes);
    std::vector<char> is_wide(faces.size(), 0);
    Phase phase("finding gaps", faces.size());
    for_each_index(
        faces.size(),
        [&](std::size_t i) {
          if (cover(faces[i]) == Index_sets::empty)
            is_wide[i] = static_cast<char>(has_room(shapes, i, measures[i], min_width));
          phase.advance();
        },
        16);
    for (std::size_t i = 0; i < faces.size(); ++i) {
      if (is_wide[i] != 0) continue;
      is_open_[faces[i]] = true;
      const bool is_gap = cover(faces[i]) == Index_sets::empty;
      ++(is_gap ? report.gaps : report.overlaps);
      (is_gap ? report.gap_area : report.overlap_area) += measures[i].area;
    }
  }

  /// Whether a disk of that diameter can move in the gap. Most gaps are told by their measures: one
  /// without holes holds a disk of radius area / perimeter.
  static bool has_room(const Geometries& gaps, std::size_t gap, const Feature_measures& own,
                       const Rational& diameter) {
    const double radius = diameter.to_double() / 2;
    if (own.area < 3 * radius * radius) return false;
    if (own.holes == 0 && own.area > 1.001 * radius * own.perimeter) return true;
    return !offset(gaps.shape(gap), -diameter / 2).is_empty();
  }

  double length_of(Index edge) const {
    const Span span = s_.span(edge);
    const double chord =
        norm({span.right->x.mid - span.left->x.mid, span.right->y.mid - span.left->y.mid});
    if (!span.branch.support->is_circle) return chord;
    const double diameter = 2 * std::sqrt(as_circle(*span.branch.support).squared_radius);
    return diameter * std::asin(std::min(1.0, chord / diameter));
  }

  /// Of the neighbours that have an owner already; `none` if none of those may have the face.
  Index owner_of_longest_border(Index face, const std::vector<Index>& border) const {
    std::map<Index, double> lengths;
    for (const Index halfedge : border) {
      const Index owner = owners_[s_.face_of(twin(halfedge))];
      if (owner != none &&
          (cover(face) == Index_sets::empty || overlay_.labels.sets.contains(cover(face), owner)))
        lengths[owner] += length_of(edge_of(halfedge));
    }
    const auto longest =
        std::max_element(lengths.begin(), lengths.end(),
                         [](const auto& a, const auto& b) { return a.second < b.second; });
    return longest != lengths.end() ? longest->first : none;
  }

  /// Works inward in rounds, from the faces that have owners. Overlaps that this never reaches,
  /// such as a feature that is there twice, go to their first feature. Gaps wait for all overlaps.
  void give_away_open_faces() {
    std::map<Index, std::vector<Index>> borders;
    for (Index h = 0; h < 2 * s_.edges.size(); ++h) {
      if (is_open_[s_.face_of(h)]) borders[s_.face_of(h)].push_back(h);
    }
    const auto is_open_overlap = [this](Index face) {
      return is_open_[face] && cover(face) != Index_sets::empty;
    };
    std::vector<Index> front;
    const auto give = [&](Index face, Index owner) {
      owners_[face] = owner;
      is_open_[face] = false;
      for (const Index h : borders[face]) front.push_back(s_.face_of(twin(h)));
    };
    const auto spread = [&] {
      while (!front.empty()) {
        std::sort(front.begin(), front.end());
        front.erase(std::unique(front.begin(), front.end()), front.end());
        std::vector<std::pair<Index, Index>> gifts;
        for (const Index face : std::exchange(front, {})) {
          if (is_open_overlap(face))
            gifts.emplace_back(face, owner_of_longest_border(face, borders[face]));
        }
        for (const auto& [face, owner] : gifts) {
          if (owner != none) give(face, owner);
        }
      }
    };
    for (const auto& [face, border] : borders) front.push_back(face);
    spread();
    for (const auto& [face, border] : borders) {
      if (!is_open_overlap(face)) continue;
      give(face, first_of(cover(face)));
      spread();
    }
    for (const auto& [face, border] : borders) {
      if (is_open_[face]) owners_[face] = owner_of_longest_border(face, border);
    }
  }

  const Geometry_data& layer_;
  Strands rings_;
  Feature_subdivision overlay_;
  const Subdivision& s_;
  std::vector<Index> owners_;  ///< By face, a shape.
  std::vector<bool> is_open_;  ///< By face, whether it still needs an owner.
};

void add_notes(Clean_report& report) {
  const auto given = [&report](std::size_t count, const char* what, double area) {
    if (count == 0) return;
    report.notes.push_back("gave " + counted(count, what) + " with an area of " +
                           to_text(area, std::chars_format::general, 3) +
                           " to the neighbours with the longest borders");
  };
  given(report.overlaps, "overlap", report.overlap_area);
  given(report.gaps, "gap", report.gap_area);
  if (report.emptied != 0)
    report.notes.push_back(counted(report.emptied, "feature") +
                           " lay wholly in others, and kept no area");
}

}  // namespace
}  // namespace oscula::detail

oscula::Feature_table oscula::clean(const Feature_table& table, const Rational& min_width,
                                    Clean_report* report, const Build_options& options) {
  using namespace detail;
  if (min_width < 0) throw Error("the least width of a gap must not be negative");
  check_sizes(table);
  Clean_report own;
  Geometries cleaned;
  with_options(options, [&] {
    const Geometries valid = with_valid_polygons(table.geometries);
    cleaned = as_geometries(Cleaner(data_of(valid)).run(min_width, own));
  });
  add_notes(own);
  Feature_table result = with_geometries(table, std::move(cleaned));
  if (report != nullptr) *report = std::move(own);
  return result;
}
