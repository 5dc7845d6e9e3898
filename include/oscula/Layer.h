#pragma once

#include <vector>

#include <oscula/Shape.h>

namespace oscula {

/// A shape with a label of the user's own type.
template <class Label>
struct Feature {
  Shape shape;
  Label label;
};

/// Features that belong together. They may overlap, share edges and touch; the layer covers their
/// union.
template <class Label>
using Layer = std::vector<Feature<Label>>;

}  // namespace oscula
