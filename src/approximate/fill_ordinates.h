// A file gives all corners of a feature a Z, or none. A result may have both kinds: a corner at a
// crossing has no Z of its own. The same goes for M.
#pragma once

#include "approximate/rounding/Rounded_shape.h"

namespace oscula::detail {

/// A shape's values of one kind.
struct Ordinate {
  const char* name;
  std::vector<double> Rounded_chain::*of_chain;
  std::vector<double> Rounded_shape::*of_points;
};
constexpr Ordinate z_ordinate{"Z", &Rounded_chain::z, &Rounded_shape::point_z};
constexpr Ordinate m_ordinate{"M", &Rounded_chain::m, &Rounded_shape::point_m};

/// Calls `visit` with each ring and path of a shape, which may be const.
template <class Any_rounded_shape, class Visit>
void visit_chains(Any_rounded_shape& shape, const Visit& visit) {
  for (auto& region : shape.regions) {
    for (auto& ring : region) visit(ring);
  }
  for (auto& path : shape.paths) visit(path);
}

/// Whether any corner or point has a finite value.
bool has_ordinate(const Rounded_shape& shape, const Ordinate& ordinate);

/// Leaves every corner and point with a finite value, or all lists empty if none has one. A missing
/// value is interpolated by length along its chain, and is 0 if that has none. Returns how many
/// were missing.
std::size_t fill_ordinate(Rounded_shape& shape, const Ordinate& ordinate);

}  // namespace oscula::detail
