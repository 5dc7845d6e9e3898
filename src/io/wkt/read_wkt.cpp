// A file of geometries in WKT or WKB.
#include <set>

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

}  // namespace

void read_wkt(Input& input, Contents& contents) {
  std::set<std::int64_t> srids;
  const auto add = [&](const Geometry& geometry, std::size_t place) {
    contents.features.push_back({geometry.feature.to_shape(), {place, {}}});
    if (geometry.srid > 0) srids.insert(geometry.srid);
  };
  if (is_binary_wkb(input.bytes)) {
    const Places places{input.name, true};
    for (std::size_t offset = 0; offset < input.bytes.size();) {
      const std::size_t start = offset;
      places.at([&] { return offset; }, [&] { add(parse_wkb(input.bytes, offset, false), start); });
    }
  } else {
    const Source source(input, contents.notes);
    const std::string_view text = source.text();
    const Places places{input.name};
    for (std::size_t start = next_geometry(text, 0); start < text.size();) {
      std::size_t offset = start;
      // What is cut off is named by its start, and anything else by where it is.
      const Geometry geometry =
          places.at([&] { return source.line_at(offset < text.size() ? offset : start); },
                    [&] { return parse_geometry_text(text, offset); });
      source.at(start, [&] { add(geometry, source.line_at(start)); });
      offset = next_geometry(text, offset);
      source.mark_read(offset - std::exchange(start, offset));
    }
  }
  if (srids.size() > 1) {
    contents.notes.push_back("it mixes " + std::to_string(srids.size()) +
                             " SRIDs, and coordinates are not converted between them");
  }
}

}  // namespace oscula::io::detail
