#pragma once

#include <string>

#include <oscula/Shape.h>

namespace oscula::io {

/// A layer as files hold it. Features with equal labels count as one; an empty label shows the name
/// alone.
struct Named_layer {
  std::string name;
  Layer<std::string> features;
};

}  // namespace oscula::io
