#pragma once

#include <cmath>

namespace oscula::detail {

/// Neumaier's sum of doubles, whose error is about one rounding of the result however many terms
/// there are.
class Compensated_sum {
 public:
  void add(double term) {
    const double sum = sum_ + term;
    if (std::isfinite(sum))
      lost_ += std::abs(sum_) >= std::abs(term) ? (sum_ - sum) + term : (term - sum) + sum_;
    sum_ = sum;
  }
  double value() const { return sum_ + lost_; }

 private:
  double sum_ = 0;
  double lost_ = 0;
};

}  // namespace oscula::detail
