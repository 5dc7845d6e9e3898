// Error bounds. Let A be the polynomial with the absolute values of the coefficients, d the degree,
// c the centre and r the radii. Were all signs positive, the terms of the expansion about c, taken
// at r, would add up to A(|c| + r). Each term passes through at most 4d + 4 roundings on its way
// into a shifted coefficient, and 4d + 12 more into a bound. So with u = ulp / 2, a bound errs by
// less than (8d + 16) u A(|c| + r), and one for a derivative by as much times that derivative of A.
// Twice that is allowed. A factor multiplies A by its own such polynomial, which is below 2.
//
// With coefficients below 2^200 and coordinates below 2^(500 / (d + 1) - 3), no term overflows,
// and what underflow loses stays below `tiny` however it is multiplied later.
#include "implicit/plane/Taylor_form.h"

#include "implicit/symbolic.h"

namespace oscula::detail::plane {
namespace {

using Vector = std::array<double, 2>;

/// A box as a point in it and radii that reach all of it.
struct Centred {
  explicit Centred(const Pair<double>& box) : Centred(box, {box[0].middle(), box[1].middle()}) {}
  Centred(const Pair<double>& box, const Vector& anchor) : centre(anchor) {
    for (int k = 0; k < 2; ++k) {
      radius[k] = largest_size(box[k] - exactly(centre[k]));
      far[k] = sum(std::abs(centre[k]), radius[k], Toward::up);
    }
  }

  Vector centre;
  Vector radius{};
  Vector far{};
};

Range about(double middle, double radius) { return exactly(middle) + Range{-radius, radius}; }

}  // namespace

/// The polynomial in the offsets from the centre of a box.
class Taylor_form::Expansion {
 public:
  Expansion(const Taylor_form& form, const Centred& box)
      : d_(form.degree_), stride_((d_ + 3) & ~1), radius_(box.radius) {
    std::fill_n(terms_.begin(), stride_ * (d_ + 2), 0);
    for (int j = 0; j <= d_; ++j) {
      for (int i = 0; i <= d_ - j; ++i) at(i, j) = form.coefficients_[form.row(j) + i];
    }
    errors_ = majorant(box.far, 0);
    for (double& error : errors_) error = (8 * d_ + 16) * ulp * error + tiny;
    // Horner's rule, repeated. The steps of each innermost loop do not wait for one another.
    for (int done = 0; done < d_; ++done) {
      for (int j = d_ - 1; j >= done; --j) {
        for (int i = 0; i < d_ - j; i += 2) {
          const Vector above{at(i, j + 1), at(i + 1, j + 1)};
          at(i, j) += box.centre[1] * above[0];
          at(i + 1, j) += box.centre[1] * above[1];
        }
      }
    }
    for (int done = 0; done < d_; ++done) {
      for (int i = d_ - 1; i >= done; --i) {
        for (int j = 0; j < d_ - i; ++j) at(i, j) += box.centre[0] * at(i + 1, j);
      }
    }
  }

  /// Multiplies it by the 1 - a x - b y that cancels most, if that is between 0 and 2 on the box.
  void straighten() {
    const double square = at(1, 0) * at(1, 0) + at(0, 1) * at(0, 1);
    const double x = at(1, 0) / square;
    const double y = at(0, 1) / square;
    const double bend_x = 2 * at(2, 0) * x + at(1, 1) * y;
    const double bend_y = at(1, 1) * x + 2 * at(0, 2) * y;
    const double across = (bend_x * at(1, 0) + bend_y * at(0, 1)) / 2;
    const double a = bend_x - across * x;
    const double b = bend_y - across * y;
    const bool is_moderate = std::abs(a) + std::abs(b) < 0x1p200;
    if (!(is_moderate && std::abs(a) * radius_[0] + std::abs(b) * radius_[1] < 0.95)) return;
    ++d_;
    for (int j = d_; j >= 0; --j) {
      for (int i = d_ - j; i >= 0; --i) {
        at(i, j) -= (i > 0 ? a * at(i - 1, j) : 0) + (j > 0 ? b * at(i, j - 1) : 0);
      }
    }
    errors_ = {2 * errors_[0], 2 * errors_[1] + std::abs(a) * errors_[0],
               2 * errors_[2] + std::abs(b) * errors_[0]};
  }

