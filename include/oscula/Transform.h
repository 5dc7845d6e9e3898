#pragma once

#include <array>

#include <oscula/Shape.h>

namespace oscula {

/// An exact map that keeps circles circles: any mix of moving, scaling, mirroring and rotating.
///
///     Transform turn = Transform::translation(10, 0) * Transform::rotation(30);
///     Shape placed = turn(pad);  // Rotated, then moved.
///
/// The points that define a transform must be rational. The factories throw Error on bad input.
class Transform {
 public:
  /// The identity.
  Transform() = default;

  static Transform translation(const Rational& dx, const Rational& dy);
  /// \throws Error for a factor of zero.
  static Transform scaling(const Rational& factor, const Point& centre = {});
  /// In the line through p and q.
  static Transform mirror(const Point& p, const Point& q);
  /// Counterclockwise, by an angle with a rational sine and cosine that is within
  /// `max_error_degrees` of the one given. Multiples of 90 are exact. A looser bound gives smaller
  /// numbers.
  static Transform rotation(const Rational& degrees, const Point& centre = {},
                            const Rational& max_error_degrees = 1e-12);

  /// `first`, and then this one.
  Transform operator*(const Transform& first) const;
  Transform inverse() const;

  Point operator()(const Point& point) const;
  Curve operator()(const Curve& curve) const;
  Shape operator()(const Shape& shape) const;
  template <class Label>
  Layer<Label> operator()(Layer<Label> layer) const {
    for (Feature<Label>& feature : layer) feature.shape = (*this)(feature.shape);
    return layer;
  }

  /// {a, b, c, d, e, f} of the map from (x, y) to (a x + b y + c, d x + e y + f).
  const std::array<Rational, 6>& matrix() const& { return matrix_; }
  const std::array<Rational, 6> matrix() const&& { return matrix_; }

 private:
  explicit Transform(std::array<Rational, 6> matrix) : matrix_(std::move(matrix)) {}
  /// The linear map with these rows, about `centre`.
  static Transform about(const Point& centre, const mpq_class& a, const mpq_class& b,
                         const mpq_class& d, const mpq_class& e);

  std::array<Rational, 6> matrix_{1, 0, 0, 0, 1, 0};
};

}  // namespace oscula
