#include "io/labels.h"

#include "support/text.h"

namespace oscula::io::detail {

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
  Layer<std::string> result;
  result.reserve(layer.size());
  for (const auto& [shape, record] : layer) {
    std::vector<std::string> values;
    for (const std::string& field : fields) {
      const auto found = record.properties.find(field);
      if (found == record.properties.end()) {
        std::vector<std::string> present;
        for (const auto& [key, value] : record.properties) present.push_back(quote(key));
        refuse_feature(file, layer, result.size(),
                       "the field " + quote(field) + " is missing; it has " +
                           (present.empty() ? "none" : joined(present, ", ")));
      }
      values.push_back(found->second.empty() ? "(none)" : found->second);
    }
    result.push_back({shape, joined(values, ", ")});
  }
  return result;
}

}  // namespace oscula::io::detail
