#pragma once

#include <array>
#include <optional>
#include <vector>

#include "implicit/Evaluator.h"
#include "implicit/plane/numbers.h"

namespace oscula::detail::plane {

/// Encloses a polynomial in doubles by expanding it about the centre of the box. On a long sum of
/// monomials, whose terms largely cancel, that is much tighter and quicker than interval
/// arithmetic.
class Taylor_form {
 public:
  static constexpr int max_degree = 24;

  /// Nothing for other functions, which their own tape serves better.
  static std::optional<Taylor_form> of(const Function& f);

  int degree() const { return degree_; }
  /// Whether the box is near enough to the origin for the error bounds to hold.
  bool reaches(const Pair<double>& box) const {
    return magnitude(box[0]) < reach_ && magnitude(box[1]) < reach_;
  }

  /// \pre reaches(box), and `Default_arithmetic`.
  Enclosure<double> enclose(const Pair<double>& box) const;
  /// Without the gradient, and tight only if the box is nearly a point.
  Enclosure<double> enclose_value(const Pair<double>& box) const;

 private:
  /// Where the coefficients of y^j start, by ascending power of x.
  int row(int j) const { return j * (2 * degree_ + 3 - j) / 2; }

  int degree_ = 0;
  double reach_ = 0;
  std::vector<double> coefficients_;
};

}  // namespace oscula::detail::plane
