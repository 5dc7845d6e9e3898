// A file of geometries in WKT or WKB.
#include "io/readers.h"
#include "io/wkt/parse_geometry.h"

namespace oscula::io::detail {
namespace {

/// A byte order, and then a type's code in that order. No text starts so.
bool is_binary_wkb(std::string_view bytes) {
  if (bytes.size() < 5) return false;
  return bytes[0] == 1 ? bytes[1] != 0 && bytes[3] == 0
                       : bytes[0] == 0 && (bytes[1] & 0x1f) == 0 && bytes[2] == 0;
}

/// Skips what may stand between geometries: blanks, comments, and the marks of a list or dump.
std::size_t next_geometry(std::string_view text, std::size_t offset) {
  for (;;) {
    offset = std::min(text.size(), text.find_first_not_of(" \t\n\f\v\x1a\",;", offset));
    if (text.compare(offset, 1, "#") != 0 && text.compare(offset, 2, "--") != 0) return offset;
    offset = text.find('\n', offset);
  }
}

void read_binary(const Input& input, Table_builder& table) {
  const Places places{input.name, true};
  const std::string_view bytes = input.bytes.view();
  Phase phase("reading", bytes.size());
  for (std::size_t offset = 0; offset < bytes.size();) {
    const std::size_t start = offset;
    places.at([&] { return offset; }, [&] { parse_wkb(bytes, offset, false).add_to(table); });
    table.end_feature(start);
    phase.advance(offset - start);
  }
}

void read_text(Input& input, Table_builder& table, std::vector<std::string>& notes) {
  const Source source(input, notes);
  const std::string_view text = source.text();
  const Places places{input.name};
  for (std::size_t start = next_geometry(text, 0); start < text.size();) {
    std::size_t offset = start;
    // What is cut off is named by its start, and anything else by where it is.
    const Geometry geometry =
        places.at([&] { return source.line_at(offset < text.size() ? offset : start); },
                  [&] { return parse_geometry_text(text, offset, table.geometry()); });
    source.at(start, [&] { geometry.add_to(table); });
    table.end_feature(source.line_at(start));
    offset = next_geometry(text, offset);
    source.mark_read(offset - start);
    start = offset;
  }
}

}  // namespace

void read_wkt(Input& input, Reading& reading) {
  std::vector<Table_builder> blocks(1);
  reading.has_lines = !is_binary_wkb(input.bytes.view());
  if (reading.has_lines) {
    read_text(input, blocks[0], reading.notes);
  } else {
    read_binary(input, blocks[0]);
  }
  Table_builder::finish(std::move(blocks), reading);
}

}  // namespace oscula::io::detail
