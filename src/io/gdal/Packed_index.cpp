// SQLite keeps an R-tree in three plain tables: its nodes as blobs, the parent of each node, and
// the leaf of each feature. A node is its depth (in the root only), a count and its entries,
// big-endian.
#include "io/gdal/Packed_index.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

#include "support/progress.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

using Index_entry = Packed_index::Entry;
using Index_links = std::vector<std::pair<std::int64_t, std::int64_t>>;

/// The nearest float that is no farther inside; `side` is -1 for a lower bound and 1 for an upper.
float rounded_outward(double value, float side) {
  constexpr double largest = std::numeric_limits<float>::max();
  const auto near = static_cast<float>(std::clamp(value, -largest, largest));
  return side * near >= side * value ? near : std::nextafter(near, side * INFINITY);
}

std::string sql_quoted(const std::string& text, char mark = '"') {
  std::string result(1, mark);
  for (const char c : text) result.append(c == mark ? 2 : 1, c);
  return result + mark;
}

void append_hex(std::string& text, std::uint64_t value, int bytes) {
  for (int shift = 8 * bytes - 4; shift >= 0; shift -= 4)
    text += "0123456789abcdef"[value >> shift & 15];
}

/// Sort-tile-recursive order: in vertical slices, and upward in each.
void sort_into_tiles(std::vector<Index_entry>& entries, std::size_t capacity) {
  const auto along = [](int side) {
    return [side](const Index_entry& a, const Index_entry& b) { return a.box[side] < b.box[side]; };
  };
  std::sort(entries.begin(), entries.end(), along(0));
  const std::size_t slice = capacity * (1 + std::lround(std::sqrt(entries.size() / capacity)));
  for (std::size_t start = 0; start < entries.size(); start += slice)
    std::sort(entries.begin() + start, entries.begin() + std::min(start + slice, entries.size()),
              along(2));
}

class Index_tables {
 public:
  Index_tables(GDALDatasetH dataset, OGRLayerH layer, Gdal_scope& scope)
      : dataset_(dataset),
        scope_(scope),
        table_(gdal().OGR_L_GetName(layer)),
        column_(gdal().OGR_L_GetGeometryColumn(layer)),
        key_(sql_quoted(gdal().OGR_L_GetFIDColumn(layer))) {
    run("CREATE VIRTUAL TABLE " + name("") + " USING rtree(id, minx, maxx, miny, maxy)");
    node_bytes_ = run("SELECT length(data) FROM " + name("_node"));
    if (node_bytes_ < head_bytes + 2 * entry_bytes) scope.fail("cannot write the spatial index");
  }

  void fill(std::vector<Index_entry> level) {
    const std::size_t capacity = (node_bytes_ - head_bytes) / entry_bytes;
    Phase phase("writing", 0);
    std::int64_t last_node = root;
    bool is_top = false;
    for (int depth = 0; !is_top; ++depth) {
      is_top = level.size() <= capacity;
      sort_into_tiles(level, capacity);
      std::vector<Index_entry> nodes;
      Index_links links;
      for (std::size_t start = 0; start < level.size(); start += capacity) {
        const std::size_t end = std::min(start + capacity, level.size());
        const std::int64_t node = is_top ? root : ++last_node;
        nodes.push_back(write_node(node, depth, &level[start], level.data() + end));
        for (std::size_t i = start; i < end; ++i) links.emplace_back(level[i].id, node);
        phase.advance(end - start);
      }
      write_links(depth == 0 ? "_rowid" : "_parent", std::move(links));
      level = std::move(nodes);
    }
  }

  /// As the GeoPackage standard asks: an entry for the extension, and triggers that follow edits.
  void declare() {
    run("CREATE TABLE IF NOT EXISTS gpkg_extensions (table_name TEXT, column_name TEXT, "
        "extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL, "
        "CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name))");
    run("INSERT OR REPLACE INTO gpkg_extensions (table_name, column_name, extension_name, "
        "definition, scope) VALUES (" +
        sql_quoted(table_, '\'') + ", " + sql_quoted(column_, '\'') +
        ", 'gpkg_rtree_index', 'http://www.geopackage.org/spec120/#extension_rtree', "
        "'write-only')");

    const std::string column = sql_quoted(column_);
    const std::string shape = "NEW." + column;
    const std::string has_shape = '(' + shape + " NOT NULL AND NOT ST_IsEmpty(" + shape + "))";
    const std::string has_none = '(' + shape + " ISNULL OR ST_IsEmpty(" + shape + "))";
    const std::string same_key = "OLD." + key_ + " = NEW." + key_ + " AND ";
    const std::string new_key = "OLD." + key_ + " != NEW." + key_ + " AND ";
    const std::string put = "INSERT OR REPLACE INTO " + name("") + " VALUES (NEW." + key_ +
                            ", ST_MinX(" + shape + "), ST_MaxX(" + shape + "), ST_MinY(" + shape +
                            "), ST_MaxY(" + shape + ")); ";
    const std::string drop = "DELETE FROM " + name("") + " WHERE id ";
    const std::string drop_old = drop + "= OLD." + key_ + "; ";
    add_trigger("_insert", "INSERT", has_shape, put);
    add_trigger("_update1", "UPDATE OF " + column, same_key + has_shape, put);
    add_trigger("_update2", "UPDATE OF " + column, same_key + has_none, drop_old);
    add_trigger("_update3", "UPDATE", new_key + has_shape, drop_old + put);
    add_trigger("_update4", "UPDATE", new_key + has_none,
                drop + "IN (OLD." + key_ + ", NEW." + key_ + "); ");
    add_trigger("_delete", "DELETE", "OLD." + column + " NOT NULL", drop_old);
  }

