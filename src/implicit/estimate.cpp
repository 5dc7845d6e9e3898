#include <cmath>

#include "implicit/Evaluator.h"
#include "implicit/Tape.h"

namespace oscula::detail {
namespace {

/// A value, and its derivatives by the two operands.
struct Local_slopes {
  double value;
  double by_a = 0;
  double by_b = 0;
};

double plain_power(double base, unsigned exponent) {
  double result = 1;
  for (; exponent != 0; exponent /= 2, base *= base) {
    if (exponent % 2 != 0) result *= base;
  }
  return result;
}

Local_slopes linearise(const Step& step, double a, double b) {
  switch (step.operation) {
    case Operation::add: return {a + b, 1, 1};
    case Operation::subtract: return {a - b, 1, -1};
    case Operation::multiply: return {a * b, b, a};
    case Operation::divide: return {a / b, 1 / b, -a / b / b};
    case Operation::real_power: return {std::pow(a, b), b * std::pow(a, b - 1)};
    case Operation::negate: return {-a, -1};
    case Operation::power: {
      if (step.number == 0) return {std::isnan(a) ? a : 1};
      const double lower = plain_power(a, step.number - 1);
      return {lower * a, step.number * lower};
    }
    case Operation::sqrt: return {std::sqrt(a), 0.5 / std::sqrt(a)};
    case Operation::exp: return {std::exp(a), std::exp(a)};
    case Operation::log: return {std::log(a), 1 / a};
    case Operation::sin: return {std::sin(a), std::cos(a)};
    case Operation::cos: return {std::cos(a), -std::sin(a)};
    case Operation::tan: return {std::tan(a), 1 + std::tan(a) * std::tan(a)};
    case Operation::atan: return {std::atan(a), 1 / (1 + a * a)};
    default: return {std::abs(a), a < 0 ? -1.0 : 1.0};
  }
}

}  // namespace

Estimate Evaluator::estimate(const std::array<double, 4>& point) {
  const Default_arithmetic arithmetic;
  const std::vector<Step>& steps = tape_->steps;
  const std::vector<Range>& constants = registers().constants;
  estimates_.resize(steps.size());
  bool has_pole = false;
  for (std::size_t i = 0, count = steps.size(); i < count; ++i) {
    const Step& step = steps[i];
    Estimate& result = estimates_[i];
    if (step.operation == Operation::variable) {
      result.value = point[step.number];
      result.gradient[step.number] = 1;
    } else if (!has_operands(step.operation)) {
      const Range& value =
          step.operation == Operation::pi ? constants.back() : constants[step.number];
      result.value = value.low() / 2 + value.high() / 2;
    } else {
      const Estimate& a = estimates_[step.a];
      const Estimate& b = estimates_[step.b];
      const Local_slopes local = linearise(step, a.value, b.value);
      result.value = local.value;
      if (std::isinf(local.value) && !has_pole) {
        has_pole = step.operation == Operation::divide
                       ? b.value == 0
                       : step.operation == Operation::log && a.value == 0;
      }
      for (int k = 0; k < 4; ++k) {
        result.gradient[k] = local.by_a * a.gradient[k] + local.by_b * b.gradient[k];
      }
    }
  }
  Estimate result = estimates_.back();
  // Later steps can turn an infinity back into a number, as in atan(1/x).
  if (has_pole && std::isfinite(result.value)) result.value = std::nan("");
  return result;
}

}  // namespace oscula::detail
