#include "io/dxf/Affine.h"

#include <oscula/Error.h>

namespace oscula::io::detail {

Rational_xy on_unit_circle(const mpq_class& degrees) {
  mpz_class quarters;
  const mpq_class in_quarters = degrees / 90 + mpq_class(1, 2);
  mpz_fdiv_q(quarters.get_mpz_t(), in_quarters.get_num_mpz_t(), in_quarters.get_den_mpz_t());
  const mpq_class rest = degrees - 90 * quarters;
  const mpq_class t =
      std::ldexp(std::round(std::ldexp(std::tan(rest.get_d() * (pi / 360)), 56)), -56);
  Rational_xy p{(1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)};
  for (unsigned long k = mpz_fdiv_ui(quarters.get_mpz_t(), 4); k > 0; --k) p = {-p.y, p.x};
  return p;
}

int quarter_turn(const Rational_xy& u, const Rational_xy& v) {
  if (u.x == 0 && u.y == 0) return 0;
  if (v.x == -u.y && v.y == u.x) return 1;
  return v.x == u.y && v.y == -u.x ? -1 : 0;
}

Xyz normalised(const Xyz& v) {
  const mpq_class largest = std::max<mpq_class>({abs(v[0]), abs(v[1]), abs(v[2])});
  const auto part = [&](std::size_t i) { return mpq_class(v[i] / largest).get_d(); };
  const double length = std::hypot(part(0), part(1), part(2));
  return {part(0) / length, part(1) / length, part(2) / length};
}

Xyz cross(const Xyz& u, const Xyz& v) {
  return {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]};
}

Affine Affine::rotation(const mpq_class& degrees) {
  const auto [cosine, sine] = on_unit_circle(degrees);
  return {{cosine, sine, 0}, {-sine, cosine, 0}, {0, 0, 1}, {0, 0, 0}};
}

Affine Affine::of_extrusion(const Xyz& normal) {
  if (normal == Xyz{0, 0, 0}) throw Error("the extrusion direction is zero");
  const Xyz z = normalised(normal);
  const double tilt = std::max(std::abs(z[0].get_d()), std::abs(z[1].get_d()));
  // Seen from above, a circle tilted this little is round to the last digit.
  if (tilt < 1e-8) {
    return z[2] > 0 ? Affine() : Affine({-1, 0, 0}, {0, 1, 0}, {0, 0, -1}, {0, 0, 0});
  }
  const Xyz x = normalised(cross(tilt < 1.0 / 64 ? Xyz{0, 1, 0} : Xyz{0, 0, 1}, z));
  return {x, normalised(cross(z, x)), z, {0, 0, 0}};
}

Affine Affine::inverse() const {
  const auto& [x, y, z, origin] = columns_;
  const std::array<Xyz, 3> rows{cross(y, z), cross(z, x), cross(x, y)};
  const mpq_class volume = x[0] * rows[0][0] + x[1] * rows[0][1] + x[2] * rows[0][2];
  if (volume == 0) throw Error("a matrix has no inverse");
  const auto column = [&](std::size_t i) {
    return Xyz{rows[0][i] / volume, rows[1][i] / volume, rows[2][i] / volume};
  };
  return Affine(column(0), column(1), column(2), {0, 0, 0}) *
         translation({-origin[0], -origin[1], -origin[2]});
}

Affine Affine::operator*(const Affine& first) const {
  if (is_identity_ || first.is_identity_) return is_identity_ ? first : *this;
  const auto& [x, y, z, origin] = first.columns_;
  return {vector(x), vector(y), vector(z), point(origin)};
}

Xyz Affine::vector(const Xyz& v) const {
  if (is_identity_) return v;
  Xyz result;
  for (std::size_t column = 0; column < 3; ++column) {
    for (std::size_t row = 0; row < 3; ++row) {
      if (sgn(v[column]) != 0 && sgn(columns_[column][row]) != 0)
        result[row] += v[column] * columns_[column][row];
    }
  }
  return result;
}

Xyz Affine::point(const Xyz& p) const {
  Xyz result = vector(p);
  for (std::size_t row = 0; row < 3 && !is_identity_; ++row) result[row] += columns_[3][row];
  return result;
}

double Affine::height(const Xyz& p) const {
  double z = columns_[3][2].get_d();
  for (std::size_t i = 0; i < 3; ++i) {
    if (sgn(p[i]) != 0 && sgn(columns_[i][2]) != 0) z += p[i].get_d() * columns_[i][2].get_d();
  }
  return z;
}

std::size_t Affine::bits() const {
  std::size_t most = 0;
  for (const Xyz& column : columns_) {
    for (const mpq_class& entry : column)
      most = std::max(most, mpz_sizeinbase(entry.get_den_mpz_t(), 2) - 1);
  }
  return most;
}

int Affine::handedness() const {
  return is_identity_ ? 1 : quarter_turn(from_above(columns_[0]), from_above(columns_[1]));
}

}  // namespace oscula::io::detail
