// The map from the integer grid onto the domain. It is affine on each half of each axis, so that
// the plane of a certified slice can be the grid's middle.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include <oscula/mesh.h>

#include "implicit/Bounds.h"
#include "mesh/Box_tree.h"

namespace oscula::detail::meshing {

/// The axes, as bits, along which a motion cannot go up or down because a wall is in the way.
struct Blocked {
  unsigned up = 0;
  unsigned down = 0;

  bool any() const { return (up | down) != 0; }
  Blocked reversed() const { return {down, up}; }
};

/// The walls that a box touches: the domain's faces, and the plane of a certified slice.
struct Walls {
  unsigned low = 0;   ///< Bit i is set if its low side on axis i is in a wall.
  unsigned high = 0;  ///< The same for its high side.
  unsigned low_in_slice = 0;
  unsigned high_in_slice = 0;

  /// On the given low and high sides of the box. Nothing may leave the slice's plane.
  Blocked blocked(unsigned on_low = ~0U, unsigned on_high = ~0U) const {
    const unsigned in_slice = (low_in_slice & on_low) | (high_in_slice & on_high);
    return {(high & on_high) | in_slice, (low & on_low) | in_slice};
  }
};

/// \pre `Default_arithmetic` holds, here and in every call.
template <std::size_t N>
class Grid {
 public:
  /// \throws Error if doubles cannot resolve the domain, or the slice misses its interior.
  Grid(const Mesh_domain<N>& domain, const std::optional<Slice_plane>& slice) {
    if (slice && slice->axis >= N) throw Error("the slice's axis is beyond the mesh's dimension");
    for (std::size_t i = 0; i < N; ++i) {
      const mpq_class& low = domain.min[i].mpq();
      const mpq_class& high = domain.max[i].mpq();
      const std::string name(1, "xyzw"[i]);
      if (low >= high)
        throw Error("the box is empty: " + name + " needs a minimum below its maximum");
      mpq_class middle = (low + high) / 2;
      if (slice && slice->axis == i) {
        middle = slice->value.mpq();
        slice_axes_ = 1U << i;
        if (middle <= low || middle >= high) throw Error("the slice must lie inside the box");
      }
      set_axis(axes_[i], {low, middle, high}, name);
    }
  }

  /// The deepest level whose boxes are at least 2^-40 times the size of the largest coordinate.
  int finest_level() const { return finest_level_; }
  bool has_slice() const { return slice_axes_ != 0; }

  /// Within `rounding(axis)` of the true coordinate, and the nearest double on a wall.
  double coordinate(std::size_t axis, std::int64_t at) const {
    const auto& knots = axes_[axis].knots;
    if (at == grid_size) return knots[2];
    const std::int64_t half = at / middle_;
    const double share = static_cast<double>(at - half * middle_) / middle_;
    return knots[half] + (knots[half + 1] - knots[half]) * share;
  }
  double rounding(std::size_t axis) const { return axes_[axis].rounding; }

  mpq_class exact_coordinate(std::size_t axis, std::int64_t at) const {
    const auto& knots = axes_[axis].exact_knots;
    const std::int64_t half = at > middle_ ? 1 : 0;
    const mpq_class share(static_cast<double>(at - half * middle_) / middle_);
    return knots[half] + (knots[half + 1] - knots[half]) * share;
  }

  /// Holds a neighbourhood, within the domain, of an interval of the grid and a margin around it.
  Range enclose(std::size_t axis, std::int64_t low, std::int64_t high, double margin = 0) const {
    const Axis& own = axes_[axis];
    const double reach = margin * slack + own.rounding;
    return common({coordinate(axis, low) - reach, coordinate(axis, high) + reach}, own.outer);
  }

  /// What a range from `enclose` may touch of the domain's faces.
  Blocked blocked(std::size_t axis, const Range& range) const {
    const Range& inner = axes_[axis].inner;
    return {unsigned{range.high() >= inner.high()} << axis,
            unsigned{range.low() <= inner.low()} << axis};
  }

  /// The derivative of the map within a box, up to a factor that all axes share.
  const Range& stretch(std::size_t axis, const Grid_box<N>& box) const {
    return axes_[axis].widths[box.centre[axis] > middle_ ? 1 : 0];
  }

  Walls walls_of(const Grid_box<N>& box) const {
    Walls walls;
    for (std::size_t i = 0; i < N; ++i) {
      walls.low |= unsigned{box.low(i) == 0} << i;
      walls.high |= unsigned{box.high(i) == grid_size} << i;
      walls.low_in_slice |= unsigned{box.low(i) == middle_} << i & slice_axes_;
      walls.high_in_slice |= unsigned{box.high(i) == middle_} << i & slice_axes_;
    }
    return walls;
  }

 private:
  static constexpr std::int64_t middle_ = grid_size / 2;

  struct Axis {
    std::array<mpq_class, 3> exact_knots;
    std::array<double, 3> knots;
    std::array<Range, 2> widths;
    Range outer;  ///< Holds the domain.
    Range inner;  ///< Lies in it.
    double rounding;
  };

  void set_axis(Axis& axis, const std::array<mpq_class, 3>& knots, const std::string& name) {
    const auto range_of = [](const mpq_class& value) { return to_range(Interval(value, 53)); };
    axis.exact_knots = knots;
    axis.widths = {range_of(knots[1] - knots[0]), range_of(knots[2] - knots[1])};
    axis.outer = hull(range_of(knots[0]), range_of(knots[2]));
    axis.inner = {range_of(knots[0]).high(), range_of(knots[2]).low()};
    const double largest = abs(axis.outer).high();
    if (largest > 1e100 || largest < 1e-100) {
      throw Error("the box's largest " + name + " must be between 1e-100 and 1e100 in size");
    }
    const double width = 2 * std::min(axis.widths[0].low(), axis.widths[1].low());
    if (width < std::ldexp(largest, -deepest_level)) {
      throw Error("the box, or one side of the slice, is too thin in " + name + " for doubles");
    }
    finest_level_ = std::min(finest_level_, deepest_level + std::ilogb(width / largest));
    for (std::size_t i = 0; i < 3; ++i) axis.knots[i] = Rational(knots[i]).to_double();
    // In units of 2^-53 `largest`, the knots err by 1, their difference and its share by 2 each,
    // the sum by 1, and the addition of this bound by 3 at most where it is not cut off.
    axis.rounding = largest * 0x1p-49;
  }

  std::array<Axis, N> axes_;
  unsigned slice_axes_ = 0;
  int finest_level_ = deepest_level;
};

}  // namespace oscula::detail::meshing
