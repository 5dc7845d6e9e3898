// The operations that add up fields: dissolve and apportion.
#include <unordered_map>

#include <oscula/detail/support/parallel.h>
#include <oscula/features.h>

#include "features/repair.h"
#include "features/rows.h"
#include "features/tables.h"
#include "number/Double_word.h"
#include "support/Compensated_sum.h"
#include "support/text.h"

namespace oscula {
namespace {

using detail::Index;

/// Equal for equal values, such as 2 and 2.0, and different for 2 and "2".
void append_key(const Field& field, std::size_t row, std::string& key) {
  Field_type type = field.type(row);
  std::string text(field.text(row));
  if (type == Field_type::real && detail::is_json_number(text)) {
    text = Rational::parse(text).mpq().get_str();
    type = Field_type::integer;
  }
  key.append(1, static_cast<char>(type))
      .append(std::to_string(text.size()))
      .append(1, ':')
      .append(text);
}

struct Groups {
  std::vector<Index> of_row;
  std::vector<std::size_t> first_rows;
};

Groups group_rows(std::size_t count, const std::vector<const Field*>& fields) {
  Groups groups;
  std::unordered_map<std::string, Index> known;
  std::string key;
  for (std::size_t row = 0; row < count; ++row) {
    key.clear();
    for (const Field* field : fields) append_key(*field, row, key);
    const auto [entry, is_new] = known.try_emplace(key, static_cast<Index>(known.size()));
    if (is_new) groups.first_rows.push_back(row);
    groups.of_row.push_back(entry->second);
  }
  return groups;
}

bool has_number(const Field& field, std::size_t row) {
  return !field.is_null(row) && field.text(row) != "NaN";
}

/// Integers add exactly, as long as 64 bits hold their sum.
Field sum_by_group(const Field& field, const Groups& groups) {
  struct Total {
    detail::Int128 whole = 0;
    detail::Compensated_sum real;
    bool has_any = false;
  };
  const bool is_whole = field.type() == Field_type::integer;
  std::vector<Total> totals(groups.first_rows.size());
  for (std::size_t row = 0; row < field.size(); ++row) {
    if (!has_number(field, row)) continue;
    Total& total = totals[groups.of_row[row]];
    total.has_any = true;
    if (is_whole) {
      total.whole += field.integer(row);
    } else {
      total.real.add(field.real(row));
    }
  }
  Field result(field.name(), field.type());
  for (const Total& total : totals) {
    if (!total.has_any) {
      result.add_null();
    } else if (is_whole && total.whole >= INT64_MIN && total.whole <= INT64_MAX) {
      result.add_integer(static_cast<std::int64_t>(total.whole));
    } else {
      result.add_real(is_whole ? static_cast<double>(total.whole) : total.real.value());
    }
  }
  return result;
}

/// The fields of those names, each once.
std::vector<const Field*> fields_named(const Feature_table& table,
                                       const std::vector<std::string>& names,
                                       bool must_be_numeric) {
  std::vector<const Field*> fields;
  for (const std::string& name : names) {
    const Field* field = must_be_numeric ? &detail::numeric_field(table, name) : &table.field(name);
    if (std::count(fields.begin(), fields.end(), field) == 0) fields.push_back(field);
  }
  return fields;
}

/// By area, or else by length, or else by points.
double share_of(const Feature_measures& part, const Feature_measures& whole, std::size_t feature) {
  const auto size = [&whole](const Feature_measures& m) {
    return whole.regions != 0 ? m.area
           : whole.paths != 0 ? m.length
                              : static_cast<double>(m.points);
  };
  if (!std::isnormal(size(whole))) {
    throw Error("feature " + std::to_string(feature + 1) +
                " is unbounded, or its size is beyond the range of doubles, so it has no shares");
  }
  return size(part) / size(whole);
}

}  // namespace

Feature_table dissolve(const Feature_table& table, const std::vector<std::string>& by,
                       const std::vector<std::string>& sums, const Build_options& options) {
  Feature_table result = detail::empty_like({&table});
  const std::vector<const Field*> keys = fields_named(table, by, false);
  const std::vector<const Field*> summed = fields_named(table, sums, true);
  const Groups groups = group_rows(table.size(), keys);
  for (const Field* key : keys) result.fields.push_back(key->select(groups.first_rows));
  for (const Field* field : summed) {
    Field totals = sum_by_group(*field, groups);
    totals.rename(detail::free_name(totals.name(), "_sum", result.fields));
    result.fields.push_back(std::move(totals));
  }
  detail::with_options(options, [&] {
    const Geometries valid = detail::with_valid_polygons(table.geometries);
    result.geometries = as_geometries(
        unite_groups(detail::data_of(valid), groups.of_row, groups.first_rows.size()));
  });
  return result;
}

Feature_table apportion(const Feature_table& sources, const Feature_table& targets,
                        const std::vector<std::string>& sums, const Build_options& options) {
  Feature_table result = detail::empty_like({&sources, &targets});
  const std::vector<const Field*> fields = fields_named(sources, sums, true);
  struct Total {
    detail::Compensated_sum sum;
    bool has_number = false;
    bool has_null = false;
  };
  std::vector<std::vector<Total>> totals(fields.size());
  for (auto& of_field : totals) of_field.resize(targets.size());
  detail::with_options(options, [&] {
    const Geometries valid = detail::with_valid_polygons(sources.geometries);
    result.geometries = detail::with_valid_polygons(targets.geometries);
    const detail::Rows rows =
        intersect_pairs(detail::data_of(valid), detail::data_of(result.geometries),
                        detail::Shared_borders::go_to_first);
    const std::vector<Feature_measures> wholes = measure(valid);
    const std::vector<Feature_measures> parts = measure(rows.gather());
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const detail::Rows::Row& row = rows.list[i];
      const double share = share_of(parts[i], wholes[row.first], row.first);
      for (std::size_t k = 0; share > 0 && k < fields.size(); ++k) {
        Total& total = totals[k][row.second];
        const bool is_known = has_number(*fields[k], row.first);
        (is_known ? total.has_number : total.has_null) = true;
        if (is_known) total.sum.add(share * fields[k]->real(row.first));
      }
    }
  });

  result.fields = targets.fields;
  result.ids = targets.ids;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    for (Field& own : result.fields) {
      if (own.name() == fields[k]->name())
        own.rename(detail::free_name(own.name(), "_2", result.fields));
    }
    Field& shares = result.fields.emplace_back(fields[k]->name(), Field_type::real);
    for (const Total& total : totals[k]) {
      if (total.has_null && !total.has_number) {
        shares.add_null();
      } else {
        shares.add_real(total.sum.value());
      }
    }
  }
  return result;
}

}  // namespace oscula
