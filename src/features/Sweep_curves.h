#pragma once

#include <vector>

#include "features/Strands.h"
#include "overlay/Labelled_subdivision.h"

namespace oscula::detail {

/// Strands, and what they mean to a sweep.
struct Operand {
  enum class Filling : std::uint8_t {
    valid,     ///< The rings are those of valid polygons.
    even_odd,  ///< Each polygon is filled by itself, whichever way its rings run.
    none,      ///< The rings count as paths.
  };

  const Strands* strands;
  Filling filling;
  bool is_one_shape;  ///< If not, each feature is a shape.
  bool gives_ordinates = true;
};

/// The edges of strands as exact curves. Equal corners share one record and equal edges one
/// support. Two ring edges of one shape that run against each other cancel, and get no records at
/// all.
struct Sweep_curves {
  /// Each probe is a corner that becomes a vertex and covers nothing. Their curves come last.
  struct Probe {
    const Geometry_data* data;
    Index corner;
  };
  Sweep_curves(const std::vector<Operand>& operands, const std::vector<Probe>& probes);

  /// Where a curve comes from.
  struct Origin {
    const Strands::Strand* strand;
    Index from;  ///< Corners of the strand's data.
    Index to;
  };

  // By curve, in the order of the strands.
  std::vector<Curve> curves;
  Buffer<Origin> origins;  ///< None for probes.
  Buffer<Index> part_of_curve;

  Buffer<Labelled_subdivision::Part> parts;
  std::vector<Index> feature_of_shape;
  std::vector<Index_range> shapes_of_operand;
};

}  // namespace oscula::detail
