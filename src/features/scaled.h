#pragma once

#include <oscula/Geometries.h>

namespace oscula::detail {

/// With x, y and Z multiplied by the factor; x and y exactly. \pre factor > 0
/// \throws Error for a ray whose end is irrational.
Geometries scaled(const Geometries& geometries, const mpq_class& factor);

}  // namespace oscula::detail
