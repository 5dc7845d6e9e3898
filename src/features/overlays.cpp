// The operations whose rows take their fields from the features that they come from.
#include <oscula/detail/support/parallel.h>
#include <oscula/features.h>

#include "features/repair.h"
#include "features/rows.h"
#include "features/tables.h"

namespace oscula {
namespace {

using detail::data_of;
using detail::Rows;
using detail::with_valid_polygons;

std::vector<std::size_t> features_of(const Rows& rows, detail::Index Rows::Row::*side) {
  std::vector<std::size_t> features;
  features.reserve(rows.list.size());
  for (const Rows::Row& row : rows.list)
    features.push_back(row.*side != detail::none ? row.*side : Field::no_row);
  return features;
}

std::vector<Field> selected_fields(const Feature_table& table,
                                   const std::vector<std::size_t>& rows) {
  std::vector<Field> fields(table.fields.size(), Field(""));
  detail::for_each_index(
      fields.size(), [&](std::size_t i) { fields[i] = table.fields[i].select(rows); }, 1);
  return fields;
}

/// Ids that several rows may share are ids no more, and become the first field.
std::vector<Field> fields_with_ids(const Feature_table& table,
                                   const std::vector<std::size_t>& rows) {
  std::vector<Field> fields = selected_fields(table, rows);
  if (!table.ids) return fields;
  Field ids = table.ids->select(rows);
  ids.rename(detail::free_name(ids.name(), "_0", fields));
  fields.insert(fields.begin(), std::move(ids));
  return fields;
}

std::vector<Field> side_by_side(std::vector<Field> fields, std::vector<Field> seconds) {
  const std::size_t count = fields.size();
  std::move(seconds.begin(), seconds.end(), std::back_inserter(fields));
  for (std::size_t i = 0; i < count; ++i) {
    const std::string name = fields[i].name();
    for (std::size_t k = count; k < fields.size(); ++k) {
      if (fields[k].name() != name) continue;
      fields[i].rename(detail::free_name(name, "_1", fields));
      fields[k].rename(detail::free_name(name, "_2", fields));
    }
  }
  return fields;
}

Feature_table cut(const Feature_table& table, const Feature_table& mask, detail::Side side,
                  const Build_options& options) {
  Feature_table result = detail::empty_like({&table, &mask});
  detail::with_options(options, [&] {
    const Geometries valid = with_valid_polygons(table.geometries);
    const Rows rows =
        cut_by_mask(data_of(valid), data_of(with_valid_polygons(mask.geometries)), side);
    const std::vector<std::size_t> features = features_of(rows, &Rows::Row::first);
    result.geometries = rows.gather();
    result.fields = selected_fields(table, features);
    if (table.ids) result.ids = table.ids->select(features);
  });
  return result;
}

Rows rows_outside(const Geometries& layer, const Geometries& mask, bool is_second) {
  Rows rows = cut_by_mask(data_of(layer), data_of(mask), detail::Side::outside);
  for (Rows::Row& row : rows.list) {
    row.second = detail::none;
    if (is_second) std::swap(row.first, row.second);
  }
  return rows;
}

}  // namespace

Feature_table overlay(const Feature_table& first, const Feature_table& second, How how,
                      const Build_options& options) {
  if (how == How::difference) return cut(first, second, detail::Side::outside, options);
  Feature_table result = detail::empty_like({&first, &second});
  detail::with_options(options, [&] {
    const Geometries a = with_valid_polygons(first.geometries);
    const Geometries b = with_valid_polygons(second.geometries);
    std::array<Rows, 3> kinds;
    const auto find = [&](std::size_t kind) {
      if (kind == 0 && how != How::symmetric_difference)
        kinds[0] = intersect_pairs(data_of(a), data_of(b));
      if (kind == 1 && how != How::intersection) kinds[1] = rows_outside(a, b, false);
      if (kind == 2 && how != How::intersection && how != How::identity)
        kinds[2] = rows_outside(b, a, true);
    };
    detail::for_each_index(kinds.size(), find, 1);
    Rows rows;
    for (Rows& kind : kinds) rows.append(std::move(kind));
    result.geometries = rows.gather();
    result.fields = side_by_side(fields_with_ids(first, features_of(rows, &Rows::Row::first)),
                                 fields_with_ids(second, features_of(rows, &Rows::Row::second)));
  });
  return result;
}

Feature_table clip(const Feature_table& table, const Feature_table& mask,
                   const Build_options& options) {
  return cut(table, mask, detail::Side::inside, options);
}

Feature_table split(const Feature_table& table, const Feature_table& blades,
                    const Build_options& options) {
  Feature_table result = detail::empty_like({&table, &blades});
  detail::with_options(options, [&] {
    const Geometries valid = with_valid_polygons(table.geometries);
    const Rows rows = split_features(data_of(valid), data_of(blades.geometries));
    result.geometries = rows.gather();
    result.fields = fields_with_ids(table, features_of(rows, &Rows::Row::first));
  });
  return result;
}

Feature_table polygonize(const std::vector<Feature_table>& tables, const Build_options& options) {
  std::vector<const Feature_table*> list;
  std::vector<const detail::Geometry_data*> layers;
  for (const Feature_table& table : tables) {
    list.push_back(&table);
    layers.push_back(&data_of(table.geometries));
  }
  Feature_table result = detail::empty_like(list);
  detail::with_options(options, [&] { result.geometries = as_geometries(faces_of(layers)); });
  return result;
}

}  // namespace oscula
