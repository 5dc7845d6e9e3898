#pragma once

#include <array>
#include <optional>
#include <vector>

#include "implicit/Evaluator.h"
#include "implicit/plane/numbers.h"

namespace oscula::detail::plane {

/// Says that on some box, f(p) - f(anchor) - slope · (p - anchor) lies in `remainder`.
struct Linear_part {
  Range at_anchor;
  std::array<double, 2> slope;
  Range remainder;
};

/// Encloses a polynomial in doubles by expanding it about a point of the box. On a long sum of
/// monomials, whose terms largely cancel, that is much tighter and quicker than interval
/// arithmetic.
///
/// Its functions need `Default_arithmetic`, and a box that it `reaches`.
class Taylor_form {
 public:
  static constexpr int max_degree = 24;

  /// Nothing for other functions, which their own tape serves better.
  static std::optional<Taylor_form> of(const Function& f);

  int degree() const { return degree_; }
  /// Whether the box is near enough to the origin for the error bounds to hold.
  bool reaches(const Pair<double>& box) const {
    return largest_size(box[0]) < reach_ && largest_size(box[1]) < reach_;
  }

  Enclosure<double> enclose(const Pair<double>& box) const;
  /// Without the gradient, and tight only if the box is nearly a point.
  Value_enclosure<double> enclose_value(const Pair<double>& box) const;

  /// Encloses, in place of f, its product with a factor that is positive on the box. That has the
  /// same signs and the same curve. The factor cancels the terms of second order, all but the one
  /// that stands for the curve's own curvature, so the product is much nearer to being linear.
  std::pair<Enclosure<double>, Linear_part> enclose_straightened(
      const Pair<double>& box, const std::array<double, 2>& anchor) const;

 private:
  class Expansion;

  /// Where the coefficients of y^j start, by ascending power of x.
  int row(int j) const { return j * (2 * degree_ + 3 - j) / 2; }

  int degree_ = 0;
  double reach_ = 0;
  std::vector<double> coefficients_;
};

}  // namespace oscula::detail::plane
