// Between exact features and those in doubles, corner by corner and with no check.
#pragma once

#include "approximate/rounding/Curve_rounder.h"
#include "approximate/rounding/Detours.h"

namespace oscula::detail {

/// Any number of threads may share one.
class Feature_rounder {
 public:
  Feature_rounder(const Geometry_data& data, const Curve_rounder& arcs,
                  const std::vector<Detours::Stop>& stops)
      : data_(data), arcs_(arcs), stops_(stops) {}

  /// Leaves out the paths, and the rings with arcs, that collapse. Raises the doubt if arcs have
  /// become straight.
  Rounded_shape round(Index feature, Doubt& doubt) const;

 private:
  Rounded_chain round_chain(Index chain) const;
  void add_arc(Index chain, Index corner, Rounded_chain& out) const;
  void add(Rounded_chain::Corner corner, const Ordinates& ordinates, Rounded_chain& out) const;
  void add_region(Index_range rings, Rounded_shape& shape, Doubt& doubt) const;

  const Geometry_data& data_;
  const Curve_rounder& arcs_;
  const std::vector<Detours::Stop>& stops_;
};

// These take each double exactly.
void add_regions(const Rounded_shape& shape, Geometry_builder& builder);
void add_paths(const Rounded_shape& shape, Geometry_builder& builder);

}  // namespace oscula::detail
