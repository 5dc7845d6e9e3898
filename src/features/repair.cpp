#include "features/repair.h"

#include <oscula/detail/support/parallel.h>

#include "features/Polygon_check.h"
#include "features/unite.h"
#include "support/progress.h"

namespace oscula::detail {
namespace {

enum class Verdict : std::uint8_t { valid, has_reversed_rings, unsure };

/// Features for one task: about 4,000 corners.
std::size_t grain_of(const Geometry_data& data) {
  return std::max<std::size_t>(1, std::size_t{4000} * data.size() / (data.corners.size() + 1));
}

void add_valid(const Geometry_data& data, Index feature, Verdict verdict, Polygon_check& check,
               Geometry_builder& out) {
  if (verdict == Verdict::unsure) {
    Strands rings;
    rings.add_rings(data, feature);
    add_union(rings, Operand::Filling::even_odd, out);
  } else if (verdict == Verdict::has_reversed_rings) {
    check.proves_valid(data, feature);
  }
  const Index_range chains = data.chains_of(feature);
  for (const Index chain : chains) {
    if (verdict == Verdict::has_reversed_rings && check.is_reversed(chain - chains.first)) {
      out.copy_reversed_ring(data, chain);
    } else if (verdict != Verdict::unsure || !data.chains[chain].is_ring()) {
      out.copy_chain(data, chain);
    }
  }
}

bool has_overlapping_parts(const Geometry_data& data, Index feature, Polygon_check& check) {
  Index polygons = 0;
  for (const Index chain : data.chains_of(feature))
    polygons += data.chains[chain].kind == Chain_entry::Kind::outer_ring ? 1 : 0;
  if (polygons < 2 || check.proves_valid(data, feature)) return false;
  Strands rings;
  for (const Index chain : data.chains_of(feature)) {
    polygons -= data.chains[chain].kind == Chain_entry::Kind::outer_ring ? 1 : 0;
    if (data.chains[chain].is_ring()) rings.add_chain(data, chain, polygons);
  }
  const Feature_subdivision overlay({{&rings, Operand::Filling::even_odd, false}});
  return std::any_of(overlay.labels.face_cover.begin(), overlay.labels.face_cover.end(),
                     [&overlay](Index cover) { return overlay.labels.sets.count(cover) > 1; });
}

}  // namespace

Geometries with_valid_polygons(const Geometries& geometries) {
  const Geometry_data& data = data_of(geometries);
  if (data.is_valid) return geometries;
  Phase phase("checking polygons", data.size());
  const std::size_t grain = grain_of(data);
  std::vector<Verdict> verdicts(data.size());
  for_ranges(data.size(), grain, [&](std::size_t begin, std::size_t end) {
    Polygon_check check;
    for (auto i = static_cast<Index>(begin); i < end; ++i) {
      verdicts[i] = !check.proves_valid(data, i) ? Verdict::unsure
                    : check.has_reversed_rings() ? Verdict::has_reversed_rings
                                                 : Verdict::valid;
    }
    phase.advance(end - begin);
  });
  if (std::all_of(verdicts.begin(), verdicts.end(),
                  [](Verdict v) { return v == Verdict::valid; })) {
    data.is_valid.record();
    return geometries;
  }
  Geometry_data result = build_features(data.size(), grain, [&](Geometry_builder& out, Index i) {
    Polygon_check check;
    add_valid(data, i, verdicts[i], check, out);
  });
  result.is_valid = true;
  return as_geometries(std::move(result));
}

std::vector<std::size_t> features_with_overlapping_parts(const Geometries& geometries) {
  const Geometry_data& data = data_of(geometries);
  if (data.is_valid) return {};
  std::vector<char> overlaps(data.size());
  for_ranges(data.size(), grain_of(data), [&](std::size_t begin, std::size_t end) {
    Polygon_check check;
    for (auto i = static_cast<Index>(begin); i < end; ++i)
      overlaps[i] = static_cast<char>(has_overlapping_parts(data, i, check));
  });
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < overlaps.size(); ++i) {
    if (overlaps[i] != 0) found.push_back(i);
  }
  return found;
}

}  // namespace oscula::detail
