#include "io/labels.h"

#include <set>

#include "support/text.h"

namespace oscula::io::detail {
namespace {

void require_field(const Layer<Record>& layer, const std::string& field, const std::string& file) {
  const auto has_it = [&](const Feature<Record>& f) {
    return f.label.properties.count(field) != 0;
  };
  if (layer.empty() || std::any_of(layer.begin(), layer.end(), has_it)) return;
  std::set<std::string> names;
  for (const auto& [shape, record] : layer) {
    for (const auto& [name, value] : record.properties) names.insert(quote(name));
  }
  throw Error(file + ": the field " + quote(field) + " is missing; " +
              (names.empty() ? "there are no fields"
                             : "the fields are " + joined({names.begin(), names.end()}, ", ")));
}

}  // namespace

std::string feature_name(std::size_t position, const Record& record) {
  std::string name = "feature " + std::to_string(position + 1);
  for (const auto& [key, value] : record.properties) {
    if (!value.empty() && lower_case(key) == "name") {
      return name + " (" + quote(value) + ")";
    }
  }
  return name;
}

void refuse_feature(const std::string& file, const Layer<Record>& layer, std::size_t position,
                    const std::string& cause) {
  const Record& record = layer[position].label;
  throw Error(file + ":" + std::to_string(record.line) + ": " + feature_name(position, record) +
              ": " + cause);
}

Layer<std::string> label_by(const Layer<Record>& layer, const std::vector<std::string>& fields,
                            const std::string& file) {
  for (const std::string& field : fields) require_field(layer, field, file);
  Layer<std::string> result;
  result.reserve(layer.size());
  for (const auto& [shape, record] : layer) {
    std::vector<std::string> values;
    for (const std::string& field : fields) {
      const auto found = record.properties.find(field);
      const bool is_null = found == record.properties.end() || found->second.empty();
      values.push_back(is_null ? "(none)" : found->second);
    }
    result.push_back({shape, joined(values, ", ")});
  }
  return result;
}

}  // namespace oscula::io::detail
