#pragma once

#include <array>

#include "approximate/drawing/Drawing.h"
#include "geometry/records.h"
#include "io/inner_layers.h"
#include "number/enclose.h"

namespace oscula::io::detail {

using Xyz = std::array<mpq_class, 3>;

/// An exact affine map of space. A drawing is what remains when z is dropped at the very end.
class Affine {
 public:
  /// The identity.
  Affine() = default;
  /// Takes the origin to `origin`, and the unit vectors to the axes.
  Affine(Xyz x_axis, Xyz y_axis, Xyz z_axis, Xyz origin)
      : columns_{std::move(x_axis), std::move(y_axis), std::move(z_axis), std::move(origin)},
        is_identity_(false) {}

  static Affine translation(Xyz offset) {
    return {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, std::move(offset)};
  }
  /// About the z-axis, by an angle within 1e-14 degrees of the one given.
  static Affine rotation(const mpq_class& degrees);
  /// From the object coordinates of DXF's arbitrary axis algorithm. \throws Error for a zero
  /// normal.
  static Affine of_extrusion(const Xyz& normal);

  static Affine scaling(const mpq_class& factor) {
    return {{factor, 0, 0}, {0, factor, 0}, {0, 0, factor}, {0, 0, 0}};
  }

  /// \throws Error if there is none.
  Affine inverse() const;
  Affine operator*(const Affine& first) const;
  Xyz vector(const Xyz& v) const;
  Xyz point(const Xyz& p) const;

  /// The z of `point(p)`, in doubles.
  double height(const Xyz& p) const;
  /// The bits of its longest denominator, by which it lengthens coordinates.
  std::size_t bits() const;

  /// +1 if it keeps the circles of planes z = c circles and their turn, -1 if it mirrors them, and
  /// 0 if it makes ellipses of them.
  int handedness() const;

 private:
  std::array<Xyz, 4> columns_{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}}};
  bool is_identity_ = true;
};

inline Rational_xy from_above(Xyz p) { return {std::move(p[0]), std::move(p[1])}; }

/// +1 if v is u turned left, -1 if it is u turned right, and else 0.
int quarter_turn(const Rational_xy& u, const Rational_xy& v);

/// A rational point exactly on the unit circle, within 1e-14 degrees of the angle.
Rational_xy on_unit_circle(const mpq_class& degrees);

/// The unit vector, rounded. \pre v is not zero.
Xyz normalised(const Xyz& v);
Xyz cross(const Xyz& u, const Xyz& v);

}  // namespace oscula::io::detail
