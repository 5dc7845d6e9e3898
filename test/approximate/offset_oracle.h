// Distances to curves in long doubles, which share no code with the offsets.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

#include <oscula/booleans.h>
#include <oscula/measure.h>
#include <oscula/offset.h>

namespace oscula::test::offsets {

using Real = long double;
using Place = std::complex<Real>;
using Join = Offset_options::Join;
using Cap = Offset_options::Cap;
using Side = Offset_options::Side;

inline const Real half_turn = std::acos(Real(-1));

inline Rational exact(const char* text) { return Rational::parse(text); }
inline Place place_of(const Point& p) { return {p.approximate_x(), p.approximate_y()}; }
inline Point point_at(Place p) {
  return {static_cast<double>(p.real()), static_cast<double>(p.imag())};
}
inline Shape rectangle(const Rational& x0, const Rational& y0, const Rational& x1,
                       const Rational& y1) {
  return Shape::polygon({{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}});
}

/// A bounded curve near the origin.
class Plain_curve {
 public:
  explicit Plain_curve(const Curve& curve) {
    if (curve.is_circular()) {
      centre_ = place_of(curve.centre());
      radius_ = std::sqrt(Real(curve.squared_radius().to_double()));
      way_ = curve.is_clockwise() ? -1 : 1;
    }
    from_ = curve.has_source() ? place_of(curve.source()) : centre_ + radius_;
    to_ = curve.has_target() ? place_of(curve.target()) : from_;
    sweep_ = std::abs(curve.approximate_sweep());
  }

  Real length() const { return way_ != 0 ? radius_ * sweep_ : std::abs(to_ - from_); }
  Place at(Real share) const {
    if (way_ == 0) return from_ + share * (to_ - from_);
    return centre_ + (from_ - centre_) * std::polar(Real(1), way_ * share * sweep_);
  }
  Place nearest(Place p) const {
    if (way_ == 0) {
      return from_ == to_ ? to_ : at(std::clamp<Real>(((p - from_) / (to_ - from_)).real(), 0, 1));
    }
    if (p != centre_ && angle_to(p) <= sweep_) return at(angle_to(p) / sweep_);
    return std::abs(p - from_) < std::abs(p - to_) ? from_ : to_;
  }

 private:
  Real angle_to(Place p) const {
    const Real angle = way_ * std::arg((p - centre_) / (from_ - centre_));
    return angle < 0 ? angle + 2 * half_turn : angle;
  }

  Place from_, to_, centre_;
  Real radius_ = 0;
  Real sweep_ = 0;
  Real way_ = 0;
};

class Outline {
 public:
  explicit Outline(const Shape& shape) : curves(shape.curves().begin(), shape.curves().end()) {}

  /// \pre There is a curve.
  Place nearest(Place p) const {
    Place best = curves.front().nearest(p);
    for (const Plain_curve& curve : curves) {
      const Place own = curve.nearest(p);
      if (std::norm(own - p) < std::norm(best - p)) best = own;
    }
    return best;
  }
  Real distance(Place p) const { return curves.empty() ? INFINITY : std::abs(nearest(p) - p); }
  Real shortest() const {
    Real least = INFINITY;
    for (const Plain_curve& curve : curves) least = std::min(least, curve.length());
    return least;
  }

  std::vector<Plain_curve> curves;
};

/// For each point, whether the shape covers it.
inline std::vector<bool> covered(const Shape& shape, const std::vector<Place>& places) {
  std::vector<Curve> points;
  points.reserve(places.size());
  for (const Place p : places) points.push_back(Curve::point(point_at(p)));
  std::vector<Point> inside = intersection(shape, Shape::path(points)).points();
  std::sort(inside.begin(), inside.end());
  std::vector<bool> result;
  result.reserve(points.size());
  for (const Curve& p : points) {
    result.push_back(std::binary_search(inside.begin(), inside.end(), p.source()));
  }
  return result;
}

/// The most bits in any number of the shape's lines and circles.
inline std::size_t longest_number(const Shape& shape) {
  std::size_t most = 0;
  const auto note = [&most](const Rational& q) {
    most = std::max(most, mpz_sizeinbase(q.mpq().get_num_mpz_t(), 2));
  };
  for (const Curve& curve : shape.curves()) {
    if (curve.is_circular()) {
      note(curve.centre().exact_x().a);
      note(curve.squared_radius());
    } else {
      for (const Rational& q : curve.line_coefficients()) note(q);
    }
  }
  return most;
}

}  // namespace oscula::test::offsets
