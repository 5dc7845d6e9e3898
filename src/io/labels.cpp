#include "io/readers.h"
#include "support/text.h"

namespace oscula::io {

Layer<Record> read_layer(const std::filesystem::path& file) {
  const std::string extension = oscula::detail::extension_of(file);
  const auto source = [&file] { return detail::Source(file.string(), detail::read_bytes(file)); };
  if (extension == ".curves") return detail::read_curves_format(source());
  for (const char* known : {".geojson", ".json", ".geojsonl", ".geojsons", ".ndjson", ".jsonl"}) {
    if (extension == known) return detail::read_geojson(source());
  }
  throw Error(file.string() + ": cannot tell the format: the name must end in .curves or .geojson");
}

Layer<std::string> read_layer(const std::filesystem::path& file, const std::string& field) {
  return detail::label_by(read_layer(file), {field}, file.string());
}

std::string detail::feature_name(std::size_t position, const Record& record) {
  std::string name = "feature " + std::to_string(position + 1);
  for (const auto& [key, value] : record.properties) {
    if (!value.empty() && oscula::detail::lower_case(key) == "name") {
      return name + " (" + oscula::detail::quote(value) + ")";
    }
  }
  return name;
}

void detail::refuse_feature(const std::string& file, const Layer<Record>& layer,
                            std::size_t position, const std::string& cause) {
  const Record& record = layer[position].label;
  throw Error(file + ":" + std::to_string(record.line) + ": " + feature_name(position, record) +
              ": " + cause);
}

Layer<std::string> detail::label_by(const Layer<Record>& layer,
                                    const std::vector<std::string>& fields,
                                    const std::string& file) {
  Layer<std::string> result;
  result.reserve(layer.size());
  for (const auto& [shape, record] : layer) {
    std::vector<std::string> values;
    for (const std::string& field : fields) {
      const auto found = record.properties.find(field);
      if (found == record.properties.end()) {
        std::vector<std::string> present;
        for (const auto& [key, value] : record.properties)
          present.push_back(oscula::detail::quote(key));
        refuse_feature(file, layer, result.size(),
                       "the field " + oscula::detail::quote(field) + " is missing; it has " +
                           (present.empty() ? "none" : oscula::detail::joined(present, ", ")));
      }
      values.push_back(found->second.empty() ? "(none)" : found->second);
    }
    result.push_back({shape, oscula::detail::joined(values, ", ")});
  }
  return result;
}

}  // namespace oscula::io
