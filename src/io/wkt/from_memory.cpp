// WKT and WKB that are not in a file.
#include <oscula/detail/support/parallel.h>
#include <oscula/io/read.h>

#include "io/wkt/parse_geometry.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula::io {
namespace detail {
namespace {

using Add_item = void (*)(std::string_view, Table_builder&);

// There are no notes here to tell of a ring that was closed, so an open one is an error.

void add_wkt_item(std::string_view text, Table_builder& table) {
  parse_lone_geometry(trimmed(text), table.geometry()).feature.add_to(table, false);
}

void add_wkb_item(std::string_view bytes, Table_builder& table) {
  if (bytes.empty()) return;
  std::size_t offset = 0;
  parse_wkb(bytes, offset, false).feature.add_to(table, false);
  if (offset != bytes.size())
    throw Error("the WKB has " + counted(bytes.size() - offset, "byte") + " after its geometry");
}

Shape shape_of_item(std::string_view item, Add_item add) {
  Table_builder table;
  add(item, table);
  table.end_feature(0);
  return table.geometry().data().shape(0);
}

Geometries geometries_of_items(const std::vector<std::string_view>& items, Add_item add,
                               const Build_options& options) {
  constexpr std::size_t grain = 256;
  std::vector<Geometry_data> blocks((items.size() + grain - 1) / grain);
  std::vector<std::string> errors(blocks.size());
  Geometries result;
  with_options(options, [&] {
    Phase phase("reading", items.size());
    for_ranges(items.size(), grain, [&](std::size_t begin, std::size_t end) {
      Table_builder table;
      try {
        for (std::size_t i = begin; i < end; ++i) {
          add(items[i], table);
          table.end_feature(i);
        }
      } catch (const Error& error) {
        errors[begin / grain] =
            "item " + std::to_string(begin + table.size()) + ": " + error.what();
      }
      blocks[begin / grain] = table.geometry().take();
      phase.advance(end - begin);
    });
    for (const std::string& error : errors) {
      if (!error.empty()) throw Error(error);
    }
    result = as_geometries(concatenate(std::move(blocks)));
  });
  return result;
}

}  // namespace
}  // namespace detail

Shape from_wkt(std::string_view text) { return detail::shape_of_item(text, detail::add_wkt_item); }

Shape from_wkb(std::string_view bytes) {
  return detail::shape_of_item(bytes, detail::add_wkb_item);
}

Geometries geometries_from_wkt(const std::vector<std::string_view>& texts,
                               const Build_options& build_options) {
  return detail::geometries_of_items(texts, detail::add_wkt_item, build_options);
}

Geometries geometries_from_wkb(const std::vector<std::string_view>& items,
                               const Build_options& build_options) {
  return detail::geometries_of_items(items, detail::add_wkb_item, build_options);
}

}  // namespace oscula::io
