#include "io/Table_builder.h"

#include <set>

#include <oscula/detail/support/parallel.h>

#include "io/systems.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// A block's part of a field, and the row at which the block starts.
using Field_part = std::pair<Sparse_field*, std::size_t>;

void append_parts(Sparse_field& field, const std::vector<Field_part>& parts) {
  for (const auto& [part, first_row] : parts) {
    for (std::size_t& row : part->rows) row += first_row;
    if (field.rows.empty()) {
      field = std::move(*part);
      continue;
    }
    field.values.append(part->values);
    field.rows.insert(field.rows.end(), part->rows.begin(), part->rows.end());
    *part = {Field(""), {}};
  }
}

void choose_system(const std::vector<std::string>& names, Reading& reading) {
  std::set<std::pair<std::string, std::string>> seen;
  for (const std::string& name : names) {
    reading.system = system_named(name);
    seen.emplace(reading.system.code, reading.system.definition);
  }
  if (seen.size() < 2) return;
  reading.system = {};
  reading.mixes_systems = true;
  reading.notes.push_back("it mixes " + std::to_string(seen.size()) +
                          " SRIDs, and coordinates are not converted between them");
}

}  // namespace

void Table_builder::end_ring() {
  const Geometry_data& data = geometry_.data();
  const auto chain = static_cast<Index>(data.chains.size());
  const bool was_closed = geometry_.end_chain(ring_kind_);
  if (data.chains.size() == chain) return;
  ring_kind_ = Chain_entry::Kind::hole;
  if (!was_closed && data.corners_of(chain).size() > 1)
    remark("an open ring was closed with a straight edge");
}

std::size_t Table_builder::column_named(std::string_view name) {
  if (next_column_ < fields_.size() && fields_[next_column_].values.name() == name)
    return next_column_;
  if (const auto found = columns_.find(name); found != columns_.end()) return found->second;
  columns_.emplace(name, fields_.size());
  fields_.push_back({Field(std::string(name)), {}});
  return fields_.size() - 1;
}

void Table_builder::add_value(std::string_view name, Field_type type, std::string_view text) {
  const std::size_t column = column_named(name);
  fields_[column].add(size(), type, text);
  next_column_ = column + 1;
}

void Table_builder::declare_system(const std::string& name) {
  if (systems_.empty() || systems_.back() != name) systems_.push_back(name);
}

void Table_builder::remark(const std::string& what) {
  Remark& own = remarks_.try_emplace(what, Remark{1, size(), size()}).first->second;
  if (std::exchange(own.last_row, size()) != size()) ++own.count;
}

void Table_builder::end_feature(std::size_t line) {
  geometry_.end_feature();
  lines_.push_back(line);
  next_column_ = 0;
}

/// Takes all but its geometry, fields and ids.
void Table_builder::absorb(Table_builder& block) {
  for (const auto& [what, more] : block.remarks_) {
    remarks_.try_emplace(what, Remark{0, size() + more.first_row, 0}).first->second.count +=
        more.count;
  }
  for (const std::string& name : block.systems_) declare_system(name);
  lines_.insert(lines_.end(), block.lines_.begin(), block.lines_.end());
}

void Table_builder::finish(std::vector<Table_builder> blocks, Reading& reading) {
  Table_builder all;
  std::vector<Geometry_data> geometries;
  std::vector<std::vector<Field_part>> parts;
  std::vector<Field_part> id_parts;
  for (Table_builder& block : blocks) {
    for (Sparse_field& field : block.fields_) {
      const std::size_t column = all.column_named(field.values.name());
      parts.resize(all.fields_.size());
      parts[column].emplace_back(&field, all.size());
    }
    id_parts.emplace_back(&block.ids_, all.size());
    if (block.size() != 0) geometries.push_back(block.geometry_.take());
    all.absorb(block);
  }
  for_each_index(
      parts.size(), [&](std::size_t i) { append_parts(all.fields_[i], parts[i]); }, 1);
  append_parts(all.ids_, id_parts);

  Feature_table& table = reading.table.emplace();
  table.geometries = as_geometries(concatenate(std::move(geometries)));
  if (!all.ids_.rows.empty()) table.ids = filled(std::move(all.ids_), all.size());
  reading.sparse_fields = std::move(all.fields_);
  reading.lines = std::move(all.lines_);
  choose_system(all.systems_, reading);
  for (const auto& [what, own] : all.remarks_)
    reading.notes.push_back(what + ' ' + in_features(own.count, own.first_row, reading));
}

}  // namespace oscula::io::detail