 private:
  static constexpr std::int64_t root = 1;
  static constexpr std::size_t head_bytes = 4;
  static constexpr std::size_t entry_bytes = 24;

  std::string name(const char* suffix) const {
    return sql_quoted("rtree_" + table_ + '_' + column_ + suffix);
  }

  /// Returns the first value of the result, or 0.
  std::int64_t run(const std::string& sql) {
    std::int64_t value = 0;
    if (OGRLayerH rows = gdal().GDALDatasetExecuteSQL(dataset_, sql.c_str(), nullptr, nullptr)) {
      if (const Gdal_feature row{gdal().OGR_L_GetNextFeature(rows)})
        value = gdal().OGR_F_GetFieldAsInteger64(row.get(), 0);
      gdal().GDALDatasetReleaseResultSet(dataset_, rows);
    }
    scope_.check("cannot write the spatial index");
    return value;
  }

  void add_trigger(const char* suffix, const std::string& event, const std::string& condition,
                   const std::string& steps) {
    run("CREATE TRIGGER " + name(suffix) + " AFTER " + event + " ON " + sql_quoted(table_) +
        " WHEN " + condition + " BEGIN " + steps + "END");
  }

  /// Returns the node's own entry.
  Index_entry write_node(std::int64_t node, int depth, const Index_entry* first,
                         const Index_entry* last) {
    Index_entry own{node, first->box};
    std::string hex;
    append_hex(hex, node == root ? depth : 0, 2);
    append_hex(hex, last - first, 2);
    for (; first != last; ++first) {
      append_hex(hex, first->id, 8);
      for (std::size_t side = 0; side < own.box.size(); ++side) {
        const float bound = first->box[side];
        own.box[side] =
            side % 2 == 0 ? std::min(own.box[side], bound) : std::max(own.box[side], bound);
        std::uint32_t bits = 0;
        std::memcpy(&bits, &bound, sizeof bits);
        append_hex(hex, bits, sizeof bits);
      }
    }
    hex.resize(2 * node_bytes_, '0');
    run("REPLACE INTO " + name("_node") + " VALUES (" + std::to_string(node) + ", X'" + hex + "')");
    return own;
  }

  void write_links(const char* suffix, Index_links links) {
    constexpr std::size_t batch = 500;
    std::sort(links.begin(), links.end());
    for (std::size_t start = 0; start < links.size(); start += batch) {
      std::vector<std::string> rows;
      for (std::size_t i = start; i < std::min(start + batch, links.size()); ++i)
        rows.push_back('(' + std::to_string(links[i].first) + ',' +
                       std::to_string(links[i].second) + ')');
      run("INSERT INTO " + name(suffix) + " VALUES " + joined(rows, ","));
    }
  }

  GDALDatasetH dataset_;
  Gdal_scope& scope_;
  std::string table_;
  std::string column_;
  std::string key_;
  std::size_t node_bytes_ = 0;
};

}  // namespace

void Packed_index::add(OGRFeatureH feature) {
  OGREnvelope box;
  gdal().OGR_G_GetEnvelope(gdal().OGR_F_GetGeometryRef(feature), &box);
  entries_.push_back({gdal().OGR_F_GetFID(feature),
                      {rounded_outward(box.MinX, -1), rounded_outward(box.MaxX, 1),
                       rounded_outward(box.MinY, -1), rounded_outward(box.MaxY, 1)}});
}

void Packed_index::write(const std::string& path, const std::string& layer, Gdal_scope& scope) {
  const Gdal_dataset dataset = open_dataset(path, GDAL_OF_UPDATE);
  OGRLayerH own =
      dataset ? gdal().GDALDatasetGetLayerByName(dataset.get(), layer.c_str()) : nullptr;
  if (own == nullptr || gdal().GDALDatasetStartTransaction(dataset.get(), 0) != OGRERR_NONE)
    scope.fail("cannot write the spatial index");
  Index_tables tables(dataset.get(), own, scope);
  tables.fill(std::move(entries_));
  tables.declare();
  if (gdal().GDALDatasetCommitTransaction(dataset.get()) != OGRERR_NONE)
    scope.fail("cannot write the spatial index");
}

}  // namespace oscula::io::detail
