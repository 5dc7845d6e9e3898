#pragma once

#include "implicit/plane/tracers.h"

namespace oscula::detail::plane {

/// The faces into which the drawing cuts the resolved leaves, each with the signs of the functions.
Layer<Signs> label_faces(const Skeleton& skeleton, const Drawing& drawing, std::size_t curves);

}  // namespace oscula::detail::plane
