#pragma once

#include <oscula/Regular_shape.h>

#include "approximate/drawing/Drawing.h"

namespace oscula::detail {

/// Cuts shapes to one window, exactly.
class Clipper {
 public:
  explicit Clipper(const Window& window);

  /// What the window shows of the shape, or nothing if the shape is shown whole and stays clear of
  /// the window's edges.
  std::optional<Regular_shape> cut(const Shape& shape) const;

 private:
  bool is_inverted_;
  std::vector<Xy> corners_;
  Shape polygon_;
};

}  // namespace oscula::detail
