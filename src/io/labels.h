// From the properties of features to their labels.
#pragma once

#include <oscula/io/read.h>

#include "io/inner_layers.h"

namespace oscula::io::detail {

/// How messages name the feature at that position: its number, and its name if it has one.
std::string feature_name(std::size_t position, const Record& record);
[[noreturn]] void refuse_feature(const std::string& file, const Layer<Record>& layer,
                                 std::size_t position, const std::string& cause);

/// Labels each feature with the values of the fields, and "(none)" for one that is null or absent.
/// No fields give no label. \throws Error, which lists the fields, for one that no feature has.
Layer<std::string> label_by(const Layer<Record>& layer, const std::vector<std::string>& fields,
                            const std::string& file);

}  // namespace oscula::io::detail
