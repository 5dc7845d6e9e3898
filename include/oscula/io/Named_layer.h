#pragma once

#include <string>
#include <vector>

#include <oscula/Field.h>
#include <oscula/Shape.h>

namespace oscula::io {

/// A layer as files hold it. Features with equal labels count as one; an empty label shows the name
/// alone.
struct Named_layer {
  std::string name;
  Layer<std::string> features;
  /// Values that `write_overlay` writes in columns of their own, beside the labels. Each field has
  /// one row for each feature.
  std::vector<Field> fields = {};
};

}  // namespace oscula::io
