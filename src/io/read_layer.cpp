#include "io/readers.h"
#include "support/text.h"

namespace oscula::io {

Layer<Record> read_layer(const std::filesystem::path& file) {
  const std::string extension = oscula::detail::lower_case(file.extension().string());
  const auto source = [&file] { return detail::Source(file.string(), detail::read_bytes(file)); };
  if (extension == ".curves") return detail::read_curves_format(source());
  for (const char* known : {".geojson", ".json", ".geojsonl", ".geojsons", ".ndjson", ".jsonl"}) {
    if (extension == known) return detail::read_geojson(source());
  }
  throw Error(file.string() + ": cannot tell the format: the name must end in .curves or .geojson");
}

}  // namespace oscula::io
