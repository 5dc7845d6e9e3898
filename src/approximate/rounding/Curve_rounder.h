#pragma once

#include "approximate/rounding/Rounded_shape.h"
#include "approximate/snapping/corners.h"

namespace oscula::detail {

/// The nearest doubles. \throws Error beyond 1e300.
Xy rounded(const Point& p);

/// An arc or circle in doubles. The ends of a long arc say little about its circle, so it comes in
/// halves.
std::vector<Bow> counterclockwise_bows(const Curve& curve);

/// An arc gives the same corners in both directions, so neighbours stay neighbours. Any number of
/// threads may share the const members.
class Curve_rounder {
 public:
  /// With a tolerance, arcs become chords that enclose the same area.
  explicit Curve_rounder(std::optional<double> tolerance) : tolerance_(tolerance) {}

  using Corners = std::vector<Rounded_chain::Corner>;

  bool makes_chords() const { return tolerance_.has_value(); }
  /// Of an arc or circle, with both its ends.
  Corners corners_of(const Curve& arc) const;
  /// How far its chords and their corners are from it at most. \pre It makes chords.
  double chord_error(const Curve& arc) const;
  /// \throws Error if the chords of these curves take all so far past the limit.
  void count_chords(const std::vector<Curve>& curves);

  std::size_t flattened_arcs() const { return flattened_arcs_; }

 private:
  Corners counterclockwise_arc(const Curve& arc) const;
  double chord_count(const Bow& bow) const;
  void append_chords(const Bow& bow, Corners& corners) const;

  std::optional<double> tolerance_;
  std::size_t flattened_arcs_ = 0;
  double chords_ = 0;
};

Rounded_shape::Endless round_endless(const Curve& curve);

}  // namespace oscula::detail