  std::pair<Enclosure<double>, Linear_part> bounds() {
    const std::array<double, 3> rest = majorant(radius_, 2);
    const double linear = std::abs(at(1, 0)) * radius_[0] + std::abs(at(0, 1)) * radius_[1];
    Range remainder{-rest[0], rest[0]};
    if (at(2, 0) * at(0, 2) > 0) {
      // With A, C > 0, A x² + B x y + C y² is at least -max(0, |B| - 2 √(A C)) |x y|.
      const double mixed = std::min(
          std::abs(at(1, 1)), 2 * std::sqrt(std::abs(at(2, 0))) * std::sqrt(std::abs(at(0, 2))));
      const double gain = (std::abs(at(2, 0)) * radius_[0] + mixed * radius_[1]) * radius_[0] +
                          std::abs(at(0, 2)) * radius_[1] * radius_[1];
      remainder = at(2, 0) > 0 ? Range{gain - rest[0], rest[0]} : Range{-rest[0], rest[0] - gain};
    }
    remainder = remainder + Range{-2 * errors_[0], 2 * errors_[0]};
    return {{{Regularity::smooth, about(at(0, 0), linear) + remainder},
             {about(at(1, 0), rest[1] + errors_[1]), about(at(0, 1), rest[2] + errors_[2])}},
            {about(at(0, 0), errors_[0]), {at(1, 0), at(0, 1)}, remainder}};
  }

 private:
  /// The coefficient of x^i y^j.
  double& at(int i, int j) { return terms_[j * stride_ + i]; }

  /// The sum of the absolute values of the terms from the `lowest` degree on, and its derivatives.
  std::array<double, 3> majorant(const Vector& point, int lowest) {
    std::array<Vector, max_degree + 2> powers;  // Each with its derivative.
    powers[0] = {1, 0};
    for (int i = 0; i < d_; ++i) powers[i + 1] = {powers[i][0] * point[0], (i + 1) * powers[i][0]};
    std::array<double, 3> all{};
    for (int j = d_; j >= 0; --j) {
      Vector row{};
      for (int i = std::max(0, lowest - j); i <= d_ - j; ++i) {
        for (int k = 0; k < 2; ++k) row[k] += std::abs(at(i, j)) * powers[i][k];
      }
      all = {all[0] * point[1] + row[0], all[1] * point[1] + row[1], all[2] * point[1] + all[0]};
    }
    return all;
  }

  int d_;
  int stride_;
  Vector radius_;
  std::array<double, (max_degree + 2) * (max_degree + 2)> terms_;
  std::array<double, 3> errors_;  ///< What rounding can do to the value and to each derivative.
};

std::optional<Taylor_form> Taylor_form::of(const Function& f) {
  const std::vector<Monomial> monomials = as_sum_of_monomials(f, max_degree);
  Taylor_form form;
  for (const Monomial& m : monomials) {
    if (std::abs(exponent_of(m.coefficient)) >= safe_exponent) return std::nullopt;
    form.degree_ = std::max(form.degree_, m.x + m.y);
  }
  if (form.degree_ < 2) return std::nullopt;
  form.reach_ = std::ldexp(1.0, 500 / (form.degree_ + 1) - 3);
  form.coefficients_.resize(form.row(form.degree_ + 1));
  for (const Monomial& m : monomials)
    form.coefficients_[form.row(m.y) + m.x] = m.coefficient.get_d();
  return form;
}

Enclosure<double> Taylor_form::enclose(const Pair<double>& box) const {
  return Expansion(*this, Centred(box)).bounds().first;
}

std::pair<Enclosure<double>, Linear_part> Taylor_form::enclose_straightened(
    const Pair<double>& box, const Vector& anchor) const {
  Expansion expansion(*this, Centred(box, anchor));
  expansion.straighten();
  return expansion.bounds();
}

/// A monomial moves by at most d times the larger relative radius, times its size at |c| + r.
Value_enclosure<double> Taylor_form::enclose_value(const Pair<double>& box) const {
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
  return {Regularity::smooth, about(value, error * size + tiny)};
}

}  // namespace oscula::detail::plane
