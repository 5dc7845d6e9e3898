#include "features/repair.h"

#include <oscula/booleans.h>

#include "features/Geometry_builder.h"

namespace oscula::detail {
namespace {

std::vector<Shape> polygons_of(const Geometry_data& data, Index feature) {
  std::vector<std::vector<Ring>> polygons;
  for (const Index chain : data.chains_of(feature)) {
    if (data.chains[chain].kind == Chain_entry::Kind::outer_ring) polygons.emplace_back();
    if (data.chains[chain].is_ring()) data.append_curves(chain, polygons.back().emplace_back());
  }
  std::vector<Shape> shapes;
  for (auto& rings : polygons) shapes.push_back(Shape::region(rings));
  return shapes;
}

}  // namespace

Geometries with_valid_polygons(const Geometries& geometries) {
  const Geometry_data& data = data_of(geometries);
  if (data.is_valid) return geometries;
  Geometry_data result = build_features(data.size(), 64, [&](Geometry_builder& builder, Index i) {
    builder.add_shape(join(polygons_of(data, i)));
    for (const Index chain : data.chains_of(i)) {
      if (!data.chains[chain].is_ring()) builder.copy_chain(data, chain);
    }
  });
  result.is_valid = true;
  return as_geometries(std::move(result));
}

std::vector<std::size_t> features_with_overlapping_parts(const Geometries& geometries) {
  std::vector<std::size_t> found;
  const Geometry_data& data = data_of(geometries);
  for (Index i = 0; i < data.size(); ++i) {
    if (data.chains_of(i).size() > 1 && !covered_at_least(2, polygons_of(data, i)).is_empty())
      found.push_back(i);
  }
  return found;
}

}  // namespace oscula::detail
