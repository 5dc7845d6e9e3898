#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace oscula {

enum class Chain_kind : std::uint8_t {
  outer_ring,  ///< Starts a polygon, which it fills even-odd with the holes that follow it.
  hole,
  path,
  point,
};

/// Shapes as plain numbers: each shape is a run of chains, and each chain a run of corners.
///
///     oscula::Flat_shapes slot;
///     slot.x = {0, 4, 4, 0};
///     slot.y = {0, 0, 2, 2};
///     slot.bulge = {0, 1, 0, 1};  // Half circles at both ends.
///     slot.chain_starts = {0, 4};
///     slot.kinds = {oscula::Chain_kind::outer_ring};
///     slot.shape_starts = {0, 1};
///     oscula::Shape shape = oscula::Geometries(slot).shape(0);
///
/// `to_flat` in rounding.h goes the other way.
struct Flat_shapes {
  // By corner. A ring need not repeat its first corner. The last three may be empty.
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> bulge;  ///< tan(sweep / 4) of the edge that leaves the corner.
  std::vector<double> z;      ///< NaN where there is none.
  std::vector<double> m;      ///< Likewise.

  /// Chain i has the corners from chain_starts[i] up to chain_starts[i + 1].
  std::vector<std::size_t> chain_starts{0};
  std::vector<Chain_kind> kinds;  ///< By chain.
  /// Shape i has the chains from shape_starts[i] up to shape_starts[i + 1].
  std::vector<std::size_t> shape_starts{0};
};

}  // namespace oscula
