// Error bounds. Let A be the polynomial with the absolute values of the coefficients, d the degree,
// c the centre and r the radii. Were all signs positive, the terms of the expansion about c, taken
// at r, would add up to A(|c| + r). Each term passes through at most 4d + 4 roundings on its way
// into a shifted coefficient, and as many again into a bound. So with u = ulp / 2, a bound errs by
// less than (8d + 8) u A(|c| + r), and one for a derivative by as much times that derivative of A.
// Twice that is allowed.
//
// With coefficients below 2^200 and coordinates below 2^(500 / d - 1), nothing overflows, and what
// underflow loses stays below `tiny` however it is multiplied later.
#include "implicit/plane/Taylor_form.h"

#include "implicit/symbolic.h"

namespace oscula::detail::plane {
namespace {

/// A box as a centre and radii that reach all of it.
struct Centred {
  explicit Centred(const Pair<double>& box) {
    for (int k = 0; k < 2; ++k) {
      centre[k] = box[k].middle();
      radius[k] = magnitude(box[k] - exactly(centre[k]));
      far[k] = sum(std::abs(centre[k]), radius[k], Toward::up);
    }
  }

  std::array<double, 2> centre{};
  std::array<double, 2> radius{};
  std::array<double, 2> far{};
};

Range about(double middle, double radius) { return exactly(middle) + Range{-radius, radius}; }

/// A value and its derivative, by Horner's rule.
struct Horner {
  double value = 0;
  double slope = 0;

  void push(double at, double coefficient) {
    slope = slope * at + value;
    value = value * at + coefficient;
  }
};

}  // namespace

std::optional<Taylor_form> Taylor_form::of(const Function& f) {
  const std::vector<Monomial> monomials = as_sum_of_monomials(f, max_degree);
  Taylor_form form;
  for (const Monomial& m : monomials) {
    if (std::abs(exponent_of(m.coefficient)) >= safe_exponent) return std::nullopt;
    form.degree_ = std::max(form.degree_, m.x + m.y);
  }
  if (form.degree_ < 2) return std::nullopt;
  form.reach_ = std::ldexp(1.0, 500 / form.degree_ - 2);
  form.coefficients_.resize(form.row(form.degree_ + 1));
  for (const Monomial& m : monomials)
    form.coefficients_[form.row(m.y) + m.x] = m.coefficient.get_d();
  return form;
}

Enclosure<double> Taylor_form::enclose(const Pair<double>& box) const {
  const auto [centre, radius, far] = Centred(box);
  const int d = degree_;
  // Entry [j][i] goes with x^i y^j. The inner loops are independent, and so run side by side.
  std::array<std::array<double, max_degree + 1>, max_degree + 1> b;
  for (int j = 0; j <= d; ++j) std::copy_n(&coefficients_[row(j)], d + 1 - j, b[j].begin());

  // The sum of the absolute terms, and its two derivatives.
  const auto majorant = [&b, d](const std::array<double, 2>& at) {
    Horner whole;
    double by_x = 0;
    for (int j = d; j >= 0; --j) {
      Horner part;
      for (int i = d - j; i >= 0; --i) part.push(at[0], std::abs(b[j][i]));
      whole.push(at[1], part.value);
      by_x = by_x * at[1] + part.slope;
    }
    return std::array{whole.value, by_x, whole.slope};
  };
  const std::array<double, 3> size = majorant(far);

  for (int done = 0; done < d; ++done) {
    for (int j = d - 1; j >= done; --j) {
      for (int i = 0; i < d - j; ++i) b[j][i] += centre[1] * b[j + 1][i];
    }
  }
  for (int done = 0; done < d; ++done) {
    for (int i = d - 1; i >= done; --i) {
      for (int j = 0; j < d - i; ++j) b[j][i] += centre[0] * b[j][i + 1];
    }
  }

  const std::array<double, 3> middle{std::exchange(b[0][0], 0), std::exchange(b[0][1], 0),
                                     std::exchange(b[1][0], 0)};
  std::array<double, 3> spread = majorant(radius);
  spread[0] += std::abs(middle[1]) * radius[0] + std::abs(middle[2]) * radius[1];
  const auto bounds = [&](int k) {
    return about(middle[k], spread[k] + ((8 * d + 8) * ulp * size[k] + tiny));
  };
  return {Regularity::smooth, bounds(0), {bounds(1), bounds(2)}};
}

/// A monomial moves by at most d times the larger relative radius, times its size at |c| + r.
Enclosure<double> Taylor_form::enclose_value(const Pair<double>& box) const {
  const auto [centre, radius, far] = Centred(box);
  double value = 0;
  double size = 0;
  for (int j = degree_; j >= 0; --j) {
    const double* terms = &coefficients_[row(j)];
    double part = 0;
    double part_size = 0;
    for (int i = degree_ - j; i >= 0; --i) {
      part = part * centre[0] + terms[i];
      part_size = part_size * far[0] + std::abs(terms[i]);
    }
    value = value * centre[1] + part;
    size = size * far[1] + part_size;
  }
  double error = (4 * degree_ + 4) * ulp;
  for (int k = 0; k < 2; ++k) {
    if (radius[k] > 0) error += 2 * degree_ * (radius[k] / far[k]);
  }
  return {Regularity::smooth, about(value, error * size + tiny), {}};
}

}  // namespace oscula::detail::plane
